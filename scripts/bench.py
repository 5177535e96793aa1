"""Times whole commands on the reference cities, beside three baselines from the same run."""

import argparse
import importlib
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import timeit
from dataclasses import replace
from pathlib import Path

import baselines
import make_workbook
from bench_inputs import CONTRACT_BIDS, write_contract, write_long_export
from bench_page import print_page
from bench_release import BOUND, SWEEP, TUNE, VARIANTS, print_release
from timing import Bench, Work, print_cells, print_header, print_row

PEER_FLEETS = {"edmonton": (4, 8, 12), "metro": (40, 50, 60)}
PAPER_FLEET = 8
RESPONSE = "bound scenario.ini --penalty response"
WORKS = [
    Work("`bound`, Edmonton", "edmonton", BOUND),
    Work("`bound`, metro", "metro", BOUND),
    Work("`bound`, Edmonton `fine.ini`", "edmonton", "bound fine.ini"),
    Work("`sweep`, Edmonton, 12 rates by 9 fleets", "edmonton", SWEEP),
    Work("`bound --penalty response`, Edmonton", "edmonton", RESPONSE),
    Work("`bound --penalty response`, metro", "metro", RESPONSE),
]
# The policy and the moves.
SIMULATIONS = [
    ("static", "instant"),
    ("static", "road"),
    ("dmexclp", "instant"),
    ("dmexclp", "road"),
]
VARIANTS_CITIES = ["edmonton", "auckland", "utrecht", "metro"]
TUNED_POLICIES = ["erlang", "enroute", "adp", "schmid --penalty response"]


def check_agreement(folder: Path, solved: baselines.Solved) -> None:
    """A baseline counts only if it solved the same problem."""
    eta = baselines.coverbound_eta(folder)
    if not solved.value - 1e-6 <= eta <= solved.value + 1.01e-4:
        sys.exit(f"coverbound has {eta} for a cell where a baseline has {solved.value}")


def peer_cell_time(bench: Bench, city: str) -> float:
    seconds = []
    for ambulances in PEER_FLEETS[city]:
        with bench.cell(city, ambulances) as folder:
            solved = baselines.solve_as_peer(baselines.merged_gains(folder), ambulances, 3)
            check_agreement(folder, solved)
            seconds.append(solved.seconds)
    return statistics.median(seconds)


def paper_cell_time(bench: Bench) -> float:
    with bench.cell("edmonton", PAPER_FLEET) as folder:
        solved = baselines.solve_as_paper(folder)
        check_agreement(folder, solved)
        return solved.seconds


def print_works(bench: Bench, peer: dict[str, float]) -> None:
    print_header("Work", "Seconds", "Peak MB", "Peer cell times")
    for work in WORKS:
        run = bench.median(work)
        print_row(work.title, run, f"{run.seconds / peer[work.city]:.2f}")


def print_joint(bench: Bench) -> None:
    print_header("`bound`, Edmonton with 12 ambulances", "Seconds", "Peak MB", "Over one standard")
    plain = bench.median(Work("", "edmonton", "bound scenario.ini --set fleet.ambulances=12"))
    zones = bench.median(Work("", "../contracts", "bound zones.ini"))
    for title, run in ("One standard", plain), ("Four zones, alone and together", zones):
        print_row(title, run, f"{run.seconds / plain.seconds:.2f}")


def print_python(bench: Bench) -> None:
    """From loading the scenario to having the result, in an interpreter that has started."""
    os.environ["COVERBOUND_LIBRARY"] = str(max(bench.program.parent.glob("install/*.so.*")))
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "src" / "python"))
    package = importlib.import_module("coverbound")

    def find_bound() -> None:
        city = package.Scenario(bench.cities / "edmonton" / "scenario.ini", threads=bench.threads)
        city.bound(threads=bench.threads).to_dict()

    seconds = statistics.median(timeit.repeat(find_bound, number=1, repeat=bench.repeats))
    command = bench.median(Work("", "edmonton", BOUND))
    print_header("From Python", "Seconds", "Over the command")
    print_cells("`bound`, Edmonton", f"{seconds:.2f}", f"{seconds / command.seconds:.2f}")


