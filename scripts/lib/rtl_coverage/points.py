"""Reads Verilator's coverage files."""

import linecache
import re
from dataclasses import dataclass
from pathlib import Path


class BadInput(Exception):
    """A coverage file or a waiver makes no sense."""


@dataclass(frozen=True)
class Point:
    kind: str  # line, branch or toggle
    name: str  # With its instance's path, and a toggle's with any [bit].
    file: str
    line: int
    count: int

    @property
    def covered(self) -> bool:
        # Verilator counts changes, so it takes two for a bit to have gone both ways.
        return self.count >= (2 if self.kind == "toggle" else 1)

    @property
    def source(self) -> str:
        return linecache.getline(self.file, self.line)


def parse_point(line: str) -> Point:
    """A line is C '<1>key<2>value<1>key<2>value...' COUNT, where <1> and <2> are those bytes."""
    match = re.fullmatch(r"C '\x01(.*)' (\d+)", line)
    if not match:
        raise ValueError(line)
    field = dict(pair.split("\x02") for pair in match[1].split("\x01"))
    return Point(kind=field["page"].removeprefix("v_").split("/")[0],
                 name=f"{field['h']}.{field['o']}".removeprefix("TOP."),
                 file=field["f"], line=int(field["l"]), count=int(match[2]))


def read_points(file: Path) -> list[Point]:
    points = []
    for number, line in enumerate(file.read_text().splitlines(), 1):
        try:
            if not line.startswith("#"):
                points.append(parse_point(line))
        except (KeyError, ValueError) as error:
            raise BadInput(f"{file}:{number}: not a coverage point") from error
    return points
