"""Makes, builds and scores the mutants. It runs in the root of the checkout."""

import fcntl
import shutil
import sys
from pathlib import Path

from .netlists import make_mutants
from .options import Options, parse
from .programs import Failure, common_sh, for_each
from .report import report
from .scoring import score
from .verdicts import Results

WORK = Path("build/mutation")
RUNNER = Path("build/tests/rtl/mutation/run_mutants")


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
    named = [word if word.startswith("-") else "".join(common_sh("part_named", word)) or word
             for word in arguments]
    options = parse(named, known_parts)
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
    results = [Results(WORK / part) for part in parts]
    score(RUNNER, results, options.cycles, options.allowed_survivors)
    return report(results, options.allowed_survivors)


if __name__ == "__main__":
    try:
        sys.exit(0 if run(sys.argv[1:]) else 1)
    except (Failure, OSError) as failure:
        print(f"mutate: {failure}", file=sys.stderr)
        sys.exit(2)
