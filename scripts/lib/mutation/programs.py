"""Runs other programs, and turns each way that they can fail into a Failure."""

import os
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

COMMON_SH = Path(__file__).resolve().parents[1] / "common.sh"

Part = TypeVar("Part")


class Failure(Exception):
    """No score can be given."""


def output_of(*command: str | Path, stdin: str = "") -> str:
    """The command's standard output. Its standard error is ours."""
    try:
        result = subprocess.run(command, input=stdin, stdout=subprocess.PIPE, text=True)
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
    if result.returncode != 0:
        ending = f"{command[0]} ended with status {result.returncode}"
        raise Failure(f"{ending}\n{result.stdout}".strip())
    return result.stdout


def common_sh(function: str, *arguments: str) -> list[str]:
    """Calls a function of common.sh, and returns the words that it prints."""
    script = 'set -euo pipefail; source "$1"; shift; "$@"'
    result = subprocess.run(["bash", "-c", script, "mutate", COMMON_SH, function, *arguments],
                            stdout=subprocess.PIPE, text=True)
    if result.returncode != 0:
        raise SystemExit(2)  # It has said why.
    return result.stdout.split()


def yosys(script: str) -> None:
    common_sh("quietly", "yosys", "-q", "-p", script)


def for_each(parts: list[Part], job: Callable[[Part], None]) -> None:
    """One part on each processor."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(job, parts))  # Taking the results raises any job's failure.
