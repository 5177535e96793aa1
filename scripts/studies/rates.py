"""Every variant against static and tuned policies on Edmonton, as in chapter 5 of the thesis."""

from matplotlib.figure import Figure

from studies.lab import COLOURS, Lab, percent, percent_down

RATES = range(1, 13)
REPS = "--reps=100"
VARIANTS = ["unreachable", "anywhere", "base_count", "published", "bases", "stylized",
            "decomposition"]
POLICIES = {"static": "o", "erlang": "s", "erlang, instant": "^"}


def plot(lines: dict[str, list[float]]) -> Figure:
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for name, marker in POLICIES.items():
        late = [100 * share for share in lines[name]]
        axes.plot(RATES, late, f"{marker}-", color="black", markersize=4, linewidth=1, label=name)
    for name, colour in zip(reversed(VARIANTS), COLOURS):
        axes.plot(RATES, [100 * share for share in lines[name]], color=colour, label=name)
    axes.set(xlabel="Calls an hour", ylabel="Calls late (%)", xticks=RATES, ylim=0)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def run(lab: Lab) -> None:
    city = lab.city("edmonton")
    rows = lab.run("sweep", city, "--rates=1:12", "--variants", "--policy=static", REPS)["rows"]
    lines = {name: [row["variants"][name]["late"] for row in rows] for name in VARIANTS}
    lines["static"] = [row["policy"]["late"] for row in rows]
    for name, moves in (("erlang", "road"), ("erlang, instant", "instant")):
        flags = ["--budget=25", REPS, f"--moves={moves}"]
        tuned = [lab.tune(city, "erlang", f"--set=calls.rate={rate}/h", *flags) for rate in RATES]
        lines[name] = [each["policy"]["late"] for each in tuned]
    table = [
        [rate, *[(percent if name in POLICIES else percent_down)(lines[name][k]) for name in lines]]
        for k, rate in enumerate(RATES)
    ]
    lab.put_table("rates", ["Calls an hour", *[f"`{name}`" for name in lines]], table)
    lab.put_plot("rates", plot(lines))
