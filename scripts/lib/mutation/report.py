"""The survivors, the table and the threshold."""

from collections import Counter

from .verdicts import CAUGHT, EQUIVALENT, SURVIVED, Results, Verdict

PERCENT_NEEDED = 99
ROW = "{:<12} {:>8} {:>8} {:>11} {:>9} {:>14}"


def row(name: str, verdicts: list[Verdict]) -> str:
    count = Counter(verdict.outcome for verdict in verdicts)
    catches = [each.cycles for each in verdicts if each.outcome == CAUGHT and each.cycles]
    return ROW.format(name, len(verdicts), count[CAUGHT], count[EQUIVALENT], count[SURVIVED],
                      max(catches, default=""))


def report(parts: list[Results], allowed_survivors: int) -> bool:
    """Prints it, and returns whether the score is enough."""
    for results in parts:
        for number in results.survivors():
            fault = results.faults[number - 1].removeprefix("mutate ")
            print(f"survivor {number} of {results.part}: {fault}")

    print(ROW.format("part", "mutants", "caught", "equivalent", "survived", "slowest catch"))
    for results in parts:
        print(row(results.part, results.verdicts))
    verdicts = [verdict for results in parts for verdict in results.verdicts]
    print(row("all", verdicts))

    survivors = sum(len(results.survivors()) for results in parts)
    # Rounded down, so that a failing score never reads as 99.0%.
    per_mille = 1000 * (len(verdicts) - survivors) // len(verdicts)
    allowance = f", or no more survivors than {allowed_survivors}" if allowed_survivors else ""
    print(f"mutation score: {per_mille / 10:.1f}% caught or proved equivalent "
          f"({PERCENT_NEEDED}% needed{allowance})")
    return per_mille >= 10 * PERCENT_NEEDED or survivors <= allowed_survivors
