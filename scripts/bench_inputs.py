"""Writes the large inputs that the benchmark makes from the shared files."""

import gzip
from pathlib import Path

CONTRACT_ZONES = ["sw", "nw", "se", "ne"]
# The name, the percentage of calls, and the limits in minutes on 90% of them and on their mean.
CONTRACT_PRIORITIES = [("red", 30, 11, 8), ("amber", 40, 15, 10), ("green", 30, 20, 14)]
CONTRACT_BIDS = {"lean": 10, "middling": 13, "full": 18}


def contract_sections() -> str:
    """Thirty standards: two for each zone and priority, and six on outliers."""
    text = "[contract]\nwindow = month\n"
    fees = "clock = notified\nfee_per_minute = 10\nfines = fines.csv\n"
    for rank, (priority, share, within, mean) in enumerate(CONTRACT_PRIORITIES, 1):
        text += f"[priority.{priority}]\nshare = {share}%\nrank = {rank}\n"
        for zone in CONTRACT_ZONES:
            calls = f"zones = {zone}\npriorities = {priority}\n"
            text += f"[standard.{zone}-{priority}]\n{calls}{fees}"
            text += f"within = {within} min\ntarget = 90%\n"
            text += f"[standard.{zone}-{priority}-mean]\n{calls}mean = {mean} min\n"
    outliers = {zone: f"zones = {zone}" for zone in CONTRACT_ZONES}
    outliers |= {name: f"priorities = {name}" for name, *_ in CONTRACT_PRIORITIES[:2]}
    for name, calls in outliers.items():
        text += f"[standard.{name}-outliers]\n{calls}\nwithin = 30 min\ntarget = 99%\nfee = 500\n"
    return text


def write_contract(contracts: Path, folder: Path) -> None:
    """Edmonton in four zones, with other standards and three bids."""
    city = (contracts / "zones.ini").read_text().split("[standard.")[0]
    city = city.replace("= ../", f"= {contracts}/../").replace("= zoned", f"= {contracts}/zoned")
    city = city.replace("[calls]", "[calls]\ndispatch = priority")
    (folder / "contract.ini").write_text(city + contract_sections())
    (folder / "fines.csv").write_text("below,amount\n90%,5000\n85%,20000\n")
    for name, crews in CONTRACT_BIDS.items():
        shifts = f"Mon-Sun,07:00,19:00,{crews}\nMon-Sun,19:00,07:00,{crews}\n"
        (folder / f"{name}.csv").write_text("days,start,end,ambulances\n" + shifts)


def write_long_export(source: Path, copies: int, path: Path) -> None:
    """Repeats an export whose third column is the incident, with other numbers in each copy."""
    header, *rows = gzip.decompress(source.read_bytes()).splitlines(keepends=True)
    cells = [row.split(b",", 2) for row in rows]
    with path.open("wb") as file:
        file.write(header)
        for copy in range(copies):
            file.writelines(b"%s,%s,%d-%s" % (call, unit, copy, rest) for call, unit, rest in cells)
