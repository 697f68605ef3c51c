"""Reads a board's pin file. docs/bench.md describes the format."""

import codecs
import difflib
import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

MOST_BYTES = 64 * 1024
MOST_SEGS = 36
DEVICES = "lp384 lp1k lp4k lp8k hx1k hx4k hx8k up3k up5k u1k u2k u4k".split()

# For each setting, a pattern for its value and the same in words.
SETTINGS = {
    "device": ("|".join(DEVICES), "one of " + " ".join(DEVICES)),
    "package": (r"[a-z]+[0-9]+[a-z]*", "nextpnr's name of a package, such as sg48"),
    "pll": ("pad|core|none", "pad, core or none"),
    "clock-mhz": (r"[0-9]{1,3}(\.[0-9]+)?", "a number, such as 12 or 14.7456"),
    "lamp-on": ("0|1", "0 or 1"),
    "segs": ("[1-9][0-9]?", "a number of SEG pins"),
}
TEXTS = ("name", "ground", "supply", "avoid", "caution")

COMS = [f"com{n}" for n in range(4)]
SEGS = [f"s{n}" for n in range(MOST_SEGS)]
LEDS = [f"led{n}" for n in range(1, 5)]
HOLTEK = ["rd", "irq", "bz", "bzn"]
# The HT1621's other pins go by the names of ROHM's.
NAMED_AS = {"wr": "scl", "data": "sda", "cs": "csb", "osci": "oscin"}
REQUIRED = ["clock", "scl", "sda", *COMS, "s0"]
# Some parts lack these, which frees the pin for the next signal on its line.
OF_SOME_PARTS = ["csb", "inhb", "oscin", *LEDS, *HOLTEK]
# Every part that has one of these signals has those too.
COMPANIONS = {"inhb": ["csb", "oscin"], **{led: ["csb", *LEDS] for led in LEDS},
              **{signal: ["csb", "oscin", *HOLTEK] for signal in HOLTEK}}
SIGNALS = [*REQUIRED, *SEGS[1:], *OF_SOME_PARTS, "button", "rx", "tx", "running", "parked"]


class BadPinFile(Exception):
    def __init__(self, line: int, cause: str) -> None:
        """Line 0 stands for the file as a whole."""
        super().__init__(cause)
        self.line = line


@dataclass
class Pin:
    line: int
    place: str
    package_pin: str
    signals: list[str]


@dataclass
class Board:
    settings: dict[str, str] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)
    pins: list[Pin] = field(default_factory=list)
    line_of: dict[str, int] = field(default_factory=dict)  # Of each setting, signal and pin.

    def claim(self, what: str, line: int) -> None:
        if what in self.line_of:
            raise BadPinFile(line, f"{what} is already on line {self.line_of[what]}")
        self.line_of[what] = line

    def plain_lines(self) -> Iterator[str]:
        yield from (f"{name} {value}" for name, value in self.settings.items())
        yield from (f"caution {words}" for words in self.cautions)
        yield from (" ".join([pin.place, pin.package_pin, *pin.signals]) for pin in self.pins)


def read_pin_file(path: Path) -> Board:
    board = Board()
    for line, text in enumerate(re.split(r"\r\n?|\n", _text_of(path)), 1):
        words = text.partition("#")[0].split()
        if not words:
            continue
        if not "".join(words).isprintable():
            raise BadPinFile(line, "this line has a control character; is the file text?")
        if words[0].lower() in (*SETTINGS, *TEXTS):
            _read_setting(board, line, words[0].lower(), " ".join(words[1:]))
        else:
            _read_pin(board, line, words)
    _check_whole(board)
    board.settings.setdefault("lamp-on", "1")
    return board


def _text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise BadPinFile(0, f"cannot be read: {error.strerror}") from error
    if len(data) > MOST_BYTES:
        raise BadPinFile(0, f"a pin file may have {MOST_BYTES // 1024} KiB at most")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Every word that matters is ASCII, so a code page can spoil only comments and labels.
    return data.decode("utf-16" if is_utf16 else "utf-8-sig", errors="replace")


