"""Sets a mutant beside the core without a fault, as a circuit whose one output must stay 0."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from .programs import Failure

SELECTOR = "mutant_i"


def rtl_files(text: str) -> frozenset[str]:
    """The modules that a source attribute names: a cell's own, and those around it."""
    return frozenset(re.findall(r"(?<![\w/])rtl/([\w/]+)\.v", text))


@dataclass(frozen=True)
class Register:
    """One flip-flop, which starts as 0."""
    present: str
    following: str
    modules: frozenset[str]


Word = list[Register]  # The bits of one `reg`, the lowest first.


def word_of(cell: str) -> Word:
    """The miter has one clock, so it can hold only plain flip-flops on that clock's rise."""
    if not cell.startswith(".subckt $dff CLK=clk_i ") or re.search(r"CLK_POLARITY 0+\b", cell):
        raise Failure(f"no proof can be made with the cell '{cell.splitlines()[0]}'")
    following, present = (re.findall(rf" {port}(?:\[\d+\])?=(\S+)", cell) for port in "DQ")
    return [Register(q, d, rtl_files(cell)) for q, d in zip(present, following, strict=True)]


class Netlist:
    """All of a part's mutants, from a BLIF of gates and `$dff` cells with their attributes."""

    def __init__(self, blif: str) -> None:
        self.inputs: list[str] = []
        self.outputs: list[str] = []
        self.words: list[Word] = []
        self._gates: list[str] = []
        self._fanins: dict[str, list[str]] = {}
        for statement in re.split(r"\n(?=\.(?!attr|param))", blif):
            keyword, *nets = statement.split("\n")[0].split() or [""]
            if keyword == ".inputs":
                self.inputs += nets
            elif keyword == ".outputs":
                self.outputs += nets
            elif keyword in (".subckt", ".latch"):
                self.words.append(word_of(statement))
            elif keyword == ".names":
                self._gates.append(statement.split("\n.attr")[0])
                self._fanins[nets[-1]] = nets[:-1]
        self.registers = [register for word in self.words for register in word]

    def read_by(self, registers: Collection[Register]) -> set[Register]:
        """The registers on which the next values of these depend."""
        nets = {register.following for register in registers}
        waiting = list(nets)
        while waiting:
            fresh = set(self._fanins.get(waiting.pop(), [])) - nets
            nets |= fresh
            waiting += fresh
        return {register for register in self.registers if register.present in nets}

    def miter(self, number: int, apart: Collection[Register], free: Collection[Register]) -> str:
        """The BLIF for that mutant.

        Each side has its own copy of the registers `apart`. The sides share the others, and the
        output also rises if they would give one of those different values. Shared registers in
        `free` take any value on any clock. So if the output never rises, the pins never differ.
        """
        freed = [register.present for register in self.registers
                 if register in free and register not in apart]
        host = [net for net in self.inputs if not net.startswith(SELECTOR)]
        lines = [".model miter", " ".join([".inputs", *host, *freed]), ".outputs differ",
                 ".names bit0", ".names bit1", "1",
                 self._instance("sound", 0, ()), self._instance("faulty", number, apart)]
        compared = list(self.outputs)
        for register in self.registers:
            net = register.present
            if net not in freed:
                lines.append(f".latch sound.next.{net} {net} 0")
            if register in apart:
                lines.append(f".latch faulty.next.{net} faulty.{net} 0")
            else:
                compared.append(f"next.{net}")
        for net in compared:
            lines += [f".names sound.{net} faulty.{net} same.{net}", "00 1", "11 1"]
        lines += [" ".join([".names", *(f"same.{net}" for net in compared), "differ"]),
                  "1" * len(compared) + " 0", ".end"]
        return "\n".join([*lines, *self._logic(), ""])

    def _instance(self, side: str, number: int, own: Collection[Register]) -> str:
        def source(net: str) -> str:
            bit = re.fullmatch(rf"{SELECTOR}\[(\d+)\]", net)
            return f"bit{number >> int(bit[1]) & 1}" if bit else net

        ports = [f"{net}={source(net)}" for net in self.inputs]
        ports += [f"{net}={side}.{net}" for net in self.outputs]
        for register in self.registers:
            net = register.present
            ports.append(f"{net}={side}.{net}" if register in own else f"{net}={net}")
            ports.append(f"next.{net}={side}.next.{net}")
        return " ".join([".subckt logic", *ports])

    def _logic(self) -> Iterator[str]:
        """The netlist without its registers, whose values go in and come out as ports."""
        present = [register.present for register in self.registers]
        yield ".model logic"
        yield " ".join([".inputs", *self.inputs, *present])
        yield " ".join([".outputs", *self.outputs, *(f"next.{net}" for net in present)])
        yield from self._gates
        for register in self.registers:
            yield f".names {register.following} next.{register.present}\n1 1"
        yield ".end"