def print_random_times(bench: Bench) -> None:
    print_header("`bound`, Edmonton", "Seconds", "Peak MB", "Over fixed times")
    plain = bench.median(Work("", "edmonton", BOUND))
    varied = bench.median(Work("", "../contracts", "bound random.ini"))
    for title, run in ("Fixed times", plain), ("Random delay, turnout and drives", varied):
        print_row(title, run, f"{run.seconds / plain.seconds:.2f}")


def print_simulations(bench: Bench) -> None:
    print_header("Edmonton, one core", "Seconds", "Peak MB", "Calls a second")
    for policy, moves in SIMULATIONS:
        words = f"simulate scenario.ini --policy {policy} --moves {moves} --reps 3000 --format json"
        run = replace(bench, threads=1).median(Work("", "edmonton", words))
        speed = json.loads(run.output)["calls"] / run.seconds
        print_row(f"`{policy}`, {moves}", run, f"{round(speed, -4):,.0f}")


def print_lookahead(bench: Bench) -> None:
    print_header("Utrecht", "Seconds", "Peak MB", "Calls a second")
    words = "simulate scenario.ini --policy lookahead --reps 200 --format json"
    run = bench.measure("utrecht", words)
    speed = json.loads(run.output)["calls"] / run.seconds
    print_row("`lookahead`", run, f"{round(speed, -3):,.0f}")


def print_python_policy(bench: Bench) -> None:
    print_header("Edmonton, one core", "Seconds of CPU", "Calls a second")
    root = Path(__file__).resolve().parents[1]
    library = max(bench.program.parent.glob("install/libcoverbound.so.*"))
    paths = {"PYTHONPATH": str(root / "src" / "python"), "COVERBOUND_LIBRARY": str(library)}
    timer = root / "tests" / "bench" / "python_policy.py"
    command = [sys.executable, str(timer), str(bench.cities / "edmonton" / "scenario.ini")]
    calls, seconds = map(float, subprocess.check_output(command, env=os.environ | paths).split())
    speed = f"{round(calls / seconds, -3):,.0f}"
    print_cells("A short policy in Python, instant", f"{seconds:.2f}", speed)


def print_tuning(bench: Bench) -> None:
    print_header("`tune --policy`, Edmonton", "Seconds", "Peak MB")
    for policy in TUNED_POLICIES:
        print_row(f"`{policy}`", bench.measure("edmonton", f"{TUNE} {policy}"))


def print_bids(bench: Bench) -> None:
    print_header("`bid`", "Seconds", "Peak MB")
    words = "bid tender.ini flat.csv peaked.csv thin.csv --report {out}/bids.html"
    run = bench.measure("../bids", words)
    print_row("Three bids in Utrecht, with the search, the strict figures and the report", run)


def print_contract(bench: Bench) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_contract((bench.cities.parent / "contracts").resolve(), Path(folder))
        bids = " ".join(f"{name}.csv" for name in CONTRACT_BIDS)
        run = bench.measure(folder, f"bid contract.ini {bids} --report bids.html")
    print_row("Three bids against 30 standards in Edmonton, with the report", run)


def print_import(bench: Bench) -> None:
    print_header("`import`, San Francisco", "Seconds", "Peak MB", "Rows a second")
    source = bench.cities.parent / "files" / "san-francisco" / "calls.csv.gz"
    with tempfile.TemporaryDirectory() as folder:
        for copies in (20, 200):
            export = Path(folder) / f"calls-{copies}.csv"
            write_long_export(source, copies, export)
            words = f"import {export} --incident incident_number -o {{out}}/new"
            run = bench.measure(".", f"{words} --format json")
            rows = json.loads(run.output)["rows"]
            print_row(f"{rows:,} rows", run, f"{round(rows / run.seconds, -4):,.0f}")
        make_workbook.write(Path(folder) / "calls.xlsx", 1_000_000)
        run = bench.measure(".", f"import {folder}/calls.xlsx --speed 30km/h -o {folder}/book")
        print_row("A workbook of 1,000,000 rows", run, f"{round(1e6 / run.seconds, -4):,.0f}")


