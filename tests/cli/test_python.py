"""The Python package gives what the command gives, and survives what it is given."""

import copy
import gc
import io
import math
import pickle
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pandas
import pytest

from helpers import HAMLET, PROGRAM, ROOT, result
from python_package import ENVIRONMENT, coverbound

pytestmark = pytest.mark.filterwarnings("ignore::coverbound.InputWarning")

QUICK = {"run.replications": 4}
REFUSALS = (TypeError, ValueError, coverbound.Error)


@pytest.fixture
def city(hamlet):
    return coverbound.Scenario(hamlet(), QUICK)


@pytest.mark.parametrize(
    "command, keywords, flags",
    [
        ("check", {}, ""),
        ("tables", {"penalty": "response"}, "--penalty response"),
        ("bound", {"seed": 7, "settings": {"calls.rate": "1/h"}}, "--seed 7 --set calls.rate=1/h"),
        ("sweep", {"rates": "0.1:0.3:0.1", "fleet": range(2, 4)}, "--rates .1,.2,.3 --fleet 2,3"),
        (
            "sweep",
            {"vary": {"calls.threshold": ["6min", "9min"]}, "policy": "static"},
            "--vary calls.threshold=6min --vary calls.threshold=9min --policy static",
        ),
        ("simulate", {"policy": ["static", "dmexclp"]}, "--policy static --policy dmexclp"),
        ("gap", {"late": ["mine=24.8%+-0.4", 0.3]}, "--late mine=24.8%+-0.4 --late 0.3"),
        ("gap", {"late": {"mine": (0.25, 0.01)}}, "--late mine=0.25+-0.01"),
        ("simulate", {"warm_up": "2d", "moves": "instant"}, "--warm-up 2d --moves instant"),
        ("sites", {}, ""),
        ("variants", {"only": ["bases", "published"]}, "--only bases,published"),
    ],
)
def test_a_method_gives_the_json_of_its_command(city, hamlet, command, keywords, flags):
    expected = result(command, hamlet(), "--reps=4", *flags.split())
    assert getattr(city, command)(**keywords).to_dict() == expected


def test_every_command_and_option_has_its_keyword():
    def help_of(*topic):
        return subprocess.check_output([PROGRAM, "help", *topic], text=True)

    commands = set(re.findall(r"^ {4,}coverbound (\w+)", help_of(), re.M))
    common = {"set", "format", "output", "help", *coverbound._command.Command.KEYWORDS}
    assert len(commands) > 10
    for command in commands - {"example", "import", "validate"}:
        flags = set(re.findall(r"^  --([\w-]+)", help_of(command), re.M)) - common
        keywords = set(getattr(coverbound.Scenario, command).__annotations__)
        assert {flag.replace("-", "_") for flag in flags} <= keywords, command


def test_the_prototypes_are_those_of_the_headers():
    headers = "".join(path.read_text() for path in ROOT.glob("include/coverbound/*.h"))
    plain = {"size_t": "size", "cb_format": "int", "cb_moves": "int", "const char *": "text"}

    def kind(declared):
        declared = re.sub(r"\w+$", "", declared.strip()).strip()
        is_pointer = "*" in declared or declared.endswith(("_function", "cb_progress"))
        return plain.get(declared, "pointer" if is_pointer else declared)

    for name in coverbound._prototypes.PROTOTYPES:
        returned, listed = re.findall(rf"^(\w[\w *]*?){name}\((.*?)\);", headers, re.M | re.S)[0]
        function = coverbound._library._declared(name)[0]
        types = coverbound._library.TYPES | {"cb_status": coverbound._library.TYPES["int"]}
        arguments = [] if listed == "void" else [types[kind(each)] for each in listed.split(",")]
        assert function.argtypes == arguments, name
        assert function.restype == types[kind(returned + name)], name


