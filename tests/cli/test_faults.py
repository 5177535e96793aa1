"""Interrupts, full disks, closed pipes and a system that runs out of memory or threads."""

import os
import random
import resource
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import triangle
from helpers import BUILD, HAMLET, PROGRAM, TOWN, run, table, write_files
from workbook_parts import Sheet, xls, xlsx

SHIFTS = "days,start,end,ambulances\nMon-Sun,07:00,19:00,{0}\nMon-Sun,19:00,07:00,{0}\n"
WEEK = """
[period.night]
hours = 22:00-06:00
travel_factor = 0.8
[priority.red]
share = 40%
[priority.green]
share = 60%
[standard.all]
within = 5 min
target = 70%
"""
ROADS = """\
[places]
demand = points.csv
bases = posts.csv
hospitals = posts.csv
unit = km
[travel]
model = roads
nodes = nodes.csv
arcs = arcs.csv
offroad_speed = 20 km/h
[calls]
rate = 1/h
threshold = 4 min
[service]
scene = empirical(file=arcs.csv, column=minutes, unit=min)
transport_probability = 50%
handover = gamma(mean=10 min, sd=5 min)
[fleet]
ambulances = 2
"""
POINTS = Sheet("Points", [["id", "x", "y", "weight"], ["P", 0, 0.1, 3], ["Q", 2, "", 1]],
               merged=[(1, 2, 2, 2)])
FILES = {
    **HAMLET,
    **triangle.FILES,
    "week.ini": triangle.FILES["scenario.ini"] + WEEK,
    "few.csv": SHIFTS.format(2),
    "many.csv": SHIFTS.format(7),
    "roads.ini": ROADS,
    "book.xlsx": xlsx(POINTS),
    "book.xls": xls(POINTS),
    "calls.csv": "Time;On scene;Priority;X;Y\n2026-03-02 10:00;10:07;A;1,5;0\n"
                 "2026-03-02 15:00;15:09;B;3;0\n",
    "points.csv": "id,x,y,weight\nP,0,0.1,3\nQ,2,0.1,1\nR,4,0.1,2\n",
    "posts.csv": "id,x,y\nA,0,0\nB,1,0\nC,4,0\n",
    "nodes.csv": table("id,x,y", [(k, k, 0) for k in range(5)]),
    "arcs.csv": table(
        "from,to,minutes", [arc for k in range(4) for arc in [(k, k + 1, 2), (k + 1, k, 3)]]
    ),
}
COMMANDS = [
    "check roads.ini --format=json",
    "check week.ini",
    "check roads.ini --set=places.demand=book.xlsx#Points --set=places.bases=book.xls",
    "import calls.csv --bases posts.csv --unit km -o out/new --format=json",
    "tables scenario.ini --write-model out/cell --format=csv",
    "bound week.ini --format=json --report out/page.html",
    "sweep scenario.ini --rates 1,2 --fleet 2,3 --plot out/plot.svg -o out/result",
    "sweep roads.ini --vary calls.rate=1/h --vary travel.turnout=9s --format=csv",
    "simulate roads.ini --policy maxcover --trace out/trace.csv --write-policy out/plan.csv",
    "gap scenario.ini --late 30% --format=json",
    "gap roads.ini --strict --policy static --policy dmexclp --report out/page.html",
    "tune week.ini --policy erlang --budget 3 -o out/policy.csv",
    "simulate roads.ini --policy enroute",
    "tune roads.ini --policy adp --budget 2 -o out/policy.csv --format=json",
    "tune scenario.ini --policy nested --budget 4 -o out/policy.csv",
    "tune scenario.ini --policy schmid --budget 4 --penalty mixed -o out/policy.csv",
    "gap roads.ini --policy lookahead --policy pmedian --penalty response --format=json",
    "variants scenario.ini --format=json",
    "bid week.ini few.csv many.csv --report out/page.html",
    "fleet week.ini --format=json",
    "moveup roads.ini --steps out/steps.csv --format=json",
]
ENDLESS = ["bound", TOWN, "--reps=1000000", "--set=run.horizon=100 d", "--threads=1"]


@pytest.fixture(scope="session")
def faulty(tmp_path_factory):
    """Returns the environment that brings about a fault; see faulty.c."""
    if BUILD.name.endswith("sanitize"):
        pytest.skip("the sanitizers bring their own allocator")
    library = tmp_path_factory.mktemp("faulty") / "faulty.so"
    source = Path(__file__).with_name("faulty.c")
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", library, source], check=True)
    return lambda name, value: {**os.environ, "LD_PRELOAD": str(library), name: str(value)}


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def precious(tmp_path):
    """An output file that the test must leave as it was, and with no draft beside it."""
    path = tmp_path / "out" / "result"
    path.parent.mkdir()
    path.write_text("precious")
    yield path
    assert files_in(path.parent) == {path: b"precious"}


def status_of(process, field):
    lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    return dict(line.split(":", 1) for line in lines)[field].strip()


def wait_until(process, condition):
    while not condition():
        assert process.poll() is None
        time.sleep(0.005)


@contextmanager
def started(*words, on_ctrl_c=signal.SIG_DFL):
    """Yields the process once it listens for signals."""
    with subprocess.Popen(
        [PROGRAM, *words],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, on_ctrl_c),
    ) as process:
        try:
            last_handler = 1 << (signal.SIGTERM - 1)
            wait_until(process, lambda: int(status_of(process, "SigCgt"), 16) & last_handler)
            yield process
        finally:
            process.kill()


