"""Schmid's comparison and van Barneveld's, on Edmonton with periods and on Utrecht."""

from studies.lab import Json, Lab

# Invented: rush hours are slower, and nights are faster.
PERIODS = [
    "--set=period.rush.hours=Mon-Fri 07:00-09:00, Mon-Fri 16:00-18:00",
    "--set=period.rush.travel_factor=1.25",
    "--set=period.night.hours=23:00-06:00",
    "--set=period.night.travel_factor=0.9",
]
CITIES: dict[str, tuple[str, list[str]]] = {
    "edmonton": ("Edmonton, with periods", PERIODS),
    "utrecht": ("Utrecht", []),
}
PENALTIES = ["response", "late", "logistic", "lateness", "mixed"]


def mean_of(estimate: Json) -> float:
    return float(estimate.get("value", estimate.get("late")))


def schmid_row(lab: Lab, city: str) -> list[str]:
    title, periods = CITIES[city]
    flags = [*periods, "--penalty=response", "--reps=100"]
    trained = [lab.tune(lab.city(city), f"schmid:any_ambulance={any}", *flags) for any in (0, 1)]
    baselines = [f"--policy={name}" for name in ("random", "closest", "static")]
    found = lab.run("gap", lab.city(city), *baselines, *flags)
    means = [mean_of(each["policy"]) for each in [*found["policies"], *trained]]
    bound = f"{int(100 * found['bound']['value']) / 100:.2f}"
    return [title, *[f"{mean:.2f}" for mean in means], f"{means[4] / means[2] - 1:+.1%}", bound]


def barneveld_row(lab: Lab, city: str, penalty: str) -> list[str]:
    title, periods = CITIES[city]
    flags = [*periods, f"--penalty={penalty}", "--reps=20"]
    found = lab.run("simulate", lab.city(city), "--policy=pmedian", "--policy=lookahead", *flags)
    policies = [each["policy"] for each in found["policies"]]
    low, high = found["policies"][1]["difference"]["ci95"]
    driving = [f"{each['moving_per_call'] * found['rate'] / 60:.1f}" for each in policies]
    return [title, f"`{penalty}`", *[f"{mean_of(each):.3f}" for each in policies],
            f"{low:+.3f} to {high:+.3f}", *driving]


def run(lab: Lab) -> None:
    header = ["Minutes", "`random`", "`closest`", "`static`", "`schmid`, nearest", "`schmid`",
              "Against `static`", "Bound"]
    lab.put_table("schmid", header, [schmid_row(lab, city) for city in CITIES])
    header = ["City", "Penalty", "`pmedian`", "`lookahead`", "Difference", "Driving: `pmedian`",
              "`lookahead`"]
    rows = [barneveld_row(lab, city, penalty) for city in CITIES for penalty in PENALTIES]
    lab.put_table("barneveld", header, rows)