def test_a_result_has_the_other_forms(city, hamlet, tmp_path):
    swept = city.sweep(fleet=[2, 3], report=tmp_path / "a.html")
    words = [PROGRAM, "sweep", hamlet(), "--reps=4", "--fleet=2,3"]
    assert str(swept) == subprocess.check_output(words, text=True)
    table = pandas.read_csv(io.BytesIO(subprocess.check_output([*words, "--format=csv"])))
    pandas.testing.assert_frame_equal(swept.to_pandas(), table)
    assert "Hamlet" in swept._repr_html_() and "Hamlet" in (tmp_path / "a.html").read_text()


def test_a_frame_is_laid_over_a_plot_as_its_file_is(city, hamlet, tmp_path):
    mine = pandas.DataFrame({"rate": [0.2, 0.4], "late": [0.2, 0.3]})
    mine.to_csv(tmp_path / "mine.csv", index=False)
    city.sweep(rates=[0.2, 0.4], curve={"mine": mine}, title="Ours", plot=tmp_path / "a.svg")
    flags = [f"--curve=mine={tmp_path}/mine.csv", "--title=Ours", f"--plot={tmp_path}/b.svg"]
    result("sweep", hamlet(), "--reps=4", "--rates=0.2,0.4", *flags)
    assert (tmp_path / "a.svg").read_text() == (tmp_path / "b.svg").read_text()


def test_the_tables_are_arrays_that_outlive_their_scenario(hamlet):
    tables = coverbound.Scenario(hamlet()).tables()
    gc.collect()
    # West reaches Mill and Glen, and East adds Ford.
    assert tables.v()[1:] == pytest.approx([0.3, 0.05])
    assert tables.eta().shape == (3, len(tables.grid()))
    assert tables.eta() == pytest.approx(numpy.array(tables.to_dict()["eta"]))


def test_bids_need_no_fleet_in_the_scenario(hamlet, tmp_path):
    standard = "[standard.all]\nwithin = 7:30\ntarget = 99%\n"
    text = HAMLET["scenario.ini"].replace("[fleet]\nambulances = 2\n", standard)
    roster = "days,start,end,ambulances\nMon-Sun,0:00,24:00,2\n"
    path = hamlet({"scenario.ini": text, "a.csv": roster})
    contract = coverbound.Scenario(path, QUICK)
    found = contract.bid(tmp_path / "a.csv", price={"a": 5}, relief=8).to_dict()
    assert found == result("bid", path, tmp_path / "a.csv", "--reps=4", "--price=a=5", "--relief=8")
    with pytest.raises(coverbound.InputError, match="ambulances"):
        contract.bound()
    assert contract.derive({"fleet.ambulances": 3}).ambulances == 3


def test_frames_and_arrays_give_what_their_files_give(city, tmp_path):
    long = pandas.read_csv(tmp_path / "times.csv")
    wide = long.pivot(index="from", columns="to", values="time")
    demand = pandas.read_csv(tmp_path / "demand.csv", index_col="id").astype(float)
    bases = numpy.array([("West",), ("East",)], dtype=[("id", "U4")])
    expected = city.bound().to_dict()["bound"]
    for times in long, coverbound.Matrix(wide):
        tables = {"places.demand": demand, "places.bases": bases, "travel.times": times}
        found = coverbound.Scenario(tmp_path / "scenario.ini", QUICK | tables).bound().to_dict()
        assert found["bound"] == expected
        assert "demand.csv" not in str(found["inputs"])


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs/python.md").read_text()
    for example in re.findall(r"```python\n(.*?)```", manual, re.S)[:2]:
        exec(example, {})
    assert "[0.2 0. ]" in capsys.readouterr().out and (tmp_path / "sweep.svg").exists()


def test_bad_input_has_the_message_of_the_command(hamlet):
    path = hamlet({"demand.csv": "id,weight\nMill,45\nFord,many\n"})
    with pytest.raises(coverbound.InputError) as raised:
        coverbound.Scenario(path)
    printed = subprocess.run([PROGRAM, "check", path], capture_output=True, text=True).stderr
    assert printed == f"coverbound: {raised.value}\n"
    assert raised.value.problems[0].line == 3


