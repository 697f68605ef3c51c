"""The command line."""

import re
from dataclasses import dataclass

from .programs import Failure

USAGE = """\
The mutation score: puts faults into the RTL with Yosys, and counts how many the traffic of
`segdrv verify` catches in lockstep. docs/mutation.md has the method.

  scripts/mutate [--count N] [--seed N] [--cycles N] [--survivors] [--allow-survivors N] [PART...]

  --count N            mutants of each part (128)
  --seed N             chooses the mutants (1)
  --cycles N           the traffic for a mutant that a short run has not caught (3M)
  --survivors          keep the last run's mutants, and try again only those that survived
  --allow-survivors N  pass with up to N survivors in all, even below 99% (0)"""

# Each option that takes a value: its default, its form, and that form in words.
VALUES = {
    "--count": ("128", r"[1-9][0-9]{0,3}", "1 to 9999"),
    "--seed": ("1", r"[0-9]{1,9}", "a number of up to 9 digits"),
    "--cycles": ("3M", r"[1-9][0-9]{0,8}[kM]?", "a number such as 500k or 20M"),
    "--allow-survivors": ("0", r"[0-9]{1,4}", "0 to 9999"),
}


@dataclass(frozen=True)
class Options:
    parts: list[str]  # Empty if none was named.
    count: int
    seed: int
    cycles: str
    only_survivors: bool
    allowed_survivors: int


def parse(arguments: list[str], known_parts: list[str]) -> Options:
    values = {option: default for option, (default, _, _) in VALUES.items()}
    parts = set()
    only_survivors = False
    words = iter(arguments)
    for word in words:
        if word in VALUES:
            values[word] = next(words, "")
            if not values[word]:
                raise Failure(f"{word} needs a value")
        elif word == "--survivors":
            only_survivors = True
        elif word in ("-h", "--help"):
            print(USAGE)
            raise SystemExit(0)
        elif word.lower() in known_parts:
            parts.add(word.lower())
        else:
            raise Failure(f"unknown option or part '{word}'; see --help")

    for option, (_, form, in_words) in VALUES.items():
        if not re.fullmatch(form, values[option]):
            raise Failure(f"{option} must be {in_words}")
    return Options(sorted(parts), int(values["--count"]), int(values["--seed"]),
                   values["--cycles"], only_survivors, int(values["--allow-survivors"]))
