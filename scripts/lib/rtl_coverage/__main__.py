"""Usage: rtl_coverage WAIVERS PART.dat 'FACT=NUMBER...' [PART.dat 'FACT=NUMBER...']..."""

import sys
from pathlib import Path

from .judge import Part, judge
from .points import BadInput, read_points
from .waivers import read_waivers


def read_part(file: Path, facts: str) -> Part:
    pairs = (fact.split("=") for fact in facts.split())
    return Part(file.stem, {name: int(value) for name, value in pairs}, read_points(file))


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) < 3 or len(arguments) % 2 == 0:
            raise BadInput(__doc__)
        parts = [read_part(Path(file), facts)
                 for file, facts in zip(arguments[1::2], arguments[2::2])]
        complaints, table = judge(parts, read_waivers(Path(arguments[0])))
    except (BadInput, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    print(*complaints, *table, sep="\n")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
