"""Asks IceStorm and nextpnr whether the chip can do what a pin file says."""

import json
import re
import subprocess
import tempfile
from pathlib import Path

from .pin_file import BadPinFile, Board

CLOCK_MHZ = 24
TOLERANCE = 0.01  # Half of what the serial link can bear.


def _run(*command: str | Path) -> str:
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True).stdout


def _is_near_enough(mhz: str) -> bool:
    return abs(float(mhz) / CLOCK_MHZ - 1) <= TOLERANCE


def pll_settings(board: Board) -> str | None:
    """SETTINGS of segdrv_clock.v, if the board uses the PLL."""
    if "clock-mhz" not in board.settings:
        raise BadPinFile(0, "there is no 'clock-mhz' line; it takes the oscillator's rate")
    mhz, line = board.settings["clock-mhz"], board.line_of["clock-mhz"]
    wanted = f"{CLOCK_MHZ} MHz to within {TOLERANCE:.0%}"
    if board.settings["pll"] == "none":
        if not _is_near_enough(mhz):
            raise BadPinFile(line, f"with 'pll none' the clock must be {wanted}, not {mhz} MHz")
        return None

    report = _run("icepll", "-i", mhz, "-o", str(CLOCK_MHZ))
    achieved = re.search(r"([0-9.]+) MHz \(achieved\)", report)
    if not achieved or not _is_near_enough(achieved[1]):
        reason = f"the nearest is {achieved[1]} MHz" if achieved else "it takes 10 to 133 MHz"
        raise BadPinFile(line, f"the PLL cannot make {wanted} from {mhz} MHz; {reason}")
    fields = dict(re.findall(r"(?m)^(\w+): +\d+ \(\d'b([01]+)\)", report))
    return "17'b" + "".join(fields[name] for name in ("DIVR", "DIVF", "DIVQ", "FILTER_RANGE"))


def check_package(board: Board) -> None:
    """Has nextpnr read the pins for a design of nothing but ports, which takes no synthesis."""
    device, package = board.settings["device"], board.settings["package"]
    ports = {f"p{n}": {"direction": "input", "bits": [n + 2]} for n in range(len(board.pins))}
    with tempfile.TemporaryDirectory() as folder:
        netlist, constraints = Path(folder, "ports.json"), Path(folder, "ports.pcf")
        netlist.write_text(json.dumps({"modules": {"top": {"ports": ports}}}))
        constraints.write_text("".join(f"set_io {port} {pin.package_pin}\n"
                                       for port, pin in zip(ports, board.pins)))
        log = _run("nextpnr-ice40", f"--{device}", "--package", package, "--json", netlist,
                   "--pcf", constraints, "--pack-only")
    if "Unsupported package" in log:
        raise BadPinFile(board.line_of["package"], f"nextpnr knows no {device} in a {package}")
    if absent := re.search(r"does not have a pin named '(\w+)'", log):
        raise BadPinFile(board.line_of[f"pin {absent[1]}"],
                         f"the {device} in a {package} has no I/O pin {absent[1]}")