def _suggestion(word: str, known: Iterable[str]) -> str:
    nearest = difflib.get_close_matches(word.lower(), list(known), n=1)
    return f"; did you mean '{nearest[0]}'?" if nearest else ""


def _read_setting(board: Board, line: int, name: str, value: str) -> None:
    if name in SETTINGS:
        pattern, wanted = SETTINGS[name]
        if not re.fullmatch(pattern, value.lower()):
            raise BadPinFile(line, f"{name} takes {wanted}, not '{value}'")
        value = value.lower()
    if name != "caution":
        board.claim(name, line)
        board.settings[name] = value
    elif " " in value:
        board.cautions.append(value)
    else:
        raise BadPinFile(line, "caution takes a header's name, then the words to print")


def _read_pin(board: Board, line: int, words: list[str]) -> None:
    if words[0] == "set_io":
        raise BadPinFile(line, "this is a line of a .pcf file; write 'PLACE PIN SIGNAL' instead")
    if len(words) < 3:
        raise BadPinFile(line, f"'{words[0]}' is no setting, and a pin needs three words, PLACE "
                         f"PIN SIGNAL{_suggestion(words[0], [*SETTINGS, *TEXTS])}")
    pin = Pin(line, words[0], words[1].upper(), [word.lower() for word in words[2:]])
    if not re.fullmatch(r"[\w.:/+-]+", pin.place) or pin.place == "pll-settings":
        raise BadPinFile(line, f"'{pin.place}' is no place on a header, such as J2.4 or -")
    if not re.fullmatch("[A-Z]?[0-9]+", pin.package_pin):
        raise BadPinFile(line, f"'{words[1]}' is no pin of a package, such as 35 or B10")
    board.claim(f"pin {pin.package_pin}", line)
    if pin.place != "-":
        board.claim(f"the place {pin.place}", line)
    for signal in pin.signals:
        if signal not in SIGNALS:
            hint = (f"; the SEG pins are s0 to {SEGS[-1]}" if re.fullmatch(r"s(eg)?\d+", signal)
                    else f"; write '{NAMED_AS[signal]}' for that pin" if signal in NAMED_AS
                    else _suggestion(signal, SIGNALS))
            raise BadPinFile(line, f"unknown signal '{signal}'{hint}")
        board.claim(signal, line)
    for signal, follower in itertools.combinations(pin.signals, 2):
        if signal not in OF_SOME_PARTS:
            raise BadPinFile(line, f"{follower} would never get this pin: every part has {signal}")
        if follower in REQUIRED or follower not in OF_SOME_PARTS + SEGS:
            raise BadPinFile(line, f"{follower} needs a pin of its own")
        if signal in COMPANIONS.get(follower, []):
            raise BadPinFile(line, f"{follower} would never get this pin: every part with "
                             f"{follower} has {signal}")
    board.pins.append(pin)


def _check_whole(board: Board) -> None:
    for name in ("device", "package", "pll"):
        if name not in board.settings:
            raise BadPinFile(0, f"there is no '{name}' line; it takes {SETTINGS[name][1]}")
    if missing := [signal for signal in REQUIRED if signal not in board.line_of]:
        raise BadPinFile(0, f"there is no pin for {', '.join(missing)}")

    for signal, partner in [*zip(SEGS[1:], SEGS), ("rx", "tx"), ("tx", "rx"),
                            *zip(LEDS, LEDS[1:] + LEDS[:1])]:
        if signal in board.line_of and partner not in board.line_of:
            raise BadPinFile(board.line_of[signal], f"{signal} has a pin, but {partner} has none")

    segs = sum(signal in board.line_of for signal in SEGS)
    if int(board.settings.get("segs", 0)) > segs:
        raise BadPinFile(board.line_of["segs"], f"segs is more than the file's {segs} SEG pins")
