"""Policies tuned at the default budget, against dmexclp and static."""

from studies.lab import Lab, percent, points

TUNED = {
    "edmonton": ["enroute", "erlang", "erlang-plain", "nested", "adp"],
    "auckland": ["enroute", "erlang", "erlang-plain"],
}
HEADER = ["City", "Policy", "Untuned", "Tuned", "Moves", "Less `dmexclp`", "Less `static`",
          "Closes"]


def tune_one(lab: Lab, city: str, policy: str) -> tuple[list[str], list[str]]:
    """The policy's row, and one for its rivals on the same calls."""
    tuned = lab.tune(lab.city(city), policy)
    policies = [f"--policy={name}" for name in (tuned["file"], "dmexclp", "static")]
    compared = lab.run("simulate", lab.city(city), *policies, f"--reps={tuned['replications']}")
    own, *rivals = [each["policy"]["late"] for each in compared["policies"]]
    behind = [each["difference"] for each in compared["policies"][1:]]
    bound = tuned["bound"]["late"]
    row = [city.title(), f"`{policy}`", percent(tuned["start"]["late"]), percent(own),
           f"{tuned['policy']['moves_per_call']:.2f}",
           *[points({**each, "late": -each["late"]}) for each in behind],
           f"{(rivals[0] - own) / (rivals[0] - bound):.0%}"]
    return row, [city.title(), *map(percent, rivals)]


def run(lab: Lab) -> None:
    found = {city: [tune_one(lab, city, name) for name in names] for city, names in TUNED.items()}
    lab.put_table("tuned", HEADER, [row for rows in found.values() for row, _ in rows])
    rivals = [rows[0][1] for rows in found.values()]
    lab.put_table("baselines", ["City", "`dmexclp`", "`static`"], rivals)
