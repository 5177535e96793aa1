"""The product as it is installed, from a clean copy of the sources."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from helpers import ROOT, code_block

# What the make that runs these tests was given must not reach the one that they run.
PLAIN = {name: os.environ[name] for name in ("PATH", "HOME", "TMPDIR") if name in os.environ}
JOBS = f"-j{os.cpu_count()}"


def output(*words, cwd=None, **variables):
    done = subprocess.run(words, cwd=cwd, env=PLAIN | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def make(source, *words, **variables):
    return output("make", "-s", JOBS, "CFLAGS=-O0", *words, cwd=source, **variables)


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source") / "coverbound"
    if (ROOT / ".git").exists():
        output("git", "clone", "--quiet", ROOT, folder)
    else:
        shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns("build", ".*"))
    return folder


@pytest.fixture(scope="module")
def prefix(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix") / "my tools"
    make(source, "install", f"PREFIX={folder}", "LDCONFIG=true")
    return folder


@pytest.fixture
def elsewhere(source, prefix, tmp_path):
    """A folder with the example in it, while the sources are out of reach."""
    hidden = source.rename(source.with_name("hidden"))
    try:
        output(prefix / "bin/coverbound", "example", tmp_path)
        yield tmp_path
    finally:
        hidden.rename(source)


def bound_in(folder, program):
    printed = output(program, "bound", "scenario.ini", "--format=json", cwd=folder)
    return json.loads(printed)["bound"]


def help_of(prefix, *topic):
    return output(prefix / "bin/coverbound", "help", *topic)


def commands_of(prefix):
    return set(re.findall(r"^ {4,}coverbound (\w+)", help_of(prefix), re.M))


def test_the_program_runs_from_elsewhere(prefix, elsewhere):
    # High Farm, with 200 of the 16,000 calls, is beyond every base.
    assert 200 / 16000 < bound_in(elsewhere, prefix / "bin/coverbound")["late"] < 0.05


@pytest.mark.parametrize("library, table", [("libcoverbound.so", "-D"), ("libcoverbound.a", "-g")])
def test_the_libraries_export_just_what_the_headers_declare(prefix, library, table):
    headers = "".join(path.read_text() for path in (prefix / "include/coverbound").iterdir())
    declared = set(re.findall(r"^\w[\w *]*\b(cb_\w+)\(", headers, re.M))
    symbols = output("nm", table, "--defined-only", prefix / "lib" / library)
    assert "cb_bound_compute" in declared
    assert set(re.findall(r"^\w+ \w (\S+)", symbols, re.M)) == declared


@pytest.mark.parametrize("static", [False, True])
def test_a_c_program_builds_with_pkg_config(prefix, elsewhere, static):
    (elsewhere / "example.c").write_text(code_block("docs/api.md", "c"))
    query = ["pkg-config", "--cflags", "--libs", "coverbound", *["--static"] * static]
    flags = shlex.split(output(*query, PKG_CONFIG_PATH=prefix / "lib/pkgconfig"))
    archive = ["-l:libcoverbound.a", "-Wl,--as-needed"] * static
    output("cc", "-Wall", "-Werror", "example.c", *archive, *flags, cwd=elsewhere)
    needs = output("readelf", "--dynamic", elsewhere / "a.out")
    assert ("[libcoverbound.so.0]" in needs) != static
    printed = output("./a.out", "scenario.ini", cwd=elsewhere, LD_LIBRARY_PATH=prefix / "lib")
    expected = bound_in(elsewhere, prefix / "bin/coverbound")["late"]
    assert float(printed) == pytest.approx(expected, abs=1e-6)


def test_the_man_page_has_every_command_flag_and_key(prefix):
    page = prefix / "share/man/man1/coverbound.1"
    done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", page], capture_output=True)
    text = done.stdout.decode()
    assert done.stderr == b"" and "@" not in text
    entries = re.findall(r"^\w+\.[\w.]+", help_of(prefix, "keys"), re.M)
    for command in commands_of(prefix):
        entries += [command, *re.findall(r"^  ((?:-\w, )?--\S+)", help_of(prefix, command), re.M)]
    assert len(entries) > 100
    assert [entry for entry in entries if not re.search(rf"^ +{entry}\s", text, re.M)] == []


def completions(prefix, *words):
    script = """
        source "$1"
        COMP_WORDS=("${@:2}")
        COMP_CWORD=$(($# - 2))
        _coverbound "$2" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}"
    """
    path = prefix / "share/bash-completion/completions/coverbound"
    return set(output("bash", "-c", script, "-", path, prefix / "bin/coverbound", *words).split())


def test_completion_offers_every_command(prefix):
    assert completions(prefix, "") == commands_of(prefix) | {"help", "--help", "--version"}


@pytest.mark.parametrize(
    "words, expected",
    [
        (["example", "--"], {"--format", "--help"}),
        (["sweep", "a.ini", "--ra"], {"--rates"}),
        (["bound", "--format", ""], {"text", "json", "csv", "markdown", "latex"}),
        (["gap", "--moves", "=", "r"], {"road"}),
        (["bound", "--set", "calls.ra"], {"calls.rate="}),
        (["help", "k"], {"keys"}),
        (["gap", "--policy", "erl"], {"erlang", "erlang-plain"}),
        (["gap", "--penalty", "lat"], {"late", "lateness"}),
        (["gap", "--report", ""], set()),
        (["bound", ""], set()),
    ],
)
def test_completion_follows_the_command(prefix, words, expected):
    assert completions(prefix, *words) == expected


def test_a_staged_install_names_its_final_place_and_can_be_undone(source, tmp_path):
    places = [f"DESTDIR={tmp_path}", "PREFIX=/opt/cb", "LIBDIR=/opt/cb/lib64"]
    (source / "build").mkdir(exist_ok=True)
    (source / "build" / "coverbound.html").write_text("as if make web had built it")
    make(source, "install", *places)
    (source / "build" / "coverbound.html").unlink()
    assert "opt/cb/share/coverbound/coverbound.html" in files_under(tmp_path)
    assert {"opt/cb/bin/coverbound", "opt/cb/lib64/libcoverbound.so.0"} <= files_under(tmp_path)
    description = (tmp_path / "opt/cb/lib64/pkgconfig/coverbound.pc").read_text()
    assert "libdir=/opt/cb/lib64\n" in description and str(tmp_path) not in description
    make(source, "uninstall", *places)
    assert files_under(tmp_path) == set()


@pytest.fixture(scope="module")
def python(source, prefix, tmp_path_factory):
    """A scratch environment with the package, which is linked from the objects of `prefix`."""
    folder = tmp_path_factory.mktemp("environment")
    output(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder)
    install = ["-m", "pip", "install", "--no-index", "--no-cache-dir", "."]
    output(folder / "bin/python", *install, cwd=source, CFLAGS="-O0")
    return folder / "bin/python"


def test_the_python_package_runs_from_elsewhere(python, prefix, elsewhere):
    script = "import coverbound; print(coverbound.Scenario('scenario.ini').bound().to_text('json'))"
    found = json.loads(output(python, "-c", script, cwd=elsewhere))
    assert found["bound"] == bound_in(elsewhere, prefix / "bin/coverbound")


def test_the_researchers_script_runs_from_elsewhere(python, elsewhere):
    assert "MostCover" in output(python, ROOT / "examples/research.py", cwd=elsewhere)
    assert "MostCover" in (elsewhere / "bound.svg").read_text()


def test_the_source_archive_names_the_packages_that_it_lacks(source, tmp_path):
    def hook(name, folder, **variables):
        script = f"import python_backend; print(python_backend.{name}({str(tmp_path)!r}))"
        variables = PLAIN | {"PYTHONPATH": "packaging"} | variables
        command = [sys.executable, "-B", "-c", script]
        return subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)

    name = hook("build_sdist", source).stdout.strip()
    output("tar", "-xf", name, cwd=tmp_path)
    for tool in "make", "dpkg-query":
        (tmp_path / tool).symlink_to(shutil.which("false"))
    unpacked = tmp_path / name.removesuffix(".tar.gz")
    done = hook("build_wheel", unpacked, PATH=f"{tmp_path}:{PLAIN['PATH']}")
    assert done.returncode == 1 and re.search("apt install .*libglpk-dev", done.stderr)


@pytest.mark.skipif("SLOW_TESTS" not in os.environ, reason="set SLOW_TESTS=1 to run it")
def test_pip_installs_from_a_git_address(source, tmp_path):
    if not (source / ".git").exists():
        pytest.skip("the sources are not a repository")
    install = [sys.executable, "-m", "pip", "install", "--no-index", "--no-cache-dir", "--target"]
    output(*install, tmp_path, f"git+{source.as_uri()}", CFLAGS="-O0")
    script = "import coverbound; print(coverbound.example('city'))"
    assert "scenario.ini" in output(sys.executable, "-c", script, cwd=tmp_path)


@pytest.mark.skipif("SLOW_TESTS" not in os.environ, reason="set SLOW_TESTS=1 to run it")
@pytest.mark.skipif(not shutil.which("dh"), reason="debhelper is absent")
def test_the_debian_package_holds_a_program_that_runs(source, tmp_path):
    make(source, "deb", DEB_BUILD_OPTIONS="noopt noautodbgsym")
    packages = {path.name.split("_")[0]: path for path in source.glob("build/deb/*.deb")}
    assert set(packages) == {"coverbound", "libcoverbound0", "libcoverbound-dev"}
    assert "libglpk" in output("dpkg-deb", "--field", packages["coverbound"], "Depends")
    output("dpkg-deb", "--extract", packages["coverbound"], tmp_path)
    town = tmp_path / "usr/share/doc/coverbound/data/town"
    assert bound_in(town, tmp_path / "usr/bin/coverbound")["kind"] == "bases-only"
