"""The tuner, its files, and the policies that are made to be tuned."""

import collections
import csv
import itertools
import signal

import pytest

import triangle
from helpers import SHARED, TOWN, assert_rejected, prose, result, run, settings, table, write_files
from test_faults import SHIFTS, WEEK, ending, started, status_of, wait_until

POLICIES = ["static", "dmexclp", "maxcover", "nested", "erlang", "erlang-plain", "adp", "pmedian",
            "enroute", "lookahead", "schmid:delta=1"]
QUICK = ["--reps=4", "--set=run.horizon=7 d"]

# Three ambulances and four posts along one road, so that every plan can be tried.
VALLEY = {
    "scenario.ini": """\
[places]
demand = demand.csv
bases = bases.csv
unit = km
[travel]
model = straight
speed = 60 km/h
[calls]
rate = 2/h
threshold = 3 min
[service]
scene = exponential(mean=25 min)
transport_probability = 0
[fleet]
ambulances = 3
""",
    "demand.csv": "id,x,y,weight\nP,0,0,3\nQ,7,0,12\nR,14,0,1\nS,21,0,4\n",
    "bases.csv": "id,x,y\nA,0,1\nB,7,1\nC,14,1\nD,21,1\n",
}


def rows_of(path):
    with path.open() as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    "header, plans",
    [
        ("ambulance,base", list(itertools.combinations_with_replacement("ABCD", 3))),
        ("free,adds", list(itertools.product("ABCD", repeat=3))),
    ],
)
@pytest.mark.long
def test_the_tuner_finds_the_best_of_all_plans(tmp_path, header, plans):
    scenario = write_files(tmp_path, VALLEY)
    for plan in plans:
        (tmp_path / "".join(plan)).write_text(table(header, enumerate(plan, 1)))
    every = [f"--policy={''.join(plan)}" for plan in plans]
    tried = result("simulate", scenario, *every, "--reps=100", "--moves=instant", cwd=tmp_path)
    best = min(tried["policies"], key=lambda each: each["policy"]["late"])["name"]
    run("tune", scenario, "--policy=CCC", "-o", "tuned", "--reps=100", "--moves=instant",
        cwd=tmp_path)
    found = [row[header.split(",")[1]] for row in rows_of(tmp_path / "tuned")]
    assert "".join(sorted(found) if header == "ambulance,base" else found) == best


def test_direct_search_mends_bad_weights(tmp_path):
    scenario = write_files(tmp_path, VALLEY)
    weights = [("erlang-plain", "weight", *pair) for pair in zip("ABCD", [1, 0.3, 4, 1])]
    (tmp_path / "bad").write_text(table("policy,parameter,base,value", weights))
    tuned = result("tune", scenario, "--policy=bad", "-o", "good", "--reps=40", cwd=tmp_path)
    assert tuned["improvement"]["ci95"][0] > 0.02


@pytest.mark.parametrize("moves", ["road", "instant"])
@pytest.mark.parametrize("policy", POLICIES)
def test_the_report_is_of_the_file_and_repeats(tmp_path, policy, moves):
    common = [TOWN, "--reps=4", "--set=run.horizon=2 d", f"--moves={moves}"]
    words = ["tune", *common, f"--policy={policy}", "--budget=14", "-o", "tuned.csv"]
    tuned = result(*words, "--threads=1", cwd=tmp_path)
    assert tuned == result(*words, "--threads=3", cwd=tmp_path)
    again = result("gap", *common, "--policy=tuned.csv", f"--policy={policy}", cwd=tmp_path)
    assert [each["policy"] for each in again["policies"]] == [tuned["policy"], tuned["start"]]
    assert tuned["bound"] == again["bound"] and 0 < tuned["evaluations"] <= 14


@pytest.mark.parametrize("policy", POLICIES)
def test_shifts_periods_standards_and_capacities_are_allowed(tmp_path, policy):
    files = {**triangle.FILES, "shifts.csv": SHIFTS.format(3) + "Mon-Fri,09:00,17:00,2\n",
             "bases.csv": "id,capacity\nA,4\nB,1\n"}
    files["scenario.ini"] += WEEK
    flags = [f"--policy={policy}", "--budget=12", *settings(fleet__shifts="shifts.csv"), *QUICK]
    tuned = result("tune", write_files(tmp_path, files), *flags, "-o", "tuned", cwd=tmp_path)
    assert 0 < tuned["standards"][0]["policy"]["late"] < 1


@pytest.mark.parametrize("policy", ["nested", "erlang", "erlang-plain", "enroute", "adp"])
def test_no_instant_policy_beats_the_bound(policy):
    assert result("gap", TOWN, f"--policy={policy}", "--moves=instant", "--reps=20")["gap"][
        "ci95"][1] > 0


