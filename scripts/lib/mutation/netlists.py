"""Draws a part's faults, and has Yosys put them all into one netlist."""

from pathlib import Path

from .programs import Failure, common_sh, output_of, yosys
from .verdicts import SURVIVED, Verdict

# The width of mutant_i, which chooses the fault. A family's mutant_on_bus.v has the same.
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
    """Fills a folder, named as its part, with faults, mutants.v, mutants.blif and results."""
    part = folder.name
    (family,) = common_sh("family_of", part)
    parameters = " ".join("-chparam " + parameter.replace("=", " ")
                          for parameter in common_sh("core_parameters", part))
    # Relative, so that Yosys names its cells alike in every checkout, and picks the same mutants.
    rtl = " ".join(sorted(common_sh("rtl_sources", family)))
    (probe,) = Path("sim/families", family, "core").glob("*_probe.v")
    folder.mkdir(parents=True)
    yosys(f"""
        read_verilog -defer {probe} {rtl}
        hierarchy -top {probe.stem} {parameters}
        setundef -undriven -zero {probe.stem}; prep -flatten; rename -top mutants
        memory_map; opt -full; wreduce; opt -full
        mutate -list {count * 5 // 4 + 10} -seed {seed_of(part, seed)} -o {folder}/drawn
        write_rtlil {folder}/core.il""")

    faults = choose_faults(part, (folder / "drawn").read_text().splitlines(keepends=True), count)
    (folder / "faults").write_text("".join(faults))
    (folder / "apply.ys").write_text("".join(
        fault.replace("mutate", f"mutate -ctrl mutant_i {SELECTOR_BITS} {number}", 1)
        for number, fault in enumerate(faults, 1)))
    # A port that mutant_on_bus.v cuts short, or an input that it leaves open, would escape proof.
    yosys(f"""
        read_rtlil {folder}/core.il; script {folder}/apply.ys; opt_clean -purge
        write_verilog -noattr {folder}/mutants.v
        logger -werror Resizing; read_verilog tests/families/{family}/mutant_on_bus.v
        hierarchy -top mutant_on_bus; proc; flatten; check -assert
        dffunmap; zinit -all; techmap t:$dff %n; setundef -zero; aigmap
        rename -hide w:*; opt_clean -purge; rename -enumerate -pattern n%
        write_blif -attr -param {folder}/mutants.blif""")
    (folder / "results").write_text("".join(
        f"{Verdict(number, SURVIVED)}\n" for number in range(1, count + 1)))