def ending(process):
    return process.wait(timeout=60), process.stdout.read(), process.stderr.read()


@pytest.mark.parametrize(
    "number, word", [(signal.SIGINT, "interrupted"), (signal.SIGTERM, "terminated")]
)
def test_a_signal_ends_the_work_with_one_line(precious, number, word):
    with started(*ENDLESS, "-o", precious) as process:
        wait_until(process, lambda: status_of(process, "Threads") != "1")
        process.send_signal(number)
        assert ending(process) == (-number, "", f"coverbound: {word}\n")


@pytest.mark.parametrize("words", [["/dev/stdin"], [TOWN, "--set=places.demand=/dev/stdin"]])
def test_ctrl_c_ends_a_wait_for_a_pipe(precious, words):
    with started("bound", *words, "-o", precious) as process:
        process.send_signal(signal.SIGINT)
        assert ending(process) == (-signal.SIGINT, "", "coverbound: interrupted\n")


def test_a_second_signal_does_not_wait_for_the_first():
    with started("bound", "/dev/stdin") as process:
        process.send_signal(signal.SIGINT)
        wait_until(process, lambda: int(status_of(process, "ShdPnd"), 16) == 0)
        process.send_signal(signal.SIGTERM)
        assert ending(process) == (-signal.SIGTERM, "", "coverbound: terminated\n")


def test_a_background_job_goes_on_ignoring_ctrl_c():
    words = ["check", TOWN, "--set=places.bases=/dev/stdin"]
    with started(*words, on_ctrl_c=signal.SIG_IGN) as process:
        process.send_signal(signal.SIGINT)
        printed, _ = process.communicate((TOWN.parent / "bases.csv").read_text())
        assert process.returncode == 0 and "Millbrook" in printed


def test_ctrl_c_during_a_save_leaves_a_whole_file_and_no_draft(hamlet, tmp_path, faulty):
    out = tmp_path / "out"
    out.mkdir()
    run(
        *["bound", hamlet(), "-o", out / "result"],
        env=faulty("SIGNAL_IN_DRAFT", 1),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        status=-signal.SIGINT,
    )
    assert files_in(out) == {out / "result": run("bound", hamlet()).stdout.encode()}


def command_in(folder, command):
    write_files(folder, FILES)
    (folder / "out").mkdir(exist_ok=True)
    return [*command.split(), "--reps=2", "--set=run.horizon=1 d", "--set=bound.step=4 min"]


@pytest.mark.parametrize("command", [command for command in COMMANDS if "out/" in command])
def test_a_full_disk_is_a_failure(tmp_path, precious, command):
    def tiny_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    done = run(*command_in(tmp_path, command), cwd=tmp_path, preexec_fn=tiny_disk, status=1)
    assert "cannot write here: File too large" in done.stderr


@pytest.mark.parametrize(
    "words", [["--help"], ["bound", "--help"], ["check", TOWN], ["check", TOWN, "-o/dev/full"]]
)
def test_a_full_device_or_a_closed_pipe_is_a_failure(words):
    reader, writer = os.pipe()
    os.close(reader)
    with open("/dev/full", "w") as full, open(writer, "w") as pipe:
        for stream in full, pipe:
            assert "cannot write" in run(*words, stdout=stream, status=1).stderr


def test_one_thread_does_the_work_of_those_that_do_not_start(hamlet, faulty):
    words = ["check", hamlet(), "--threads=4"]
    assert run(*words, env=faulty("FAIL_THREAD", 2)).stdout == run(*words).stdout


@pytest.mark.parametrize("first", [1, 2, 5, 10])
def test_no_thread_at_all_is_a_failure(precious, faulty, first):
    words = ["bound", TOWN, "--threads=1", "-o", precious]
    assert "start a thread" in run(*words, env=faulty("FAIL_THREAD", first), status=1).stderr


def attempt(words, folder, environment):
    """Returns how a run ended, and the files that it left."""
    for path in files_in(folder / "out"):
        path.unlink()
    command = [PROGRAM, *words, "--threads=1"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=600)
    return done, files_in(folder / "out")


@pytest.mark.parametrize("command", COMMANDS)
def test_a_failed_allocation_is_reported_or_harmless(tmp_path, faulty, command):
    words = command_in(tmp_path, command)
    sound, sound_files = attempt(words, tmp_path, faulty("FAIL_ALLOCATION", 0))
    assert sound.returncode == 0, sound.stderr
    *warnings, count = sound.stderr.splitlines()
    numbers = range(1, int(count) + 1)
    if not os.environ.get("SLOW_TESTS"):
        numbers = random.Random(command).sample(numbers, 25)
    wrong = []
    for number in numbers:
        done, files = attempt(words, tmp_path, faulty("FAIL_ALLOCATION", number))
        found = (done.returncode, done.stdout, done.stderr.splitlines(), files)
        harmless = found == (0, sound.stdout, warnings, sound_files)
        reported = found[:2] == (1, b"") and b"memory" in done.stderr
        if not (harmless or reported and files.items() <= sound_files.items()):
            wrong.append((number, done.returncode, done.stderr))
    assert wrong == []
