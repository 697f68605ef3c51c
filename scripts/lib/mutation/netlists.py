"""Draws a part's faults, and has Yosys put them all into one netlist."""

from pathlib import Path

from .programs import Failure, common_sh, output_of, yosys
from .verdicts import SURVIVED, Verdict

# The width of mutant_i, which chooses the fault. mutant_miter.v has the same.
SELECTOR_BITS = 16


def seed_of(part: str, seed: int) -> int:
    """Parts with the same core would otherwise get the same mutants."""
    return seed + int(output_of("cksum", stdin=f"{part}\n")[:6])


def choose_faults(part: str, drawn: list[str], count: int) -> list[str]:
    """Drops the faults on clock pins, and then the spares, evenly.

    A fault on a flip-flop's clock has no meaning in a simulation of one clock.
    """
    usable = [fault for fault in drawn if " -port CLK " not in fault]
    if len(usable) < count:
        raise Failure(f"{part} has fewer than {count} mutants")
    return [usable[i * len(usable) // count] for i in range(count)]


def make_mutants(folder: Path, count: int, seed: int) -> None:
    """Fills a folder, named as its part, with faults, mutants.v, miter.blif and results."""
    part = folder.name
    parameters = " ".join("-chparam " + parameter.replace("=", " ")
                          for parameter in common_sh("core_parameters", part))
    # Relative, so that Yosys names its cells alike in every checkout, and picks the same mutants.
    rtl = " ".join(sorted(str(file) for file in Path("rtl").glob("*.v")))
    folder.mkdir(parents=True)
    yosys(f"""
        read_verilog -defer sim/families/rohm/core/segdrv_probe.v {rtl}
        hierarchy -top segdrv_probe {parameters}
        setundef -undriven -zero segdrv_probe; prep -flatten; rename -top mutants
        memory_map; opt -full; wreduce; opt -full
        mutate -list {count * 5 // 4 + 10} -seed {seed_of(part, seed)} -o {folder}/drawn
        write_rtlil {folder}/core.il""")

    faults = choose_faults(part, (folder / "drawn").read_text().splitlines(keepends=True), count)
    (folder / "faults").write_text("".join(faults))
    (folder / "apply.ys").write_text("".join(
        fault.replace("mutate", f"mutate -ctrl mutant_i {SELECTOR_BITS} {number}", 1)
        for number, fault in enumerate(faults, 1)))
    yosys(f"""
        read_rtlil {folder}/core.il; script {folder}/apply.ys; opt_clean -purge
        write_verilog -noattr {folder}/mutants.v
        design -reset
        read_verilog {folder}/mutants.v tests/rtl/mutation/mutant_miter.v
        prep -flatten -top mutant_miter; techmap; setundef -zero -init; dffunmap; aigmap
        rename -hide w:*; opt_clean -purge; rename -enumerate -pattern n%
        write_blif {folder}/miter.blif""")
    (folder / "results").write_text("".join(
        f"{Verdict(number, SURVIVED)}\n" for number in range(1, count + 1)))
