"""Gives each mutant its verdict."""

from collections.abc import Callable
from pathlib import Path

from .programs import Failure, for_each, output_of
from .prover import Prover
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


def check_controls(runner: Path, results: Results, prover: Prover) -> None:
    """A netlist that always failed, or a proof that always held, would score 100%."""
    part = results.part
    catches = sorted((verdict.cycles, verdict.number) for verdict in results.having(CAUGHT))
    if not catches:
        raise Failure(f"no mutant of {part} was caught")
    (_, quickest_mutant), (most_cycles, slowest_mutant) = catches[0], catches[-1]
    if simulate(runner, part, str(most_cycles), [NO_FAULT])[0].outcome != SURVIVED:
        raise Failure(f"{part} fails with no fault in it")
    if prover.proves_whole(quickest_mutant, depth=1, seconds=1):
        raise Failure(f"mutant {quickest_mutant} of {part} is both caught and proved")
    if prover.proves_locally(slowest_mutant):
        raise Failure(f"mutant {slowest_mutant} of {part} is both caught and proved")


def prove_survivors(results: Results, proves: Callable[[int], bool]) -> None:
    for number in results.survivors():
        if proves(number):
            results.record(Verdict(number, EQUIVALENT))


def score(runner: Path, parts: list[Results], cycles: str, allowed_survivors: int) -> None:
    """Traffic is wasted on an equivalent mutant and a proof on any other, so they take turns."""
    def first_turns(results: Results) -> None:
        prover = Prover(results.folder, results.faults)
        results.record(*simulate(runner, results.part, "140k", results.survivors()))
        prove_survivors(results, lambda number: prover.proves_whole(number, depth=1, seconds=1))
        results.record(*simulate(runner, results.part, cycles, results.survivors()))
        prove_survivors(results, prover.proves_locally)
        check_controls(runner, results, prover)

    def long_proofs(results: Results) -> None:
        prover = Prover(results.folder, results.faults)
        prove_survivors(results, lambda number: prover.proves_whole(number, depth=6, seconds=60))

    for_each(parts, first_turns)
    # The long proof takes a minute for a true survivor, and cannot turn a pass into a failure.
    if sum(len(results.survivors()) for results in parts) > allowed_survivors:
        for_each(parts, long_proofs)
