"""Files give the same result however they were saved, or a message that names the doubt."""

import gzip
import random
import re

import pytest

from helpers import HAMLET, SHARED, assert_rejected, result, settings

TIMES = [
    ["from", "Mill", "Ford", "Glen", "Mühle", "Clinic"],
    ["West", "450", "451.5", "200.25", "1500", ""],
    ["East", "800", "120", "330.125", "1400", ""],
    ["Mill", "", "", "", "", "300"],
    ["Ford", "", "", "", "", "500"],
    ["Glen", "", "", "", "", "180"],
    ["Mühle", "", "", "", "", "1600"],
]
TABLES = {
    "demand.csv": [["id", "weight"], ["Mill", "4.5"], ["Ford", "2.5"], ["Glen", "2.5"],
                   ["Mühle", "0.5"]],
    "bases.csv": [["id"], ["West"], ["East"]],
    "hospitals.csv": [["id"], ["Clinic"]],
    "times.csv": TIMES,
}


def save(rows, chance):
    """Writes a table in a random one of the ways in which people do."""
    separator = chance.choice(",;\t|")
    rows = [[chance.choice([str.upper, str.lower, str])(cell) for cell in rows[0]], *rows[1:]]
    if chance.random() < 0.5:
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    if chance.random() < 0.5:
        rows = [row + ["Remark" if row is rows[0] else 'say "no", twice'] for row in rows]
    if chance.random() < 0.3:
        rows = [row[::-1] for row in rows]
    blank = chance.choice(["", " ", "\u00a0"])
    quote_all = chance.random() < 0.3

    def cell_text(cell):
        if quote_all or separator in cell or '"' in cell:
            return '"' + cell.replace('"', '""') + '"'
        return blank + cell + blank

    lines = [separator.join(map(cell_text, row)) for row in rows]
    lines.insert(chance.randint(1, len(lines)), separator * (len(rows[0]) - 1))
    title = chance.choice([[], ["Valley service, 2026", ""], [f"sep={separator}"], ["# by hand"]])
    text = chance.choice(["\n", "\r\n", "\r"]).join(title + lines)
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    return chance.choice([bytes, gzip.compress])(text.encode(encoding))


def figures(scenario, *flags):
    tables = result("tables", scenario, *flags)
    return tables["v"], tables["eta"], tables["sites"]


@pytest.mark.parametrize("name", TABLES)
def test_every_way_of_saving_a_table_gives_the_same_figures(hamlet, name):
    plain = {each: "\n".join(map(",".join, rows)) for each, rows in TABLES.items()}
    expected = figures(hamlet(plain))
    assert expected[0] == pytest.approx([0.3, 0.3, 0.05])
    chance = random.Random(name)
    for _ in range(40):
        content = save(TABLES[name], chance)
        assert figures(hamlet({**plain, name: content})) == expected, content


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_scenario_from_a_word_processor(hamlet, encoding):
    text = HAMLET["scenario.ini"].replace("Hamlet", "“Mühle ; Tal”").replace(" = ", "\u00a0= ")
    text = text.replace("0.3/h", "0,3/H").replace("mean=15 min", "MEAN=14,5 min")
    text = text.replace("constant(value=25 min)", "gamma(mean=25,5 min; sd=2 min)")
    content = ("Valley service\nExported: today\n" + text).replace("\n", "\r\n").encode(encoding)
    read = result("check", hamlet({"scenario.ini": content}))
    assert (read["name"], read["mean_scene"]) == ("Mühle ; Tal", 14.5)
    assert (read["rate"], read["mean_handover"]) == pytest.approx((0.3, 25.5))


@pytest.mark.parametrize(
    "separator, weights, total",
    [
        (";", ["1.234,5", "2.000", "7"], 3241.5),
        (";", ["1,250", "0,5"], 1.75),
        (",", ['"1,234.5"', '"2,000"'], 3234.5),
        (",", ['"1,234,000"', '"2,000"'], 1236000),
        (",", ["1.250", "3"], 4.25),
        (";", ["1\u00a0234,5", "1'000"], 2234.5),
        ("\t", ["1,5E+02", "2"], 152),
        (";", ["1.250", "980"], None),
        ("\t", ["1.250", "980"], None),
        ("|", ["1.250", "980"], None),
        (";", ["1,250", "980"], None),
        (",", ['"1,250"', "980"], None),
    ],
)
def test_thousands_and_decimals(hamlet, separator, weights, total):
    rows = zip(["id", "Mill", "Ford", "Glen"], ["weight", *weights])
    scenario = hamlet({"demand.csv": "\n".join(map(separator.join, rows))})
    if total is None:
        assert_rejected(["check", scenario], "line 2", "decimals or thousands")
    else:
        assert result("check", scenario)["total_weight"] == total


