"""Matrices as routers write them. Each must give the tables of the plain long form."""

import gzip
import json

import pytest

from helpers import HAMLET, SHARED, assert_rejected, result, settings, table

BASES, POINTS = ["West", "East"], ["Mill", "Ford", "Glen", "Moor"]
SECONDS = [[450, 480, 180, 1500], [780, 120, 330, 1440]]
DRIVES = [(base, point, SECONDS[i][j]) for i, base in enumerate(BASES)
          for j, point in enumerate(POINTS)]
ACROSS = [list(column) for column in zip(*SECONDS)]
NO_TRIPS = settings(service__transport_probability=0)
# Within 450 s, West reaches Mill and Glen, and East reaches Ford and Glen. With no ambulance
# free, v is as with one.
LATE = [0.3, 0.3, 0.05]


def tables(hamlet, times, files=None, **changes):
    scenario = hamlet({"times.csv": times, **(files or {})})
    return result("tables", scenario, *NO_TRIPS, *settings(**changes))


def refused(hamlet, times, *expected, files=None, **changes):
    scenario = hamlet({"times.csv": times, **(files or {})})
    assert_rejected(["check", scenario, *NO_TRIPS, *settings(**changes)], *expected)


def warns(read, text):
    return any(text in warning for warning in read["warnings"])


def long(header, row, drives=DRIVES):
    return table(header, [row(*drive) for drive in drives])


def arcgis(name, drives=DRIVES):
    return long("ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Total_Miles",
                lambda a, b, s: (9, name(a, b), BASES.index(a) + 1, POINTS.index(b) + 1, 1,
                                 s / 60, 77), drives)


def from_r(separator, quote='"', headers=POINTS):
    lines = [[f"{quote}{name}{quote}" for name in headers]]
    lines += [[f"{quote}{base}{quote}", *map(str, row)] for base, row in zip(BASES, SECONDS)]
    return "\n".join(map(separator.join, lines))


PLAIN = long("from,to,time", lambda *drive: drive)
UNNAMED = arcgis(lambda a, b: "Location 1 - Location 2")
REPLY = json.dumps({"code": "Ok", "durations": SECONDS})
# Those in this list name their unit.
ROUTERS = [
    ("min", arcgis(lambda a, b: f"{a} - {b}")),
    ("min", UNNAMED),
    ("s", long("origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost",
               lambda a, b, s: (a, b, 40, s - 50, 10, s)) + "West,Isle,NULL,NULL,NULL,NULL\n"),
    ("min", long('"","from_id","to_id","travel_time_p50"', lambda a, b, s: (1, a, b, s / 60))),
    ("h", long("FROM_ID,TO_ID,DURATION_H,DIST_KM", lambda a, b, s: (a, b, s / 3600, 3))),
    ("s", REPLY),
    ("min", table('"",' + ",".join(f"durations.{point}" for point in POINTS),
                  [[base, *(s / 60 for s in row)] for base, row in zip(BASES, SECONDS)])),
]
OTHERS = [
    long("OriginOID,DestinationOID,Total_Time,Total_Distance,OriginName,DestinationName",
         lambda a, b, s: (7, 7, s, 1, a, b)),
    long("Name,Total_TravelTime", lambda a, b, s: (f"{b} - {a}", s)),
    long("Var1,Var2,value", lambda *drive: drive),
    json.dumps({"durations": ACROSS, "metadata": {}}, indent=1).encode("utf-16"),
    gzip.compress(REPLY.encode()) + bytes(512),
    *[from_r(separator, quote) for separator in " \t," for quote in ['"', ""]],
]


@pytest.mark.parametrize("unit, times", ROUTERS + [("s", times) for times in OTHERS],
                         ids=range(len(ROUTERS + OTHERS)))
def test_a_routers_file_gives_the_plain_tables(hamlet, unit, times):
    read = tables(hamlet, times, travel__unit=unit)
    assert read["v"] == pytest.approx(LATE)
    assert read["eta"] == tables(hamlet, PLAIN)["eta"]


@pytest.mark.parametrize("unit, times", ROUTERS, ids=range(len(ROUTERS)))
def test_a_named_unit_may_not_be_contradicted(hamlet, unit, times):
    refused(hamlet, times, "travel.unit", travel__unit="min" if unit == "s" else "s")


def test_places_numbered_alike_are_turned_round_together(hamlet):
    files = {"bases.csv": "id\n1\n2\n", "demand.csv": "id,weight\n1,45\n2,25\n3,25\n4,5\n"}
    times = table("point,X1,X2", [[k + 1, *row] for k, row in enumerate(ACROSS)])
    read = tables(hamlet, times, files)
    assert read["v"] == pytest.approx(LATE) and warns(read, "the same both ways")


def test_trips_may_be_given_from_the_hospital(hamlet):
    times = HAMLET["times.csv"]
    expected = result("tables", hamlet())["eta"]
    for point in POINTS:
        times = times.replace(f"{point},Clinic", f"Clinic,{point}")
    read = result("tables", hamlet({"times.csv": times}))
    assert read["eta"] == expected and warns(read, "from the hospitals")


def test_arcgis_may_use_names_that_hold_its_own_hyphen(hamlet):
    names = {"West": "Station 1 - West", "East": "Station 2"}
    times = arcgis(lambda a, b: f"{names[a]} - {b}")
    files = {"bases.csv": table("id,name", reversed(names.items()))}
    read = tables(hamlet, times, files, travel__unit="min")
    assert read["sites"][1] == ["West"] and not warns(read, "order of the tables")


