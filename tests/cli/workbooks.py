"""Writes workbooks with two independent libraries, and by hand where they cannot."""

import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import xlwt

FORMATS = {datetime: "dd/mm/yyyy hh:mm:ss", date: "d-mmm-yy", time: "h:mm AM/PM",
           timedelta: "[h]:mm:ss"}
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def write_xlsx(path, sheets, hidden, from_1904):
    book = openpyxl.Workbook()
    book.remove(book.active)
    if from_1904:
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row, cells in enumerate(rows, 1):
            for column, value in enumerate(cells, 1):
                cell = sheet.cell(row, column, value)
                cell.number_format = FORMATS.get(type(value), "General")
    book.save(path)


def write_xls(path, sheets, hidden, from_1904):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    styles = {kind: xlwt.easyxf(num_format_str=code) for kind, code in FORMATS.items()}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, cells in enumerate(rows):
            for column, value in enumerate(cells):
                stored = value / timedelta(days=1) if isinstance(value, timedelta) else value
                sheet.write(row, column, stored, styles.get(type(value), xlwt.Style.default_style))
    book.save(path)


def write_workbook(path, sheets, hidden=(), from_1904=False):
    """`sheets` gives the rows under each name. The path's ending chooses the format."""
    (write_xls if path.suffix == ".xls" else write_xlsx)(path, sheets, hidden, from_1904)
    return path


def write_sheet_xml(path, pieces):
    """A workbook of one sheet, Data, whose XML is these pieces."""
    write_workbook(path, {"Data": []})
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist() if "worksheets/" not in name}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in parts.items():
            new.writestr(name, content)
        with new.open("xl/worksheets/sheet1.xml", "w") as sheet:
            for piece in [f'<worksheet xmlns="{MAIN}">', *pieces, "</worksheet>"]:
                sheet.write(piece.encode())
    return path