@pytest.mark.parametrize(
    "settings",
    [
        {"places.demand": {"id": ["Mill", "Ford"], "weight": [1.0]}},
        {"places.demand": {"id": ["Mill\0"], "weight": [1]}},
        {"places.demand": {"id": ["Mill"], "weight": [math.inf]}},
        {"places.demand": pandas.DataFrame()},
        {"travel.times": coverbound.Matrix([[1, 2], [3]], "ab", "cd")},
        {"travel.times": coverbound.Matrix([[1, 2]], "ab", "cd")},
        {"fleet.ambulances": 2**32 + 2},
    ],
)
def test_bad_tables_and_settings_are_refused(city, settings):
    with pytest.raises(coverbound.InputError):
        city.derive(settings)


@pytest.mark.parametrize("value", [math.nan, math.inf, -1, 10**400, "a\0b", b"a", [[1]], object()])
def test_no_keyword_takes_nonsense(city, value):
    keywords = {
        city.bound: "reps seed precision penalty threads settings progress report",
        city.sweep: "rates fleet vary",
        city.gap: "policy moves late",
        city.variants: "only away",
        city.tune: "budget max_moves",
        city.bid: "price bases relief",
    }
    for method, names in keywords.items():
        for name in names.split():
            with pytest.raises(REFUSALS):
                method(**{name: value})
    for function in coverbound.Scenario, coverbound.Result, city.validate, city.tables().v:
        with pytest.raises(REFUSALS):
            str(function(value))


def test_copies_share_what_cannot_be_pickled(hamlet):
    original = coverbound.Scenario(hamlet(), QUICK)
    expected = original.bound().to_dict()
    copies = [copy.copy(original), copy.deepcopy(original)]
    with pytest.raises(TypeError, match="pickled"):
        pickle.dumps(original)
    del original
    gc.collect()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda each: each.bound().to_dict(), copies * 2)) == [expected] * 4


def test_a_scenario_that_was_collected_is_refused(hamlet):
    kept = []

    class Keeper:
        def __del__(self):
            kept.append(self.city)

    keeper = Keeper()
    keeper.city, keeper.cycle = coverbound.Scenario(hamlet()), keeper
    del keeper
    gc.collect()
    with pytest.raises(coverbound.Error, match="freed"):
        kept[0].bound()


def test_an_exception_in_progress_comes_out(city):
    with pytest.raises(ZeroDivisionError):
        city.bound(progress=lambda stage, done: 1 / 0)


def test_ctrl_c_ends_a_long_run(city):
    def interrupt_once(stage, done):
        if once.acquire(blocking=False):
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    once = threading.Lock()
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            city.simulate(reps=10**6, settings={"run.horizon": "100 d"}, progress=interrupt_once)
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert city.bound().to_dict()["replications"] == 4


def test_it_needs_neither_pandas_nor_numpy_and_gsl_does_not_abort(hamlet):
    script = """if True:
        import ctypes, sys
        sys.modules.update(numpy=None, pandas=None)
        import coverbound
        coverbound._library.library.gsl_sf_exp(ctypes.c_double(-1e6))
        print(coverbound.Scenario(sys.argv[1]).bound(reps=2))
    """
    command = [sys.executable, "-c", script, hamlet()]
    assert "Hamlet" in subprocess.check_output(command, env=ENVIRONMENT, text=True)


def test_import_and_validate_take_their_options(tmp_path):
    coverbound.example(tmp_path)
    calls, bases, made = tmp_path / "calls.csv", tmp_path / "bases.csv", tmp_path / "made"
    options = {"bases": bases, "unit": "km", "speed": "45km/h", "settings": {"run.seed": 3}}
    found = coverbound.import_calls(calls, made, **options).to_dict()
    flags = ["--bases", bases, "--unit=km", "--speed=45km/h", "--set=run.seed=3"]
    assert found == result("import", calls, "-o", made, *flags)
    replayed = coverbound.Scenario(made / "scenario.ini").validate(calls, reps=2, unit="km")
    assert replayed.to_dict() == result("validate", made / "scenario.ini", calls, "--reps=2")