def test_a_nested_table_is_kept_with_one_move_an_event(tmp_path):
    run("simulate", TOWN, "--policy=nested", *QUICK, "--trace=trace", "--write-policy=table",
        cwd=tmp_path)
    order = [row["adds"] for row in rows_of(tmp_path / "table")]
    posts = {}
    for time, group in itertools.groupby(rows_of(tmp_path / "trace"), lambda row: row["time"]):
        events = list(group)
        assert sum(event["event"] == "move" for event in events) <= 1
        for event in events:
            if event["event"] == "move" or time == "0":
                posts[event["ambulance"]] = event["place"]
            elif event["event"] == "dispatch":
                posts.pop(event["ambulance"], None)
        assert collections.Counter(posts.values()) == collections.Counter(order[: len(posts)])


def test_plain_erlang_is_the_list_that_it_prints(tmp_path):
    scenario = write_files(tmp_path, VALLEY)
    text = run("tune", scenario, "--policy=erlang-plain", "--budget=20", *QUICK, "-o", "tuned",
               cwd=tmp_path).stdout
    posts = [line.split()[1] for line in text.splitlines()[-3:]]
    (tmp_path / "list").write_text("\n".join(["base", *posts]))
    both = result("simulate", scenario, "--policy=tuned", "--policy=list", *QUICK, cwd=tmp_path)
    assert both["policies"][1]["difference"]["ci95"] == [0, 0]


@pytest.mark.parametrize("policy", ["erlang", "erlang-plain", "enroute", "adp"])
def test_the_fleet_spreads_out_in_an_hour_without_calls(tmp_path, policy):
    profile = table("hour,weight", [(hour, int(hour >= 8)) for hour in range(24)])
    scenario = write_files(tmp_path, {**VALLEY, "profile.csv": profile})
    run("simulate", scenario, f"--policy={policy}", "--set=calls.profile=profile.csv", *QUICK,
        "--trace=trace", cwd=tmp_path)
    posts = {row["place"] for row in rows_of(tmp_path / "trace") if row["time"] == "0"}
    assert {"B", "D"} <= posts


def test_a_file_can_be_the_start(tmp_path):
    scenario = write_files(tmp_path, {**VALLEY, "homes": "base,ambulances\nC,3\n"})
    tuned = result("tune", scenario, "--policy=homes", "-o", "better", *QUICK, cwd=tmp_path)
    assert tuned["policy"]["late"] < 0.5 < 0.9 < tuned["start"]["late"]


@pytest.mark.parametrize("policy", ["erlang", "enroute", "enroute:move_cost=0.0001"])
@pytest.mark.long
def test_the_limit_on_moves_is_kept(tmp_path, policy):
    flags = [f"--policy={policy}", "--max-moves=1.15", "--budget=40", "--reps=10",
             "--set=run.horizon=5 d"]
    tuned = result("tune", TOWN, *flags, "-o", tmp_path / "tuned")
    assert tuned["policy"]["moves_per_call"] < 1.17 < tuned["start"]["moves_per_call"]


def test_moves_that_the_limit_allows_are_taken_up(tmp_path):
    flags = ["--policy=erlang:move_cost=0.5", "--max-moves=1.3", "--budget=60", "--reps=10",
             "--set=run.horizon=5 d"]
    tuned = result("tune", TOWN, *flags, "-o", tmp_path / "tuned")
    assert tuned["start"]["moves_per_call"] < 1.2 < tuned["policy"]["moves_per_call"] < 1.33
    assert tuned["improvement"]["late"] > 0


def test_a_table_that_cannot_keep_the_limit_says_what_can(tmp_path):
    flags = ["--policy=nested", "--max-moves=1.1", "--budget=3", *QUICK]
    assert "erlang and enroute can" in run("tune", TOWN, *flags, "-o", tmp_path / "table").stderr


def test_homes_that_the_roster_gives_are_not_tuned(tmp_path):
    roster = "days,start,end,ambulances,base\nMon-Sun,07:00,19:00,2,A\nMon-Sun,19:00,07:00,2,{}\n"
    rosters = {"all": roster.format("B"), "some": roster.format("")}
    scenario = write_files(tmp_path, {**VALLEY, **rosters})
    words = ["tune", scenario, "--policy=static", "--budget=3", *QUICK, "-o", tmp_path / "homes"]
    assert_rejected([*words, f"--set=fleet.shifts={tmp_path}/all"], "no homes to tune")
    assert "returns there instead" in prose(*words, f"--set=fleet.shifts={tmp_path}/some")


def test_a_table_prints_for_the_wall(tmp_path):
    text = prose("tune", TOWN, "--policy=nested", "--budget=3", *QUICK, "-o", tmp_path / "table")
    assert f"1 {rows_of(tmp_path / 'table')[0]['name']} 2" in text


@pytest.mark.parametrize("policy", ["static", "erlang"])
def test_a_file_is_refused_for_other_bases(tmp_path, policy):
    scenario = write_files(tmp_path, VALLEY)
    run("tune", scenario, f"--policy={policy}", "--budget=1", *QUICK, "-o", tmp_path / "tuned")
    words = ["simulate", scenario, "--policy", tmp_path / "tuned", *QUICK]
    header, *bases = VALLEY["bases.csv"].splitlines()
    write_files(tmp_path, {"bases.csv": "\n".join([header, *reversed(bases)])})
    run(*words)
    for other in ([*bases, "E,3,3"], [*bases[1:], "A,5,5"]):
        write_files(tmp_path, {"bases.csv": "\n".join([header, *other])})
        assert_rejected(words, "other bases")


