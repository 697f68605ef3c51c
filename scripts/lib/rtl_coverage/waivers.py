"""Reads a family's waivers. tests/families/rohm/waivers.txt describes the format."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .points import BadInput, Point

# A part's core parameters, and which optional pins its top has.
Facts = dict[str, int]


def holds(condition: str, facts: Facts) -> bool:
    match = re.fullmatch(r"(\w+)([=<])(\d+)", condition)
    if not match or match[1] not in facts:
        raise BadInput(f"unknown condition in the waivers: {condition}")
    fact, number = facts[match[1]], int(match[3])
    return fact < number if match[2] == "<" else fact == number


def split_bit(name: str) -> tuple[str, str]:
    """seg_o[3] gives seg_o and 3. A name without a bit gives an empty one."""
    match = re.fullmatch(r"(.*)\[([0-9a-z-]+)\]", name)
    return (match[1], match[2]) if match else (name, "")


@dataclass(frozen=True, eq=False)
class Waiver:
    text: str
    conditions: list[str]

    def applies(self, facts: Facts) -> bool:
        # A list, so that a misspelt condition is found even after one that is false.
        return all([holds(condition, facts) for condition in self.conditions])

    def names(self, point: Point, facts: Facts) -> bool:
        if self.text.startswith("> "):
            code, branch = split_bit(self.text[2:])
            is_meant = branch not in ("if", "else") or point.name.endswith("." + branch)
            code = code.rstrip() if branch in ("if", "else") else self.text[2:]
            return point.kind != "toggle" and code in point.source and is_meant
        if point.kind != "toggle":
            return False
        path, bit = split_bit(point.name)
        return bool(self._path_ending.search(path)) and self._names_bit(bit, facts)

    @cached_property
    def _path_ending(self) -> re.Pattern[str]:
        pieces = split_bit(self.text)[0].split("*")
        return re.compile(r"\." + "[^.]*".join(map(re.escape, pieces)) + "$")

    def _names_bit(self, bit: str, facts: Facts) -> bool:
        wanted = split_bit(self.text)[1]
        if wanted == "3n":
            return bit != "" and int(bit) % 3 == 0
        if wanted == "no-seg":
            return bit != "" and not 0 <= int(bit) - facts["FIRST_SEG"] < facts["SEG_COUNT"]
        return wanted in ("", bit)


def read_waivers(file: Path) -> list[Waiver]:
    waivers = []
    conditions = None
    for number, line in enumerate(file.read_text().splitlines(), 1):
        line = line.strip()
        if not line or line.startswith("#"):
            continue
        if group := re.match(r"\[([^]]*)\] +\S", line):
            conditions = group[1].split()
        elif line.startswith("[") or conditions is None:
            raise BadInput(f"{file}:{number}: a waiver needs its reason")
        else:
            texts = [line] if line.startswith("> ") else line.split()
            waivers += [Waiver(text, conditions) for text in texts]
    return waivers
