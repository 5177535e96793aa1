"""Writes a long export of made-up calls as an .xlsx workbook, laid out as Excel would."""

import random
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
HEADER = ["incident", "priority", "time", "dispatched", "enroute", "arrived", "cleared", "lon",
          "lat"]
PRIORITIES = ["urgent", "routine"]
# The least and the most minutes from each stamp to the next.
STAGES = [(0.5, 2), (0.5, 1.5), (2, 12), (20, 70)]
FIRST_DAY = 45292
CALLS_A_DAY = 1000


def links(*kinds: tuple[str, str]) -> str:
    each = (f'<Relationship Id="{kind}" Type="{RELATED}/{kind}" Target="{target}"/>'
            for kind, target in kinds)
    return f"<Relationships>{''.join(each)}</Relationships>"


def row(number: int, cells: list[tuple[str, object]]) -> str:
    each = (f'<c r="{letter}{number}"{attributes}><v>{value}</v></c>'
            for letter, (attributes, value) in zip("ABCDEFGHI", cells))
    return f'<row r="{number}">{"".join(each)}</row>'


def sheet(calls: int) -> Iterator[str]:
    chance = random.Random(1)
    yield f"<worksheet {MAIN}><sheetData>"
    yield row(1, [(' t="s"', k) for k in range(len(HEADER))])
    called = float(FIRST_DAY)
    for call in range(calls):
        called += chance.expovariate(CALLS_A_DAY)
        stamps = [called]
        for least, most in STAGES:
            stamps.append(stamps[-1] + chance.uniform(least, most) / 1440)
        texts = [len(HEADER) + len(PRIORITIES) + call, len(HEADER) + call % len(PRIORITIES)]
        place = [round(chance.uniform(middle - 0.1, middle + 0.1), 6) for middle in (-113.5, 53.5)]
        yield row(call + 2, [*((' t="s"', text) for text in texts),
                             *((' s="1"', stamp) for stamp in stamps),
                             *(("", degrees) for degrees in place)])
    yield "</sheetData></worksheet>"


def write(path: Path, calls: int) -> None:
    texts = [*HEADER, *PRIORITIES, *(f"E{call:09}" for call in range(calls))]
    parts = {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": links(
            ("worksheet", "sheet.xml"), ("styles", "styles.xml"), ("sharedStrings", "texts.xml")),
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATED}"><sheets>'
                           '<sheet name="Calls" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/styles.xml": f'<styleSheet {MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/>'
                         "</cellXfs></styleSheet>",
        "xl/texts.xml": f"<sst {MAIN}>{''.join(f'<si><t>{text}</t></si>' for text in texts)}</sst>",
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
        with archive.open("xl/sheet.xml", "w") as file:
            file.writelines(piece.encode() for piece in sheet(calls))


if __name__ == "__main__":
    write(Path(sys.argv[1]), int(sys.argv[2]))
