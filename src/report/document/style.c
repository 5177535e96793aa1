/* The look of a page, on a screen and on paper. No paper size is named, so A4 and Letter both fit.
 * Marks differ in sign and in lightness, so that they survive a grey photocopy. */
#include "report/document/formats.h"

static const char TEXT[] =
    "html{font:15px/1.45 'Segoe UI',Helvetica,Arial,sans-serif;color:#1c2530;"
    "print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "body{max-width:54rem;margin:2.5rem auto;padding:0 1.2rem;overflow-wrap:break-word}\n"
    "header{border-top:.4rem solid #17395c;padding-top:.8rem;color:#4b5967;font-weight:600;"
    "letter-spacing:.08em;text-transform:uppercase}\n"
    "h1,h2,h3{color:#17395c;line-height:1.2;break-after:avoid}\n"
    "h1,h2{font-family:Georgia,'Times New Roman',serif}\n"
    "h1{font-size:2.1rem;margin:.2rem 0 .8rem}\n"
    "h2{font-size:1.4rem;margin:2rem 0 .6rem;padding-bottom:.25rem;"
    "border-bottom:1px solid #17395c}\n"
    "h2.chapter{margin-top:3.5rem}\n"
    "h3{font-size:1.05rem;margin:1.2rem 0 .3rem}\n"
    "p{margin:.55rem 0;orphans:3;widows:3}\n"
    "h1+p{font-size:1.15rem}\n"
    "ul{margin:.4rem 0;padding-left:1.2rem}\n"
    "li{margin:.25rem 0;break-inside:avoid}\n"
    ".caution{border-left:.3rem solid #a8620a;background:#fcf3e3;padding:.15rem .6rem;"
    "margin:.25rem 0;font-size:.93rem;break-inside:avoid}\n"
    ".note,figcaption{font-size:.87rem;color:#46525f}\n"
    ".note{margin:.3rem 0}\n"
    "figure{margin:1rem 0;break-inside:avoid}\n"
    "svg{width:100%;height:auto}\n"
    "code{font-size:.8rem;overflow-wrap:anywhere}\n";

static const char TABLES[] =
    "table{border-collapse:collapse;margin:.8rem 0;font-size:.93rem;"
    "font-variant-numeric:tabular-nums}\n"
    "tr{break-inside:avoid}\n"
    "td,th{padding:.2rem .6rem;text-align:left}\n"
    "th{border-bottom:2px solid #17395c;color:#17395c;vertical-align:bottom}\n"
    "td{border-bottom:1px solid #cfd6dd}\n"
    ".r{text-align:right}\n"
    "small{display:block;font-size:.8rem;font-weight:400}\n"
    ".marked{width:100%;line-height:1.2}\n"
    ".marked td,.marked th{padding:.25rem .45rem}\n"
    ".marked td:first-child{font-weight:600}\n"
    ".marked td.mark{border:2px solid #fff;font-weight:600;white-space:nowrap}\n"
    ".mark:before{margin-right:.3em}\n"
    ".fails{background:#8c1d24;color:#fff}.fails:before{content:'\\2715'}\n"
    ".misses{background:#f0b867}.misses:before{content:'\\25B2'}\n"
    ".unsure{background:#e1e4e8}.unsure:before{content:'?'}\n"
    ".meets{background:#f0f8f1;color:#17552b}.meets:before{content:'\\2713'}\n";

static const char PRINT[] =
    "@page{margin:14mm 15mm 16mm;@bottom-right{content:'Page ' counter(page) ' of ' "
    "counter(pages);font:8pt Helvetica,Arial,sans-serif;color:#46525f}}\n"
    "@media print{html{font-size:9.5pt;line-height:1.3}body{margin:0;padding:0;max-width:none}\n"
    "h2.chapter{break-before:page;margin-top:0}\n"
    "p{margin:.4rem 0}h3{margin-top:.9rem}table{font-size:.87rem}small{font-size:.75rem}\n"
    "td,.marked td,.marked th{padding:.1rem .4rem}.marked{line-height:1.1}\n"
    ".poster,.poster~table+h2{break-before:page}.poster,.poster+p+table{font-size:15pt}}\n";

void cb_write_style(cb_text *out) {
    cb_text_printf(out, "<style>\n%s%s%s</style>\n", TEXT, TABLES, PRINT);
}
