"""The states and conflicts of a yacc file, by Bison and by calc, counted in the same way."""

import json
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

LR_TYPES = {"lalr": "lalr", "lr1": "canonical-lr"}


class Counts(NamedTuple):
    states: int
    shift_reduce: int
    reduce_reduce: int


def bison_command(grammar: Path, method: str, scratch: Path) -> list[str]:
    return ["bison", "-Wnone", f"-Flr.type={LR_TYPES[method]}", "-o", str(scratch / "parser.c"), str(grammar)]


def calc_command(calc: Path, grammar: Path, method: str) -> list[str]:
    return [str(calc), "grammar", str(grammar), "--method", method]


def bison_counts(grammar: Path, method: str, scratch: Path) -> Counts:
    report = scratch / "report.txt"
    report.unlink(missing_ok=True)
    # An unmet %expect is an error to Bison, but it still writes the report.
    command = [*bison_command(grammar, method, scratch), "--report=state", f"--report-file={report}"]
    run = subprocess.run(command, capture_output=True, text=True, check=False, env=_english())
    if not report.exists():
        raise RuntimeError(f"bison failed on {grammar}:\n{run.stderr}")
    text = report.read_text(errors="replace")
    conflicts = "\n".join(re.findall(r"^State \d+ conflicts:.*", text, re.MULTILINE))
    return Counts(
        # Bison shifts the end marker, into a state of its own.
        states=len(re.findall(r"^State \d+$", text, re.MULTILINE)) - 1,
        shift_reduce=sum(map(int, re.findall(r"(\d+) shift/reduce", conflicts))),
        reduce_reduce=sum(map(int, re.findall(r"(\d+) reduce/reduce", conflicts))),
    )


def calc_counts(calc: Path, grammar: Path, method: str, flags: Sequence[str] = ()) -> Counts:
    command = [*calc_command(calc, grammar, method), *flags, "--format", "json"]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)[method]
    return Counts(found["states"], found["shift_reduce"], found["reduce_reduce"])


def _english() -> dict[str, str]:
    return {**os.environ, "LC_ALL": "C"}
