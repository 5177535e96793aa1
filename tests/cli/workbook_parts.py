"""Writes workbooks part by part and record by record, so that a test can have any odd form."""

import io
import re
import struct
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

TRANSITIONAL = ("http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
STRICT = ("http://purl.oclc.org/ooxml/spreadsheetml/main",
          "http://purl.oclc.org/ooxml/officeDocument/relationships")
# A style's number is its place here. A format is built in, or has a code.
FORMATS = [0, 14, 20, 22, 46, 9, "dd/mm/yyyy\\ hh:mm:ss", "[$-409]h:mm\\ AM/PM;@", "[h]:mm",
           '[Red]0.0" days"', "0000", "dddd"]
END_OF_CHAIN = 0xFFFFFFFE
NO_ENTRY = 0xFFFFFFFF


@dataclass
class Shown:
    """A number with a format."""

    value: float
    format: object


@dataclass
class Formula:
    """A formula with its stored value, or None."""

    value: object


@dataclass
class Sheet:
    """Rows are lists of cells, or the XML of them all. A range is (top, bottom, left, right)."""

    name: str
    rows: object
    merged: tuple = ()
    hidden: bool = False


def reference(row, column):
    return f"{chr(ord('A') + column)}{row + 1}"


def format_number(style):
    return 164 + style if isinstance(FORMATS[style], str) else FORMATS[style]


def xml_cell(cell, strings):
    """The attributes and the content. Without a list of strings, they are inline."""
    if isinstance(cell, Formula):
        kind = ' t="str"' if isinstance(cell.value, str) else ""
        value = "" if cell.value is None else escape(str(cell.value))
        return kind, f"<f>A1</f><v>{value}</v>"
    if isinstance(cell, Shown):
        return f' s="{FORMATS.index(cell.format)}"', f"<v>{cell.value:.17g}</v>"
    if isinstance(cell, bool):
        return ' t="b"', f"<v>{cell:d}</v>"
    if not isinstance(cell, str):
        return "", f"<v>{cell:.17g}</v>"
    if cell == "#N/A":
        return ' t="e"', "<v>#N/A</v>"
    runs = "".join(f"<r><rPr><b/></rPr><t>{escape(run)}</t></r>" for run in (cell[:1], cell[1:]))
    runs += "<rPh><t>guide</t></rPh>"
    if strings is None:
        return ' t="inlineStr"', f"<is>{runs}</is>"
    strings.append(f"<si>{runs}</si>")
    return ' t="s"', f"<v>{len(strings) - 1}</v>"


def xml_rows(rows, strings, references):
    for row, cells in enumerate(rows):
        yield f'<row r="{row + 1}">' if references else "<row>"
        for column, cell in enumerate(cells):
            place = f' r="{reference(row, column)}"' if references else ""
            if cell != "":
                yield "<c{}{}>{}</c>".format(place, *xml_cell(cell, strings))
            elif not references:
                yield "<c/>"
        yield "</row>"


def zipped(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def xlsx(*sheets, from_1904=False, inline=False, references=True, strict=False, prefix=False,
         in_book="", prolog=""):
    main, related = STRICT if strict else TRANSITIONAL
    strings = None if inline else []

    def part(root, content):
        text = f'<{root} xmlns="{main}" xmlns:r="{related}">{content}</{root}>'
        if prefix:
            text = re.sub("<(/?)", r"<\1x:", text).replace("xmlns=", "xmlns:x=")
        return prolog + text

    def links(*targets):
        each = (f'<Relationship Id="r{k}" Type="{related}/{kind}" Target="{target}"/>'
                for k, (kind, target) in enumerate(targets))
        return f"<Relationships>{''.join(each)}</Relationships>"

    parts = {"_rels/.rels": links(("officeDocument", "xl/workbook.xml"))}
    names = ""
    for k, sheet in enumerate(sheets):
        rows = sheet.rows
        rows = rows if isinstance(rows, str) else "".join(xml_rows(rows, strings, references))
        merged = "".join(f'<mergeCell ref="{reference(top, left)}:{reference(bottom, right)}"/>'
                         for top, bottom, left, right in sheet.merged)
        parts[f"xl/s{k}.xml"] = part("worksheet", f"<sheetData>{rows}</sheetData>{merged}")
        state = "hidden" if sheet.hidden else "visible"
        names += f'<sheet name={quoteattr(sheet.name)} state="{state}" r:id="r{k}"/>'
    parts["xl/workbook.xml"] = part(
        "workbook", f'<workbookPr date1904="{from_1904:d}"/><sheets>{names}</sheets>{in_book}')
    parts["xl/_rels/workbook.xml.rels"] = links(
        *(("worksheet", f"/xl/s{k}.xml") for k in range(len(sheets))),
        ("styles", "styles.xml"), ("sharedStrings", "strings.xml"))
    codes = "".join(f'<numFmt numFmtId="{164 + k}" formatCode={quoteattr(code)}/>'
                    for k, code in enumerate(FORMATS) if isinstance(code, str))
    styles = "".join(f'<xf numFmtId="{format_number(k)}"/>' for k in range(len(FORMATS)))
    parts["xl/styles.xml"] = part(
        "styleSheet",
        f"<numFmts>{codes}</numFmts><cellStyleXfs><xf/></cellStyleXfs><cellXfs>{styles}</cellXfs>")
    parts["xl/strings.xml"] = part("sst", "".join(strings or []))
    return zipped(parts)


def record(kind, content=b""):
    return struct.pack("<HH", kind, len(content)) + content


def wide_text(text, length="H"):
    units = text.encode("utf-16-le")
    return struct.pack(f"<{length}B", len(units) // 2, 1) + units


def cell_records(row, column, cell, strings):
    style = FORMATS.index(cell.format) if isinstance(cell, Shown) else 0
    start = struct.pack("<HHH", row, column, style)
    if isinstance(cell, Formula) and isinstance(cell.value, str):
        result = start + bytes(6) + b"\xff\xff" + bytes(8)
        return record(0x06, result) + record(0x207, wide_text(cell.value))
    if isinstance(cell, Formula):
        return record(0x06, start + struct.pack("<d", cell.value) + bytes(8))
    if cell == "#N/A" or isinstance(cell, bool):
        return record(0x205, start + (b"\x2a\x01" if cell == "#N/A" else bytes([cell, 0])))
    if isinstance(cell, str):
        strings.append(cell)
        return record(0xFD, start + struct.pack("<I", len(strings) - 1))
    if isinstance(cell, int):
        return record(0x27E, start + struct.pack("<i", cell << 2 | 2))
    return record(0x203, start + struct.pack("<d", getattr(cell, "value", cell)))


def string_records(strings):
    """Each string has its first character narrow, and the others wide in the next record."""
    records = record(0xFC, struct.pack("<II", len(strings), len(strings)))
    for text in strings:
        records += record(0x3C, struct.pack("<HB", len(text), 0) + text[0].encode("latin-1"))
        records += record(0x3C, b"\x01" + text[1:].encode("utf-16-le")) if text[1:] else b""
    return records


def compound_file(name, stream):
    """One stream, of up to 60 kB, which is in small sectors if it is short."""
    def sectors(content):
        return content + bytes(-len(content) % 512)

    def chain(first, count):
        return [*range(first + 1, first + count), END_OF_CHAIN]

    def numbers(values):
        return struct.pack("<128I", *values, *[NO_ENTRY] * (128 - len(values)))

    def entry(title, kind, child, first, size):
        return struct.pack("<64sHBB3I36xIQ", title.encode("utf-16-le"), 2 * len(title) + 2, kind,
                           1, NO_ENTRY, NO_ENTRY, child, first, size)

    small = len(stream) < 4096
    body = sectors(stream)
    header = struct.pack("<8s16x5H6x9I", bytes.fromhex("d0cf11e0a1b11ae1"), 62, 3, 0xFFFE, 9, 6,
                         0, 1, 1, 0, 4096, 2, 1, END_OF_CHAIN, 0) + numbers([0])[:436]
    table = numbers([0xFFFFFFFD, END_OF_CHAIN, END_OF_CHAIN, *chain(3, len(body) // 512)])
    directory = entry("Root Entry", 5, 1, 3 if small else END_OF_CHAIN, len(body) * small)
    directory += entry(name, 2, NO_ENTRY, 0 if small else 3, len(stream))
    small_table = numbers(chain(0, len(body) // 64) if small else [])
    return header + table + sectors(directory) + small_table + body


def xls(*sheets, from_1904=False):
    begin = record(0x809, struct.pack("<H14x", 0x600))
    strings, bodies = [], []
    for sheet in sheets:
        cells = [cell_records(row, column, cell, strings) for row, line in enumerate(sheet.rows)
                 for column, cell in enumerate(line) if cell != ""]
        merged = [record(0xE5, struct.pack("<5H", 1, *each)) for each in sheet.merged]
        bodies.append(b"".join([begin, *reversed(cells), *merged, record(0x0A)]))
    shared = begin + record(0x22, struct.pack("<H", from_1904))
    for style, code in enumerate(FORMATS):
        if isinstance(code, str):
            shared += record(0x41E, struct.pack("<H", 164 + style) + wide_text(code))
        shared += record(0xE0, struct.pack("<2xH16x", format_number(style)))
    shared += string_records(strings)
    names = [wide_text(sheet.name, "B") for sheet in sheets]
    offset = len(shared) + sum(10 + len(name) for name in names) + 4
    for sheet, name, body in zip(sheets, names, bodies):
        shared += record(0x85, struct.pack("<IBB", offset, sheet.hidden, 0) + name)
        offset += len(body)
    return compound_file("Workbook", b"".join([shared, record(0x0A), *bodies]))
