"""Runs commands in turn, and finds the wall time, peak memory and output of each."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]


class Result(NamedTuple):
    seconds: float
    megabytes: float
    output: bytes


def require(*programs: str) -> None:
    if missing := [program for program in programs if shutil.which(program) is None]:
        sys.exit(f"this benchmark needs {', '.join(missing)}")


def race(commands: Sequence[Command], stdin: str, rounds: int, scratch: Path) -> list[Result]:
    """Each command's best time. They take turns, so that a slow moment of the machine hits them all."""
    source = scratch / "stdin"
    source.write_text(stdin)
    first_runs = [_memory_and_output(command, source) for command in commands]
    times = [[_seconds(command, source) for command in commands] for _ in range(rounds)]
    return [Result(min(own), *first) for own, first in zip(zip(*times, strict=True), first_runs, strict=True)]


def agreed(results: list[Result], work: str) -> list[Result]:
    if len({result.output for result in results}) != 1:
        sys.exit(f"{work}: the outputs differ: {[result.output[-60:] for result in results]}")
    return results


def _memory_and_output(command: Command, source: Path) -> tuple[float, bytes]:
    # A child of Python would count Python's memory as its own, so GNU time starts it.
    with source.open() as stdin:
        run = subprocess.run(["time", "-f", "%M", *command], stdin=stdin, capture_output=True, check=True)
    return int(run.stderr.split()[-1]) / 1024, run.stdout


def _seconds(command: Command, source: Path) -> float:
    program = shutil.which(command[0]) or command[0]
    streams = [(os.POSIX_SPAWN_OPEN, 0, source, os.O_RDONLY, 0)]
    streams += [(os.POSIX_SPAWN_OPEN, stream, Path(os.devnull), os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(program, tuple(command), os.environ, file_actions=streams), 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    return seconds