def test_arcgis_numbers_that_could_be_ids_are_refused(hamlet):
    refused(hamlet, UNNAMED, "OriginID 1", "[columns]", files={"bases.csv": "id\n2\n1\n"},
            travel__unit="min")


NEAR = [drive for drive in DRIVES if drive[2] <= 480]


@pytest.mark.parametrize("unit, times", [
    ("s", long("from,to,time", lambda *drive: drive, NEAR)),
    ("s", long("from,to,time", lambda a, b, s: (a, b, s if s <= 480 else "NA"))),
    ("s", json.dumps({"durations": [[s if s <= 480 else None for s in row] for row in SECONDS]})),
    ("min", arcgis(lambda a, b: "Location 1 - Location 2", NEAR)),
], ids=range(4))
def test_absent_pairs_take_the_cutoff(hamlet, unit, times):
    filled = tables(hamlet, long("from,to,time", lambda a, b, s: (a, b, min(s, 540))))
    read = tables(hamlet, times, travel__unit=unit, travel__cutoff="9 min")
    assert (read["v"], read["eta"]) == (filled["v"], filled["eta"])
    assert warns(read, "lacks 3 of the 8 drives") and warns(read, "such as 'Moor'")


def test_doubts_about_a_cutoff(hamlet):
    near = long("from,to,time", lambda *drive: drive, NEAR)
    refused(hamlet, near, "travel.cutoff")
    refused(hamlet, near.replace("East", "Est"), "'East'", "'Est'", travel__cutoff="9 min")
    assert warns(tables(hamlet, near, travel__cutoff="30 min"), "well short of")
    assert warns(tables(hamlet, near, travel__cutoff="7 min"), "count as on time")
    assert warns(tables(hamlet, near + "Mill,East,60\n", travel__cutoff="9 min"), "the way back")
    assert_rejected(["check", hamlet({"times.csv": near}), "--set=travel.cutoff=9 min"],
                    "any demand point to a hospital")


def test_a_cutoff_makes_a_matrix_square_only_if_the_router_tried_every_pair(hamlet):
    words = ["simulate", "--moves=road", "--reps=2", "--set=travel.cutoff=9 min", *NO_TRIPS]
    assert_rejected([*words, hamlet({"times.csv": PLAIN})], "not square")
    line = dict(zip(BASES + POINTS, [0, 600, 100, 500, 300, 900]))
    drives = [(a, b, abs(line[a] - line[b])) for a in line for b in line]
    filled = long("from,to,time", lambda a, b, s: (a, b, min(s, 540)), drives)
    sparse = table("from,to,time", [drive for drive in drives if drive[2] <= 540])
    late = [result(*words, hamlet({"times.csv": each}))["policy"] for each in [filled, sparse]]
    assert late[0] == late[1]


def test_the_positions_in_a_reply_are_held_against_the_tables(hamlet):
    lon = dict(zip(BASES + POINTS, [0, 0.1, 0.2, 0.3, 0.4, 0.5]))
    files = {"bases.csv": table("id,lon,lat", [(base, lon[base], 0) for base in BASES]),
             "demand.csv": table("id,lon,lat,weight", [(point, lon[point], 0, weight) for point,
                                                       weight in zip(POINTS, [45, 25, 25, 5])])}

    def reply(sources):
        ends = [[{"location": [lon[place], 0.001], "distance": 111} for place in places]
                for places in [sources, POINTS]]
        return json.dumps({"durations": SECONDS, "sources": ends[0], "destinations": ends[1]})

    read = tables(hamlet, reply(BASES), files)
    assert read["v"] == pytest.approx(LATE) and warns(read, "order of the tables")
    refused(hamlet, reply(BASES[::-1]), "'West' is 11.1 km", files=files)


@pytest.mark.parametrize("times, expected", [
    ('{"code": "TooBig", "message": "Too many table coordinates"}', "TooBig: Too many"),
    ('{"error": {"code": 6004, "message": "Over the limit"}}', "Over the limit"),
    ('{"code": "Ok", "distances": [[1]]}', "not only distances"),
    ('{"durations": [[1, 2], [3]]}', "row 2"),
    ('{"durations": [[1, 2, 3]]}', "expected 2 by 4"),
    (REPLY.replace("330", "-1"), "row 2, column 3"),
    (REPLY[:-4], "cut short"),
    (long("from_id,to_id,travel_time_p25,travel_time_p75", lambda *d: (*d, 9)), "times.time"),
    ("base,Mill,Ford\nWest,1,2,3\nEast,3,2,1\n", "every column a name"),
    ("depot,Mill,Ford\nWest,1,2,3\nEast,3,2,1\n", "every column a name"),
], ids=range(10))
def test_the_cause_is_named(hamlet, times, expected):
    refused(hamlet, times, "times.csv", expected)


@pytest.mark.parametrize("name, change", [
    ("transposed.csv", "unit=min"), ("cutoff.csv", "cutoff=12 min"), ("qneat.csv", "unit=s"),
    ("osrm.json", "unit=s")])
def test_the_shared_cases(name, change):
    folder = SHARED / "cases" / "matrices"
    if not folder.exists():
        pytest.skip("the shared cases are absent")
    read = result("check", folder / "scenario.ini", f"--set=travel.times={folder / name}",
                  f"--set=travel.{change}")
    assert read["unreachable"] == pytest.approx(5 / 12)
