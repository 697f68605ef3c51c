"""Makes, builds and scores the mutants. It runs in the root of the checkout."""

import fcntl
import os
import shutil
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from .netlists import make_mutants
from .options import Options, parse
from .programs import Failure, common_sh
from .report import report
from .scoring import score

WORK = Path("build/mutation")
RUNNER = Path("build/tests/rtl/mutation/run_mutants")

T = TypeVar("T")


def for_each(parts: list[str], job: Callable[[str], T]) -> list[T]:
    """One part on each processor."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(job, parts))


def replace_mutants(parts: list[str], options: Options) -> None:
    print(f"Making {options.count} mutants of each of:", *parts, file=sys.stderr)
    staging = WORK.with_suffix(".new")
    shutil.rmtree(staging, ignore_errors=True)
    for_each(parts, lambda part: make_mutants(staging / part, options.count, options.seed))
    # Another script may be building, and must not see half of the netlists.
    with open("build/.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        shutil.rmtree(WORK, ignore_errors=True)
        staging.rename(WORK)


def run(arguments: list[str]) -> bool:
    known_parts = common_sh("parts")
    options = parse(arguments, known_parts)
    common_sh("need", "yosys", "cmake", "verilator")
    if options.only_survivors:
        parts = options.parts or [part for part in known_parts if (WORK / part).is_dir()]
        if not parts or not all((WORK / part / "results").is_file() for part in parts):
            raise Failure("--survivors needs an earlier run of the same parts")
    else:
        parts = options.parts or known_parts
        replace_mutants(parts, options)
    common_sh("build_with_tests", "run_mutants")
    print(f"Running them; verdicts collect in {WORK}/PART/results", file=sys.stderr)
    return report(for_each(parts, lambda part: score(RUNNER, WORK / part, options.cycles)))


if __name__ == "__main__":
    try:
        sys.exit(0 if run(sys.argv[1:]) else 1)
    except (Failure, OSError) as failure:
        print(f"mutate: {failure}", file=sys.stderr)
        sys.exit(2)
