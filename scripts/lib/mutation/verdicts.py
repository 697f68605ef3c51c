"""What became of each mutant. The runner and the file `results` write a verdict alike."""

import re
from dataclasses import dataclass
from pathlib import Path

from .programs import Failure

CAUGHT, EQUIVALENT, SURVIVED = "caught", "equivalent", "survived"


@dataclass(frozen=True)
class Verdict:
    number: int
    outcome: str
    cycles: int | None = None
    pin: str | None = None

    @staticmethod
    def parse(line: str) -> "Verdict":
        if not re.fullmatch(r"\d+ (caught \d+ \S.*|equivalent|survived( \d+)?)", line):
            raise Failure(f"'{line}' is not a verdict")
        number, outcome, *rest = line.split(" ", 3)
        return Verdict(int(number), outcome, int(rest[0]) if rest else None, *rest[1:])

    def __str__(self) -> str:
        fields = (self.number, self.outcome, self.cycles, self.pin)
        return " ".join(str(field) for field in fields if field is not None)


class Results:
    """A part's verdicts. The file is kept up to date, so that a long run can be watched."""

    def __init__(self, folder: Path) -> None:
        self._file = folder / "results"
        self.folder = folder
        self.part = folder.name
        self.faults = (folder / "faults").read_text().splitlines()
        self.verdicts = [Verdict.parse(line) for line in self._file.read_text().splitlines()]
        numbers = [verdict.number for verdict in self.verdicts]
        if not numbers or numbers != list(range(1, len(self.faults) + 1)):
            raise Failure(f"{self._file} does not have one verdict for each fault")

    def having(self, outcome: str) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.outcome == outcome]

    def survivors(self) -> list[int]:
        return [verdict.number for verdict in self.having(SURVIVED)]

    def record(self, *verdicts: Verdict) -> None:
        for verdict in verdicts:
            self.verdicts[verdict.number - 1] = verdict
        self._file.write_text("".join(f"{verdict}\n" for verdict in self.verdicts))
