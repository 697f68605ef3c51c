"""Asks ABC whether a mutant is equivalent to the core without a fault."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from .miter import Netlist, Register, Word, rtl_files
from .programs import Failure, output_of

# A search takes a step for each value of a counter, so it follows only a part of a wider one.
WIDEST_COUNTER = 10
# A search with more registers than this seldom ends.
MOST_SEARCHED = 32


def parts_of(word: Word, fault: str) -> list[Word]:
    """The word itself; or its low bits with those that the fault names, and then its high bits."""
    if len(word) <= WIDEST_COUNTER:
        return [word]
    named = {int(bit) for bit in re.findall(r"-(?:port|ctrl)bit (\d+)", fault)}
    return [[bit for place, bit in enumerate(word) if place < 4 or place in named], word[-7:]]


class Prover:
    def __init__(self, folder: Path, faults: list[str]) -> None:
        self._netlist = Netlist((folder / "mutants.blif").read_text())
        self._miter = folder / "miter.blif"
        self._faults = faults

    def proves_whole(self, number: int, depth: int, seconds: int) -> bool:
        """Two whole cores: induction of that depth, and then PDR for that long."""
        return self._proves(number, self._netlist.registers, (),
                            f"scorr -F {depth}; dc2; pdr -T {seconds}")

    def proves_locally(self, number: int) -> bool:
        """Shows that the fault changes no register at all, or only a few that hide it."""
        if self._proves(number, (), (), "dc2; pdr -T 2"):
            return True
        core = {register for register in self._netlist.registers if register.modules}
        search = "dc2; scleanup; reach -T 30 -F 10000 -B 1000000"
        return any(self._proves(number, apart, core - followed, search)
                   for apart, followed in self._guesses(self._faults[number - 1]))

    def _guesses(self, fault: str) -> Iterator[tuple[Word, set[Register]]]:
        """Registers that may differ, and others to follow with them. A wrong guess only fails."""
        netlist = self._netlist
        wide = {bit for word in netlist.words if len(word) > WIDEST_COUNTER for bit in word}
        modules = [[word for word in netlist.words if module in word[0].modules]
                   for module in sorted(rtl_files(fault))]
        modules = sorted((words for words in modules if 0 < len(words) <= MOST_SEARCHED), key=len)
        for words in modules:
            flags = [word[0] for word in words if len(word) == 1]
            for word in words:
                if len(word) > 1 and netlist.read_by(word) >= set(word):
                    for bits in parts_of(word, fault):
                        yield bits, set()
                        yield bits, netlist.read_by(word) - wide
                        if len(flags) == 1:
                            yield bits + flags, netlist.read_by(word) - wide
        for words in modules:
            if sum(map(len, words)) <= MOST_SEARCHED:
                yield [bit for word in words for bit in word if bit not in wide], set()

    def _proves(self, number: int, apart: Collection[Register], free: Collection[Register],
                engine: str) -> bool:
        self._miter.write_text(self._netlist.miter(number, set(apart), free))
        script = f'read_blif "{self._miter}"; strash; scleanup; {engine}'
        output = output_of("yosys-abc", "-c", script)
        if "non-driven" in output:  # ABC would take such a net as 0 on both sides.
            raise Failure(f"{self._miter} has a net that nothing drives")
        return "Property proved" in output or "miter is proved unreachable" in output
