"""Every point must be covered or waived, and every waiver must be needed."""

from collections import Counter
from dataclasses import dataclass

from .points import Point
from .waivers import Facts, Waiver

KINDS = ("line", "branch", "toggle")
ROW = "{:<12} {:>9} {:>9} {:>11} {:>7}"


@dataclass(frozen=True)
class Part:
    name: str
    facts: Facts
    points: list[Point]


def judge(parts: list[Part], waivers: list[Waiver]) -> tuple[list[str], list[str]]:
    """Returns the complaints, and a table with a row for each part."""
    complaints = []
    table = [ROW.format("RTL", "lines", "branches", "toggles", "waived")]
    used = set()
    for part in parts:
        applying = [waiver for waiver in waivers if waiver.applies(part.facts)]
        covered: Counter[str] = Counter()
        missed: Counter[str] = Counter()
        waived = 0
        for point in part.points:
            naming = [waiver for waiver in applying if waiver.names(point, part.facts)]
            used.update(naming)
            if point.covered:
                covered[point.kind] += 1
                complaints += [f"stale waiver {waiver.text}: {point.name} is covered"
                               for waiver in naming]
            elif naming:
                waived += 1
            else:
                missed[point.kind] += 1
                complaints.append(
                    f"{point.file}:{point.line}: {point.kind} not covered: {point.name}")

        shares = (f"{covered[kind]}/{covered[kind] + missed[kind]}" for kind in KINDS)
        table.append(ROW.format(part.name, *shares, waived))
        if not all(covered[kind] for kind in KINDS):
            complaints.append(f"{part.name}: one kind of coverage was not measured")

    complaints += [f"stale waiver {waiver.text}: it names nothing"
                   for waiver in waivers if waiver not in used]
    return complaints, table
