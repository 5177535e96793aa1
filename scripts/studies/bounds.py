"""The cover bound of each city, at the default settings."""

from studies.lab import Lab, percent_down

CITIES = ["edmonton", "auckland", "utrecht", "metro"]


def row(lab: Lab, city: str) -> list[str]:
    found = lab.run("bound", lab.city(city))
    bound = percent_down(found["bound"]["late"])
    return [city.title(), f"{found['rate']:g}", str(found["ambulances"]), bound]


def run(lab: Lab) -> None:
    header = ["City", "Calls an hour", "Ambulances", "Cover bound"]
    lab.put_table("bounds", header, [row(lab, city) for city in CITIES])