@pytest.mark.parametrize(
    "rows, expected",
    [
        ("erlong,q,,0.3", "name of a policy"),
        ("dmexclp,q,,2", "from 0 to 0.999"),
        ("dmexclp,q,,0.2\ndmexclp,q,,0.3", "at most once"),
        ("dmexclp,q,,0.2\nerlang,q,,0.3", "same policy"),
        ("erlang,weight,B1,1", "no weight for 'B2'"),
        ("erlang,weight,Z,1", "'Z'"),
        ("dmexclp,q,B1,0.2", "the same for all bases"),
    ],
)
def test_bad_parameter_files(tmp_path, rows, expected):
    (tmp_path / "file").write_text("policy,parameter,base,value\n" + rows)
    assert_rejected(["simulate", TOWN, "--policy", tmp_path / "file"], expected)


def test_a_file_may_leave_out_all_the_weights(tmp_path):
    (tmp_path / "file").write_text("policy,parameter,value\nerlang,patience,5\n")
    policies = ["--policy=file", "--policy=erlang:patience=5"]
    both = result("simulate", TOWN, *policies, *QUICK, cwd=tmp_path)
    assert both["policies"][1]["difference"]["ci95"] == [0, 0]


def test_weights_need_a_column_of_bases(tmp_path):
    (tmp_path / "file").write_text("policy,parameter,value\nerlang,weight,2\n")
    assert_rejected(["simulate", TOWN, "--policy", tmp_path / "file"], "line 1", "'base'")


@pytest.mark.parametrize(
    "flags, expected",
    [
        ("--policy=erlang", "-o FILE"),
        ("-o tuned", "one policy"),
        ("--policy=random -o tuned", "nothing to tune"),
        ("--policy=adp:samples=2.5 -o tuned", "whole number"),
        ("--policy=erlang -o nowhere/tuned", "cannot write"),
        ("--policy=erlang -o tuned --budget=soon", "10min"),
        ("--policy=erlang -o tuned --max-moves=0.5", "at least 1"),
        (f"--policy=erlang -o {TOWN}", "one of the inputs"),
    ],
)
def test_bad_usage(flags, expected):
    assert_rejected(["tune", TOWN, *flags.split()], expected)


def test_an_interrupt_keeps_the_best_so_far(tmp_path):
    words = [TOWN, "--policy=maxcover", "--budget=1h", "-o", tmp_path / "tuned"]
    with started("tune", *words) as process:
        wait_until(process, lambda: int(status_of(process, "voluntary_ctxt_switches")) > 40)
        process.send_signal(signal.SIGINT)
        status, text, warnings = ending(process)
    assert status == 0 and "Tuned" in text and "interrupted" in warnings
    run("simulate", TOWN, "--policy", tmp_path / "tuned", *QUICK)


def test_an_interrupt_after_the_search_only_shortens_the_report(tmp_path):
    words = [TOWN, "--policy=maxcover", "--budget=1", "--reps=100000", "-o", tmp_path / "tuned"]
    with started("tune", *words) as process:
        wait_until(process, (tmp_path / "tuned").exists)
        process.send_signal(signal.SIGINT)
        status, text, _ = ending(process)
    assert status == 0 and "Tuned" in text and "100,000" not in text


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.long
def test_the_policies_beat_their_rivals_on_edmonton():
    names = ["dmexclp", "erlang", "static", "nested", "enroute"]
    scenario = SHARED / "cities" / "edmonton" / "scenario.ini"
    found = result("simulate", scenario, "--reps=20", *[f"--policy={name}" for name in names])
    _, erlang, static, nested, enroute = [each.get("difference") for each in found["policies"]]
    assert erlang["ci95"][1] < 0 and nested["ci95"][1] < static["ci95"][0]
    assert enroute["ci95"][1] < erlang["ci95"][0]


def test_the_start_is_never_overwritten(tmp_path):
    start = tmp_path / "start.csv"
    run("simulate", TOWN, "--policy=nested", "--write-policy", start, *QUICK)
    assert_rejected(["tune", TOWN, "--policy", start, "-o", start], "one of the inputs")
    assert_rejected(["tune", TOWN, "--policy=adp", "-o", start, "--report", start], "two outputs")


def test_a_search_that_finds_nothing_says_so(tmp_path):
    text = prose("tune", TOWN, "--policy=nested", "--budget=1", *QUICK, "-o", tmp_path / "same.csv")
    assert "found nothing better than nested" in text and "larger --budget" in text


def test_a_search_that_has_tried_everything_asks_for_no_more(tmp_path):
    scenario = write_files(tmp_path, {**VALLEY, "homes": "base,ambulances\nB,1\n"})
    text = prose("tune", scenario, "--set=fleet.ambulances=1", "--set=calls.rate=0.2/h", *QUICK,
                 "--policy", tmp_path / "homes", "-o", tmp_path / "same")
    assert "no change helped" in text and "larger --budget" not in text
