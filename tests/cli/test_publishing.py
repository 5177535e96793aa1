"""Markdown, LaTeX, and plots in each format."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from helpers import TOWN, result, run

SWEEP = ["sweep", TOWN, "--reps=16"]
NAME = r"1. A|b_c & 5% $x^2$ {\y} <i>*"


def shapes(plot, part, tag):
    return ElementTree.parse(plot).findall(f".//{{*}}g[@class='{part}']/{{*}}{tag}")


def corners(shape):
    return [tuple(map(float, pair.split(","))) for pair in shape.get("points").split()]


def words_of(plot):
    return [text.text for text in ElementTree.parse(plot).findall(".//{*}text")]


def test_markdown_and_latex_hold_the_cells_of_the_text(hamlet):
    words = ["sweep", hamlet(), "--rates=1,2", "--fleet=2,3", f"--set=scenario.name={NAME}"]
    text, markdown, latex = (
        run(*words, "--format", form).stdout for form in ("text", "markdown", "latex")
    )
    rows = [line.split() for line in text.splitlines() if re.match(r" +[12] ", line)]
    assert len(rows) == 2
    for row in rows:
        assert "| " + " | ".join(row).replace("*", r"\*") + " |" in markdown
        assert " & ".join(row).replace("%", r"\%").replace("*", "{*}") + r" \\" in latex
    assert "|---:|---:|---:|" in markdown
    assert markdown.startswith(r"1\. A\|b\_c \& 5% \$x\^2\$ {\\y} \<i\>\*")
    assert r"A\textbar{}b\_c \& 5\% \$x\textasciicircum{}2\$ \{\textbackslash{}y\}" in latex
    assert "\\begin{tabular}{rrr}\n\\toprule\n" in latex


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_compiles(hamlet, tmp_path):
    parts = [
        run(command, hamlet(), "--format=latex", f"--set=scenario.name={NAME}").stdout
        for command in ("check", "bound", "gap")
    ]
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "a.tex").write_text("\n".join([preamble, *parts, r"\end{document}"]))
    subprocess.run(["pdflatex", "-halt-on-error", "a"], cwd=tmp_path, check=True, input=b"")


def test_pdf_and_png_show_what_svg_does(tmp_path):
    for name in ("a.svg", "a.pdf", "a.PNG", "b.pdf"):
        run(*SWEEP, "--rates=1,2", "--title=Café <&>", "--plot", tmp_path / name)
    printed = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], text=True)
    assert "Café <&>" in words_of(tmp_path / "a.svg")
    assert all(words in printed for words in words_of(tmp_path / "a.svg"))
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    image = (tmp_path / "a.PNG").read_bytes()
    width = float(ElementTree.parse(tmp_path / "a.svg").getroot().get("width"))
    assert image.startswith(b"\x89PNG") and int.from_bytes(image[16:20], "big") == 2.5 * width


def test_without_cairo_only_svg_is_drawn(tmp_path):
    absent = {**os.environ, "COVERBOUND_CAIRO": str(tmp_path / "absent.so")}
    done = run(*SWEEP, "--rates=1", "--plot", tmp_path / "a.pdf", env=absent, status=2)
    assert "libcairo2" in done.stderr and not (tmp_path / "a.pdf").exists()
    done = run(*SWEEP, "--rates=1", "--plot", tmp_path / "a.jpg", env=absent)
    assert "will hold SVG" in done.stderr and shapes(tmp_path / "a.jpg", "line", "polyline")


def test_a_plot_names_its_fleet_and_rings_overloaded_cells(tmp_path):
    plot = tmp_path / "a.svg"
    rows = result(*SWEEP, "--rates=1,30", "--fleet=3", "--policy=static", "--plot", plot)["rows"]
    assert [row["overloaded"] for row in rows] == [False, True]
    ends = [corners(line)[1] for line in shapes(plot, "line", "polyline")]
    rings = shapes(plot, "overloaded", "circle")
    assert [(float(ring.get("cx")), float(ring.get("cy"))) for ring in rings] == ends
    assert "With 3 ambulances." in words_of(plot)[1] and "Policy static" in words_of(plot)


def test_a_curve_of_the_bounds_own_figures_lies_on_its_line(tmp_path):
    plot, curve = tmp_path / "a.svg", tmp_path / "curve.csv"
    low, high = (row["bound"]["late"] for row in result(*SWEEP, "--rates=1,3")["rows"])
    curve.write_text(f"rate,late,uncertainty\n3,{100 * high}%,{100 * (high - low)}\n1,{low},\n")
    run(*SWEEP, "--rates=1,3", f"--curve=mine={curve}", "--plot", plot)
    bound, mine = map(corners, shapes(plot, "line", "polyline"))
    assert mine == bound and "mine (from elsewhere)" in words_of(plot)
    bars = shapes(plot, "interval", "polyline")
    assert len(bars) == 3 and corners(bars[2])[2] == (bound[1][0], bound[0][1])


@pytest.mark.parametrize(
    "table, expected",
    [
        ("calls,late\n1,2%", "no column 'rate'"),
        ("rate,late\n1,24.8", "24.8%"),
        ("rate,late\n1,2%\n1,3%", "in two rows"),
    ],
)
def test_a_bad_curve_is_refused(hamlet, tmp_path, table, expected):
    (tmp_path / "c.csv").write_text(table)
    flags = [f"--curve=c={tmp_path / 'c.csv'}", "--plot", tmp_path / "a.svg"]
    assert expected in run("sweep", hamlet(), "--rates=1", *flags, status=2).stderr


def test_varied_values_lie_on_a_scale_or_stand_by_name_or_have_lines(hamlet, tmp_path):
    plot = tmp_path / "a.svg"

    def draw(values, *flags):
        varied = [f"--vary=travel.turnout={value}" for value in values]
        run("sweep", hamlet(), *varied, *flags, "--plot", plot)
        return [corners(line) for line in shapes(plot, "line", "polyline")]

    ((first, second, third),) = draw(["40 s", "0 s", "10 s"])
    assert third[0] - first[0] == pytest.approx(4 * (second[0] - first[0]))
    assert "travel.turnout, s" in words_of(plot)
    assert draw(["30 s", "1 min"]) == [] and {"30 s", "1 min"} <= set(words_of(plot))
    assert len(draw(["30 s", "1 min"], "--rates=1,2")) == 2
    assert "travel.turnout=1 min" in words_of(plot)
