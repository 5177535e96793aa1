"""Runs the command, and writes the scenarios that the tests give it."""

import json
import os
import re
import resource
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("COVERBOUND_BUILD", "build")
PROGRAM = BUILD / "coverbound"
SHARED = ROOT.parent / "shared"
TOWN = ROOT / "data" / "town" / "scenario.ini"

# Two stations and four farms, in seconds. The limit is 450 s, and nothing reaches Moor in time.
HAMLET = {
    "scenario.ini": """\
[scenario]
name = Hamlet
[places]
demand = demand.csv
bases = bases.csv
hospitals = hospitals.csv
[travel]
model = matrix
times = times.csv
unit = s
[calls]
rate = 0.3/h
threshold = 7:30
[service]
scene = exponential(mean=15 min)
transport_probability = 60%
handover = constant(value=25 min)
[fleet]
ambulances = 2
""",
    "demand.csv": "id,weight\nMill,45\nFord,25\nGlen,25\nMoor,5\n",
    "bases.csv": "id\nWest\nEast\n",
    "hospitals.csv": "id\nClinic\n",
    "times.csv": """\
from,to,time
West,Mill,450
West,Ford,451
West,Glen,200
West,Moor,1500
East,Mill,800
East,Ford,120
East,Glen,330
East,Moor,1400
Mill,Clinic,300
Ford,Clinic,500
Glen,Clinic,180
Moor,Clinic,1600
""",
}


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / "scenario.ini"


def code_block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.S)[1]


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def settings(**values):
    """Turns calls__rate="2/h" into --set calls.rate=2/h."""
    return [f"--set={key.replace('__', '.')}={value}" for key, value in values.items()]


def run(*words, status=0, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 600, **options}
    done = subprocess.run([PROGRAM, *map(str, words)], text=True, errors="replace", **options)
    assert done.returncode == status, done.stderr
    return done


def limit_memory():
    """For `preexec_fn`: as `ulimit -v` with 200 MB, unless ASan needs its terabytes."""
    if b"__asan_init" not in PROGRAM.read_bytes():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))


def result(*words, **options):
    return json.loads(run(*words, "--format", "json", **options).stdout)


def prose(*words):
    """The text output, without its line breaks."""
    return " ".join(run(*words).stdout.split())


def assert_rejected(words, *expected):
    done = run(*words, status=2)
    assert done.stdout == ""
    for text in expected:
        assert text in done.stderr


def standard_error(estimate):
    return (estimate["ci95"][1] - estimate["ci95"][0]) / (2 * 1.96)
