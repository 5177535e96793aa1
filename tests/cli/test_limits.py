"""Input past a limit is refused by name, before the memory for it is asked for."""

import re
import resource
import sys

import pytest

import triangle
from helpers import BUILD, ROOT, result, run

sys.path.insert(0, str(ROOT / "scripts"))
from scaling import City, write_city  # noqa: E402


def little_memory():
    # The sanitizers reserve terabytes of addresses.
    if not BUILD.name.endswith("sanitize"):
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def refusal(*words):
    done = run(*words, "--threads=2", status=2, preexec_fn=little_memory)
    assert done.stdout == ""
    return done.stderr


@pytest.mark.parametrize(
    "name, header, most",
    [
        ("demand.csv", "id,x,y,weight", 2_000_000),
        ("bases.csv", "id,x,y", 2000),
        ("hospitals.csv", "id,x,y", 2000),
        ("nodes.csv", "id,x,y", 10_000_000),
    ],
)
def test_one_row_too_many(tmp_path, name, header, most):
    scenario = write_city(tmp_path, City(points=3, nodes=100))
    row = "1" + ",1" * header.count(",") + "\n"
    (tmp_path / name).write_text(header + "\n" + row * (most + 1))
    message = refusal("bound", scenario)
    assert name in message and "too many rows" in message and f"limit is {most}" in message


def test_the_limits_themselves_are_allowed(tmp_path):
    scenario = write_city(tmp_path, City(points=3, bases=2000, ambulances=2000))
    read = result("check", scenario, f"--set=places.hospitals={tmp_path}/bases.csv")
    assert (read["bases"], read["hospitals"], read["ambulances"]) == (2000, 2000, 2000)
    assert "2000" in refusal("check", scenario, "--set=fleet.ambulances=2001")


@pytest.mark.parametrize("kind", ["bases", "hospitals"])
def test_too_many_drives(tmp_path, kind):
    scenario = write_city(tmp_path, City(points=100_001, bases=2000))
    swap = [f"--set=places.bases={tmp_path}/hospitals.csv"]
    swap += [f"--set=places.hospitals={tmp_path}/bases.csv"]
    message = refusal("bound", scenario, *(swap if kind == "hospitals" else []))
    assert f"2000 {kind} make 200002000 drives; the limit is 200000000" in message


def test_priorities_and_periods_multiply_the_drives(tmp_path):
    scenario = write_city(tmp_path, City(points=30_000, bases=2000))
    more = "[priority.a]\nshare = 50%\n[priority.b]\nshare = 50%\n[period.p]\nhours = Sun\n"
    scenario.write_text(scenario.read_text() + more)
    assert "240000000 drives over all priorities and periods" in refusal("bound", scenario)


@pytest.mark.parametrize("command", ["simulate", "gap", "fleet"])
def test_too_many_routes(tmp_path, command):
    scenario = write_city(tmp_path, City(points=1, bases=2000, nodes=100))
    with (tmp_path / "nodes.csv").open("a") as nodes:
        nodes.writelines(f"island{k},0,0\n" for k in range(250_000))
    scenario.write_text(scenario.read_text() + "[standard.all]\nwithin = 8 min\ntarget = 90%\n")
    # Joining this point to the roads, which comes before any search, would give another refusal.
    (tmp_path / "demand.csv").write_text("id,x,y,weight\nfar,1e6,1e6,1\n")
    assert "500200000 steps of routes" in refusal(command, scenario)


def test_many_bases_give_the_same_rows_for_any_threads_and_fleet(tmp_path):
    scenario = write_city(tmp_path, City(points=300, bases=400, ambulances=25))
    short = "--set=calls.threshold=3 min"
    large = result("tables", scenario, short, "--threads=1")
    small = result("tables", scenario, short, "--threads=3", "--set=fleet.ambulances=19")
    assert small["v"] == large["v"][:20] and small["eta"] == large["eta"][:20]
    assert 0 < large["gap"] < 0.05
    assert any("not bound.tolerance" in warning for warning in large["warnings"])


def test_base_count_has_a_smaller_fleet_than_the_rest(hamlet):
    words = ["variants", hamlet(triangle.FILES), "--only=base_count", "--set=fleet.ambulances=501"]
    assert "at most 500 ambulances" in refusal(*words)


def test_the_docs_give_every_limit():
    header = (ROOT / "src" / "scenario" / "limits.h").read_text()
    page = (ROOT / "docs" / "limits.md").read_text()
    limits = [int(number) for number in re.findall(r"= (\d+)", header)]
    assert limits and [limit for limit in limits if f"| {limit:,} |" not in page] == []