def test_ids_that_a_data_frame_made_into_decimals_still_match(hamlet):
    times = HAMLET["times.csv"].replace("West", "1").replace("East", "2")
    tables = result("tables", hamlet({"times.csv": times, "bases.csv": "id\n1.0\n2.0\n"}))
    assert tables["sites"][2] == ["1", "2"]


@pytest.mark.parametrize("bases", ["Our posts\nWest\nStation", "# id\nStation\nWest",
                                   "# our posts\nWest\nStation"])
def test_a_list_never_loses_a_row_that_looks_like_a_header(hamlet, bases):
    times = HAMLET["times.csv"].replace("East", "Station")
    files = {"times.csv": times, "bases.csv": bases}
    assert result("check", hamlet(files))["bases"] == 2


def test_a_column_of_decimal_commas_is_one_column(hamlet, tmp_path):
    (tmp_path / "scene.csv").write_text("stay\n12,5\n13,5\n10\n")
    law = settings(service__scene=f"empirical(file={tmp_path}/scene.csv, column=stay, unit=min)")
    assert result("check", hamlet(), *law)["mean_scene"] == 12


def test_comments_above_a_list_are_passed_over(hamlet, tmp_path):
    (tmp_path / "scene.csv").write_text("# Exported today\n# by hand\nstay\n11\n13\n")
    law = settings(service__scene=f"empirical(file={tmp_path}/scene.csv, column=stay, unit=min)")
    assert result("check", hamlet(), *law)["mean_scene"] == 12


def test_a_unit_in_a_header_must_be_the_one_that_is_given(hamlet, tmp_path):
    (tmp_path / "scene.csv").write_text("stay_s\n660\n780\n")
    law = f"--set=service.scene=empirical(file={tmp_path}/scene.csv, column=stay_s, unit="
    assert result("check", hamlet(), law + "s)")["mean_scene"] == 12
    assert_rejected(["check", hamlet(), law + "min)"], "'stay_s'", "same unit")
    scenario = hamlet({"times.csv": HAMLET["times.csv"].replace("time", "Drive (min)")})
    assert_rejected(["check", scenario, "--set=columns.times.time=Drive (min)"], "same unit")


def test_a_router_that_failed_for_one_base(hamlet):
    times = re.sub(r"(East,\w+),\d+", r"\1,0", HAMLET["times.csv"])
    assert_rejected(["check", hamlet({"times.csv": times})], "every time from 'East' is zero")


@pytest.mark.parametrize(
    "pairs, place",
    [("West,Moor East,Moor", "Moor"), ("East,Mill East,Glen", "East"),
     ("Ford,Clinic Moor,Clinic", "Clinic"), ("West,Glen Glen,Clinic", None)],
)
def test_zeros_that_the_other_times_contradict(hamlet, pairs, place):
    times = re.sub(rf"({pairs.replace(' ', '|')}),\d+", r"\1,0", HAMLET["times.csv"])
    warnings = result("check", hamlet({"times.csv": times}))["warnings"]
    assert [f"'{place}' is no time from both" in each for each in warnings] == [True] * bool(place)


def test_stray_quotes_hide_no_rows(hamlet):
    rows = 'id,weight,note\nMill,45,{}\nFord,25,\nGlen,25,{}\nMoor,5,\n'
    scenario = hamlet({"demand.csv": rows.format('"old mill', 'pipe of 2"')})
    assert_rejected(["check", scenario], "line 2", "until line 4")
    scenario = hamlet({"demand.csv": rows.format('"Mill Lane,\nFord, Glen"', "")})
    assert result("check", scenario)["total_weight"] == 100


