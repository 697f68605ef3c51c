"""Gives each mutant its verdict."""

from pathlib import Path

from .programs import Failure, for_each, output_of
from .prover import proved_equivalent
from .verdicts import CAUGHT, EQUIVALENT, SURVIVED, Results, Verdict

NO_FAULT = 0


def simulate(runner: Path, part: str, cycles: str, numbers: list[int]) -> list[Verdict]:
    if not numbers:
        return []
    lines = output_of(runner, part, cycles, *map(str, numbers)).splitlines()
    verdicts = [Verdict.parse(line) for line in lines]
    if [verdict.number for verdict in verdicts if verdict.cycles] != numbers:
        raise Failure(f"{runner} did not report a run of each mutant of {part}")
    return verdicts


def check_controls(runner: Path, results: Results) -> None:
    """A netlist that always failed, or a proof that always held, would score 100%."""
    part = results.part
    catches = sorted((verdict.cycles, verdict.number) for verdict in results.having(CAUGHT))
    if not catches:
        raise Failure(f"no mutant of {part} was caught")
    (_, quickest_mutant), (most_cycles, _) = catches[0], catches[-1]
    if simulate(runner, part, str(most_cycles), [NO_FAULT])[0].outcome != SURVIVED:
        raise Failure(f"{part} fails with no fault in it")
    if proved_equivalent(results.folder, quickest_mutant, depth=1, seconds=1):
        raise Failure(f"mutant {quickest_mutant} of {part} is both caught and proved")


def prove_survivors(results: Results, depth: int, seconds: int) -> None:
    for number in results.survivors():
        if proved_equivalent(results.folder, number, depth, seconds):
            results.record(Verdict(number, EQUIVALENT))


def score(runner: Path, parts: list[Results], cycles: str, allowed_survivors: int) -> None:
    """Traffic is wasted on an equivalent mutant and a proof on any other, so they take turns."""
    def first_turns(results: Results) -> None:
        results.record(*simulate(runner, results.part, "140k", results.survivors()))
        prove_survivors(results, depth=1, seconds=1)
        results.record(*simulate(runner, results.part, cycles, results.survivors()))
        check_controls(runner, results)

    for_each(parts, first_turns)
    # The long proof takes a minute for a true survivor, and cannot turn a pass into a failure.
    if sum(len(results.survivors()) for results in parts) > allowed_survivors:
        for_each(parts, lambda results: prove_survivors(results, depth=6, seconds=60))
