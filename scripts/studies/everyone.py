"""Every policy on each city."""

from studies.lab import Lab, percent

# Metro has three times as many calls in a run, and slower policies.
REPLICATIONS = {"edmonton": 20, "auckland": 20, "utrecht": 20, "metro": 4}
POLICIES = ["random", "closest", "static", "dmexclp", "erlang-plain", "adp", "schmid", "nested",
            "erlang", "enroute", "lookahead", "maxcover", "pmedian"]


def column(lab: Lab, city: str) -> list[str]:
    reps = f"--reps={REPLICATIONS[city]}"
    trained = lab.tune(lab.city(city), "schmid:days=5000", reps)["file"]
    policies = [f"--policy={trained if name == 'schmid' else name}" for name in POLICIES]
    found = lab.run("simulate", lab.city(city), *policies, reps)
    figures = [each["policy"] for each in found["policies"]]
    return [f"{percent(each['late'])} ({each['moves_per_call']:.1f})" for each in figures]


def run(lab: Lab) -> None:
    columns = [column(lab, city) for city in REPLICATIONS]
    titles = [f"`{name}`" for name in POLICIES]
    lab.put_table("everyone", ["", *map(str.title, REPLICATIONS)], zip(titles, *columns))
