"""Asks ABC whether a mutant is equivalent to the core without a fault."""

import re
from pathlib import Path

from .netlists import SELECTOR_BITS
from .programs import output_of


def tie_selector(miter: str, number: int) -> str:
    """The miter's BLIF, with the input mutant_i made a constant."""
    lines = [re.sub(r" mutant_i\[\d+\]", "", line) if line.startswith(".inputs") else line
             for line in miter.splitlines() if line != ".end"]
    for bit in range(SELECTOR_BITS):
        lines.append(f".names mutant_i[{bit}]")
        if number >> bit & 1:
            lines.append("1")
    return "\n".join([*lines, ".end\n"])


def proved_equivalent(folder: Path, number: int, depth: int, seconds: int) -> bool:
    """Tries induction of that depth, and then PDR for that long."""
    miter = folder / "miter-of-one.blif"
    miter.write_text(tie_selector((folder / "miter.blif").read_text(), number))
    script = f"read_blif {miter}; strash; scleanup; scorr -F {depth}; dc2; pdr -T {seconds}"
    return "Property proved" in output_of("yosys-abc", "-c", script)
