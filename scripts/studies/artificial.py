"""The 18 artificial cities of section 6 of the cover bound's paper."""

import statistics
from pathlib import Path

from make_artificial import NAMES
from matplotlib.figure import Figure

from studies.lab import COLOURS, Json, Lab, percent, percent_down, points

FOLDER = Path(__file__).resolve().parents[2] / "data" / "artificial"
BUDGET, RUNS = "--budget=40", "--reps=400"
FACTORS = [
    (0, {"1": "1 peak", "2": "2 peaks", "5": "5 peaks"}),
    (1, {"H": "high concentration", "M": "moderate", "L": "low"}),
    (2, {"C": "clustered bases", "U": "uniform bases"}),
]


def mean_row(label: str, cities: list[Json]) -> list[str]:
    keys = ("bound", "policy", "gap")
    bound, late, gap = [statistics.mean(city[key]["late"] for city in cities) for key in keys]
    return [label, percent_down(bound), percent(late), f"{100 * gap:.1f}"]


def plot(found: dict[str, Json]) -> Figure:
    figure = Figure(figsize=(8, 3.8), layout="constrained")
    axes = figure.subplots()
    bounds, policies = [[100 * city[key]["late"] for city in found.values()]
                        for key in ("bound", "policy")]
    axes.vlines(list(found), bounds, policies, color="#bbbbbb")
    axes.plot(list(found), policies, "o", color=COLOURS[1], label="tuned erlang")
    axes.plot(list(found), bounds, "s", color=COLOURS[0], label="cover bound")
    axes.set(ylabel="Calls late (%)", xlabel="City: peaks, concentration and bases", ylim=0)
    axes.tick_params(axis="x", labelsize=8)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    return figure


def untuned(lab: Lab, name: str) -> list[str]:
    policies = ["--policy=dmexclp", "--policy=enroute"]
    found = lab.run("simulate", FOLDER / f"{name}.ini", *policies, RUNS)
    return [percent(each["policy"]["late"]) for each in found["policies"]]


def run(lab: Lab) -> None:
    found = {name: lab.tune(FOLDER / f"{name}.ini", "erlang", BUDGET, RUNS) for name in NAMES}
    rows = [
        [name, percent_down(city["bound"]["late"]), percent(city["policy"]["late"]),
         points(city["gap"]), percent(city["policy"]["utilisation"]), *untuned(lab, name)]
        for name, city in found.items()
    ]
    header = ["City", "Bound", "Tuned `erlang`", "Gap", "Utilisation", "`dmexclp`", "`enroute`"]
    lab.put_table("artificial", header, rows)
    means = [
        mean_row(label, [city for name, city in found.items() if name[place] == letter])
        for place, levels in FACTORS
        for letter, label in levels.items()
    ]
    lab.put_table("factors", ["Mean over", "Bound", "Tuned `erlang`", "Gap"], means)
    lab.put_plot("artificial", plot(found))
