"""Writes small OpenStreetMap files. A node is {id: (lon, lat)}, and a way is (ids, tags)."""

import struct
import zlib


def tags_of(text):
    """Turns "highway=primary, oneway=yes" into pairs."""
    return [pair.split("=") for pair in text.split(", ")]


def xml(nodes, ways, ways_first=False):
    points = [f'<node id="{id}" lon="{x:.7f}" lat="{y:.7f}"/>' for id, (x, y) in nodes.items()]
    lines = [
        f'<way id="{number}">'
        + "".join(f'<nd ref="{id}"/>' for id in ids)
        + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags_of(tags))
        + "</way>"
        for number, (ids, tags) in enumerate(ways, 1)
    ]
    body = lines + points if ways_first else points + lines
    return "\n".join(['<?xml version="1.0"?>', '<osm version="0.6">', *body, "</osm>\n"])


def varint(value):
    return bytes([value]) if value < 128 else bytes([value % 128 + 128]) + varint(value // 128)


def field(number, value):
    if isinstance(value, int):
        return varint(8 * number) + varint(value)
    return varint(8 * number + 2) + varint(len(value)) + value


def packed(values):
    return b"".join(map(varint, values))


def steps(values):
    differences = [after - before for before, after in zip([0, *values], values)]
    return packed(2 * step if step >= 0 else -2 * step - 1 for step in differences)


def block(kind, contents, compression=3):
    data = zlib.compress(contents) if compression == 3 else contents
    blob = field(2, len(contents)) + field(compression, data)
    header = field(1, kind) + field(3, len(blob))
    return struct.pack(">I", len(header)) + header + blob


def header_block(*features):
    features = [b"OsmSchema-V0.6", b"DenseNodes", *features]
    return block(b"OSMHeader", b"".join(field(4, feature) for feature in features))


def data(group, strings=("",)):
    return field(1, b"".join(field(1, string.encode()) for string in strings)) + field(2, group)


def node_data(nodes):
    lons, lats = ([round(1e7 * at[axis]) for at in nodes.values()] for axis in (0, 1))
    dense = field(1, steps(list(nodes))) + field(8, steps(lats)) + field(9, steps(lons))
    return data(field(2, dense))


def way_data(ways):
    strings = ["", *sorted({word for _, tags in ways for pair in tags_of(tags) for word in pair})]
    group = b""
    for number, (ids, tags) in enumerate(ways, 1):
        keys, values = (packed(map(strings.index, words)) for words in zip(*tags_of(tags)))
        way = field(1, number) + field(2, keys) + field(3, values) + field(8, steps(ids))
        group += field(3, way)
    return data(group, strings)


def pbf(*contents, compression=3):
    return header_block() + b"".join(block(b"OSMData", part, compression) for part in contents)
