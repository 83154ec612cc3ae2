"""The fields of `welds` and `parts` that most programs use. A result also has the rest of its JSON."""

from __future__ import annotations

import json
from types import SimpleNamespace
from typing import Any

Point = list[float]


class Fields(SimpleNamespace):
    """A JSON object. `vars(it)` gives its fields as a dict."""

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


def parse(content: bytes) -> Any:
    return json.loads(content, object_hook=lambda fields: Fields(**fields))


class Spot(Fields):
    id: str
    center: Point
    normal: Point
    diameter: float
    parts: list[str]


class Seam(Fields):
    id: str
    parts: list[str]
    contact: str
    length: float
    size: float
    points: list[Point]


class Totals(Fields):
    spots: int
    seams: int
    length: float
    mass: float
    cost: float


class Welds(Fields):
    spots: list[Spot]
    seams: list[Seam]
    totals: Totals


class Item(Fields):
    item: int
    count: int
    description: str
    length: float
    mass: float


class CutList(Fields):
    items: list[Item]
