"""Reading where the hubs lie: from a table, a TNTP node file or GeoJSON points."""

import json
import re
from collections.abc import Mapping
from math import cos, radians
from statistics import fmean

from ...text import listing
from ..sheets import Source
from ..words import normalised
from .measures import coordinates
from .roads import MAX_ROADS, RoadMap
from .table import Layout, find_table

KM_PER_DEGREE = 111.2  # of latitude

Point = tuple[float, float]
Located = list[tuple[int, str, Point]]  # (row, hub, its x and y or its longitude and latitude)


def _needs(found: Mapping[str, object]) -> list[str]:
    in_degrees = ("latitude" in found or "longitude" in found) and not ("x" in found and "y" in found)
    return ["hub", "longitude", "latitude"] if in_degrees else ["hub", "x", "y"]


HUBS = Layout(
    "hubs",
    {
        "hub": ["hub(name)?", "(node|city|town|place|depot|location|site)?(name)?", "(hub|node)?id|code"],
        "x": ["x(coord|coordinate)?|east(ing)?"],
        "y": ["y(coord|coordinate)?|north(ing)?"],
        "longitude": ["(longitude|long?|lng)(deg|degrees)?"],
        "latitude": ["(latitude|lat)(deg|degrees)?"],
    },
    _needs,
    "hub, x, y; or hub, latitude, longitude",
    2 * MAX_ROADS,
)
_NODE = re.compile(r"\s*(\d+)\s+(-?\d{1,20}\.?\d*)\s+(-?\d{1,20}\.?\d*)\s*;?\s*")


def read_hubs(source: Source, roads: RoadMap, encoding: str | None, notes: list[str]) -> dict[str, Point]:
    """(x east, y north) for every hub on a road. Degrees become km, so that a map keeps its shape."""
    if isinstance(source, bytes) and source.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{"):
        located, in_degrees = _geojson_points(source), True
    elif isinstance(source, bytes) and (nodes := _tntp_nodes(source)):
        located, in_degrees = nodes, False
    else:
        table = find_table(source, HUBS, encoding, notes)
        hub, east, north = (table.filled(role) for role in _needs(table.columns))
        points = zip(coordinates(east), coordinates(north), strict=True)
        located = [(row, name, point) for (row, name), point in zip(hub.cells, points, strict=True)]
        in_degrees = "latitude" in _needs(table.columns)
    places: dict[str, Point] = {}
    for row, name, point in located:
        if in_degrees and not (abs(point[0]) <= 360 and abs(point[1]) <= 90):
            raise ValueError(f"row {row}: {point} is not a longitude and a latitude in degrees")
        if normalised(name) in roads.hubs and places.setdefault(roads.hubs[normalised(name)], point) != point:
            raise ValueError(f"row {row}: hub {name!r} already has other coordinates")
    if missing := [repr(hub) for hub in roads.hubs.values() if hub not in places]:
        raise ValueError(f"no row gives the coordinates of {listing(missing, len(missing))}")
    return _in_km(places) if in_degrees else places


def _in_km(places: dict[str, Point]) -> dict[str, Point]:
    """The equirectangular projection, about the hubs' mean latitude."""
    narrowing = cos(radians(fmean(latitude for _, latitude in places.values())))
    return {
        hub: (longitude * narrowing * KM_PER_DEGREE, latitude * KM_PER_DEGREE)
        for hub, (longitude, latitude) in places.items()
    }


def _tntp_nodes(data: bytes) -> Located:
    """Lines of `node x y ;`, perhaps below `Node X Y ;`. Nothing, if the file is of another kind."""
    lines = [(row, line) for row, line in enumerate(data.decode("latin-1").splitlines(), 1) if line.strip()]
    if lines and re.match(r"\W*node\w*\s+x\w*\s+y", lines[0][1], re.IGNORECASE):
        del lines[0]
    nodes = [(row, node) for row, line in lines if (node := _NODE.fullmatch(line))]
    if len(nodes) < len(lines):
        return []
    return [(row, node[1], (float(node[2]), float(node[3]))) for row, node in nodes]


def _geojson_points(data: bytes) -> Located:
    located = []
    try:
        for number, feature in enumerate(json.loads(data)["features"], 1):
            labels = {"id": feature.get("id")} | {normalised(k): v for k, v in feature["properties"].items()}
            longitude, latitude = feature["geometry"]["coordinates"][:2]
            name = labels.get("hub", labels.get("name", labels["id"]))
            located.append((number, str(name), (float(longitude), float(latitude))))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError):
        raise ValueError(
            f"feature {len(located) + 1} is not a GeoJSON point with a 'hub', 'name' or 'id' property"
        ) from None
    return located