@pytest.mark.parametrize("block", ["From:,March,To:,April", "Start time,End time\n7:00,19:00",
                                   "Survey,Valley,Edition,Spring,Draft"])
def test_parameters_above_the_header_are_passed_over(hamlet, block):
    rows = "Farm,People,a,b,c\nMill,45,,,1\nFord,25,,,1\n"
    names = settings(columns__demand__id="Farm", columns__demand__weight="People")
    scenario = hamlet({"demand.csv": f"{block}\n\n{rows}"})
    assert result("check", scenario, *names)["total_weight"] == 70


def test_a_misspelt_optional_column_is_pointed_out(hamlet):
    scenario = hamlet({"bases.csv": "id,Capacty,city\nWest,1,A\nEast,1,B\n"})
    [warning] = result("check", scenario)["warnings"]
    assert "'Capacty' is not used. Did you mean 'capacity'?" in warning


@pytest.mark.parametrize("rate", ["17.500/year", "70,000 / year", "1.200/week", "1,200/d"])
def test_a_rate_that_may_have_a_mark_between_thousands(hamlet, rate):
    assert_rejected(["check", hamlet(), *settings(calls__rate=rate)], "decimals or thousands")
    assert result("check", hamlet(), *settings(calls__rate="1.250/h"))["rate"] == 1.25


def test_characters_and_line_ends_survive_the_edges_of_blocks(hamlet):
    rows = [f"P{k},1,{'é€😀' * (k % 7)}" for k in range(40000)]
    text = "\r\n".join(["id,weight,note", *rows, "P0,1,"])
    for encoding in ["utf-8", "utf-16"]:
        scenario = hamlet({"demand.csv": text.encode(encoding)})
        assert_rejected(["check", scenario], "line 40002", "on line 2 too")


@pytest.mark.parametrize(
    "name, content, expected",
    [
        ("demand.csv", b"PK\x03\x04\x14\x00", "zip"),
        ("demand.csv", "<!DOCTYPE html><p>Gone".encode("utf-16"), "web page"),
        ("demand.csv", "404: Not Found", "'404: Not Found'"),
        ("demand.csv", '{"error": "quota"}', "JSON"),
        ("demand.csv", "id,weight\nMill,1\n".encode("utf-16")[:-1], "cut short"),
        ("demand.csv", b"id,weight\nMill,1\0\0", "NUL"),
        ("demand.csv", "id,wieght\nMill,1\n", "did you mean 'wieght'"),
        ("demand.csv", "id,weight\nMill,4,5\nFord,2,5\n", "comma in it"),
        ("times.csv", "0,12.5,30\n11,0,20.5\n31,22,0\n", "no ids"),
        ("times.csv", "from,Ford,Glen\nWest,1,2,3\nEast,3,2,1\n", "every column a name"),
        ("times.csv", "to_west,to_east,name\n1,2,Mill\n", "no header of the matrix"),
        ("scenario.ini", "id,weight\nMill,1\n", "no [section]"),
    ],
)
def test_the_cause_is_named(hamlet, name, content, expected):
    assert_rejected(["check", hamlet({name: content})], name, expected)


@pytest.mark.parametrize("filling", [b"\n", b"x", b"Mill,1\n"])
def test_gzip_that_swells_is_refused(hamlet, filling):
    member = gzip.compress(filling * ((8 << 20) // len(filling)))
    content = gzip.compress(b"id,weight\n") + member * 2000
    assert_rejected(["check", hamlet({"demand.csv": content})], "demand.csv", "limit")


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
def test_austins_files_as_they_are_published(hamlet):
    folder = SHARED / "files" / "austin"
    lines = re.sub("model = matrix.*unit = s", "model = straight\nspeed = 30 mph",
                   HAMLET["scenario.ini"], flags=re.S)
    scenario = hamlet({"scenario.ini": lines, "demand.csv": "id,lat,lon,weight\nA,30.27,-97.74,1"})
    places = settings(places__bases=folder / "austin-stations.csv",
                      places__hospitals=folder / "austin-hospitals.csv")
    read = result("check", scenario, *places)
    assert (read["bases"], read["hospitals"]) == (51, 13)
    matrix = settings(travel__times=folder / "s2s_time_matrix.csv")
    assert_rejected(["check", hamlet(), *matrix], "no ids")