def print_validation(bench: Bench) -> None:
    print_header("San Francisco, a week each", "Seconds", "Peak MB")
    files = bench.cities.parent / "files" / "san-francisco"
    with tempfile.TemporaryDirectory() as folder:
        words = f"import {files}/calls.csv.gz --where unit_type=MEDIC,PRIVATE --to 2020-04-13"
        words += f" --bases {files}/stations.csv --threshold 10min -o {folder}"
        print_row("`import`, with its fit and check", bench.measure(".", words))
        words = f"validate {folder}/scenario.ini {files}/calls.csv.gz --from 2020-04-14"
        print_row("`validate`", bench.measure(".", words))


def print_variants(bench: Bench) -> None:
    print_header("`variants`", "Seconds", "Peak MB", "`anywhere`", "Its gap in v", "Its gap in η")
    for city in VARIANTS_CITIES:
        run = bench.measure(city, VARIANTS)
        found = json.loads(run.output)
        bound = math.floor(found["variants"]["anywhere"]["late"] * 1e3) / 1e3
        gaps = [found["table_gaps"][name] for name in ("anywhere_coverage", "anywhere_busy")]
        cells = [f"{math.ceil(gap * 1e4 - 1e-5) / 1e4:.4f}" for gap in gaps]
        print_row(city, run, f"{bound:.1%}", *cells)


def print_next_call(bench: Bench) -> None:
    titles = ["Labels, ms", "Standard, ms", "In place, ms", "Standard over labels"]
    print_header("Next-call model", "Calls an hour", *titles)
    timer = bench.program.parent / "tests" / "bench" / "next_call"
    edmonton = bench.cities / "edmonton" / "scenario.ini"
    for line in subprocess.check_output([timer, edmonton], text=True).splitlines():
        name, nodes, rate, *seconds = line.split()
        labels, standard, in_place = (1000 * float(each) for each in seconds)
        figures = f"{labels:.1f} | {standard:.0f} | {in_place:.1f} | {standard / labels:.1f}"
        print_cells(f"{name}, {int(nodes):,} nodes", rate, figures)


def print_moveup(bench: Bench) -> None:
    print_header("`moveup`", "Seconds", "Peak MB")
    run = bench.measure("edmonton", "moveup scenario.ini --steps {out}/steps.csv")
    print_row("Edmonton, with the steps", run)


def print_sites(bench: Bench) -> None:
    print_header("`sites`", "Seconds", "Peak MB")
    run = bench.measure("edmonton", "sites scenario.ini --add 3")
    print_row("Edmonton, 17 closures and three additions from anywhere", run)


def print_baseline(title: str, seconds: float, cells: int) -> None:
    print_cells(title, f"{seconds:.2f}", f"{cells:,}", f"{seconds * cells / 3600:.1f}")


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return names[0] if names else os.uname().machine


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/coverbound"))
    parser.add_argument("--cities", type=Path, default=Path("../shared/cities"))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--quick", action="store_true", help="skip what takes minutes")
    given = parser.parse_args()
    if not given.cities.is_dir():
        print(f"Skipped: the reference cities are not in {given.cities}.")
        return
    bench = Bench(given.program.resolve(), given.cities.resolve(), given.repeats, given.threads)
    print(f"{processor()}, {bench.threads} threads", flush=True)
    peer = {city: peer_cell_time(bench, city) for city in PEER_FLEETS}
    print_works(bench, peer)
    print_header("Baseline", "Seconds a cell", "Cells", "Hours in all, extrapolated")
    for city, seconds in peer.items():
        print_baseline(f"Peer, {city}", seconds, bench.cells(city))
    if not given.quick:
        print_baseline("Paper, edmonton", paper_cell_time(bench), bench.cells("edmonton"))
    print_python(bench)
    print_page(bench)
    print_joint(bench)
    print_random_times(bench)
    print_bids(bench)
    print_contract(bench)
    print_import(bench)
    print_validation(bench)
    print_simulations(bench)
    print_python_policy(bench)
    print_lookahead(bench)
    print_next_call(bench)
    print_moveup(bench)
    if not given.quick:
        print_sites(bench)
        print_variants(bench)
        print_tuning(bench)
        print_release(bench)


if __name__ == "__main__":
    main()
