"""Writes small GIS files from their specifications. A feature is (attributes, geometry), and a
geometry is a point (x, y) or a list of polygons, each a list of rings."""

import io
import json
import math
import struct
import zipfile

WGS84 = ('GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],'
         'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]')
MERCATOR_FEET = (
    f'PROJCS["Mercator_in_feet",{WGS84},PROJECTION["Mercator"],PARAMETER["False_Easting",0.0],'
    'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],'
    'PARAMETER["Standard_Parallel_1",0.0],UNIT["Foot",0.3048]]')


def mercator(point, eccentricity=0.0, unit=1.0):
    """On a sphere, this is EPSG:3857."""
    lon, lat = map(math.radians, point)
    north = math.atanh(math.sin(lat)) - eccentricity * math.atanh(eccentricity * math.sin(lat))
    return 6378137 * lon / unit, 6378137 * north / unit


def mercator_feet(point):
    return mercator(point, 0.0818191908426215, 0.3048)


def moved(features, convert):
    def move(shape):
        return convert(shape) if isinstance(shape, tuple) else [move(part) for part in shape]
    return [(attributes, move(shape)) for attributes, shape in features]


def box(west, south, east, north):
    return [(west, south), (west, north), (east, north), (east, south), (west, south)]


def geojson(features, crs=None):
    """Sorting the keys puts each type after its coordinates."""
    listed = [{"type": "Feature", "properties": attributes, "geometry": {
        "type": "Point" if isinstance(shape, tuple) else "MultiPolygon", "coordinates": shape}}
        for attributes, shape in features]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", "features": listed, **named}, sort_keys=True)


def esri_json(features, wkid):
    return json.dumps({"spatialReference": {"wkid": wkid}, "features": [
        {"attributes": attributes,
         "geometry": dict(zip("xy", shape)) if isinstance(shape, tuple) else
         {"rings": sum(shape, [])}} for attributes, shape in features]})


def kml(features):
    def corners(points):
        return f"<coordinates>\n{' '.join(f'{x},{y},0' for x, y in points)}\n</coordinates>"

    def polygon(rings):
        sides = ["outer"] + ["inner"] * len(rings)
        return "<Polygon>" + "".join(
            f"<{side}BoundaryIs><LinearRing>{corners(ring)}</LinearRing></{side}BoundaryIs>"
            for side, ring in zip(sides, rings)) + "</Polygon>"

    def placemark(attributes, shape):
        data = "".join(f'<Data name="{key}"><value>{value}</value></Data>'
                       for key, value in attributes.items() if key != "name")
        geometry = (f"<Point>{corners([shape])}</Point>" if isinstance(shape, tuple) else
                    f"<MultiGeometry>{''.join(map(polygon, shape))}</MultiGeometry>")
        return (f"<Placemark><name>{attributes.get('name', '')}</name>"
                f"<ExtendedData>{data}</ExtendedData>{geometry}</Placemark>\n")

    return ('<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>'
            f"<name>Map</name>{''.join(placemark(*each) for each in features)}</Document></kml>")


def shape_record(shape):
    if isinstance(shape, tuple):
        return struct.pack("<i2d", 1, *shape)
    rings = sum(shape, [])
    starts = [sum(map(len, rings[:k])) for k in range(len(rings))]
    corners = b"".join(struct.pack("<2d", *corner) for ring in rings for corner in ring)
    return struct.pack(f"<i32x2i{len(rings)}i", 5, len(rings), len(corners) // 16,
                       *starts) + corners


def dbf(rows, encoding):
    names = list(rows[0])
    header = struct.pack("<4BI2H20x", 3, 95, 1, 1, len(rows), 33 + 32 * len(names),
                         1 + 40 * len(names))
    fields = b"".join(struct.pack("<11sc4xB15x", name.encode(), b"C", 40) for name in names)
    return header + fields + b"\r" + b"".join(
        b" " + b"".join(str(row[name]).encode(encoding).ljust(40) for name in names)
        for row in rows)


def shapefile(stem, features, prj=WGS84, encoding="utf-8", cpg="UTF-8"):
    shapes, index = b"", b""
    for number, (_, shape) in enumerate(features, 1):
        record = shape_record(shape)
        index += struct.pack(">2i", 50 + len(shapes) // 2, len(record) // 2)
        shapes += struct.pack(">2i", number, len(record) // 2) + record

    def headed(body):
        return (struct.pack(">i20xi", 9994, 50 + len(body) // 2) + struct.pack("<i", 1000) +
                shapes[8:12] + bytes(64) + body)

    parts = {"shp": headed(shapes), "shx": headed(index), "prj": prj, "cpg": cpg,
             "dbf": dbf([attributes for attributes, _ in features], encoding)}
    return {f"{stem}.{extension}": content for extension, content in parts.items() if content}


def zipped(files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in files.items():
            writer.writestr(name, content)
    return archive.getvalue()
