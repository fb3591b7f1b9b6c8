"""Checks calc's counts against Bison's on a folder of yacc files, and times the two side by side.

Prints the tables of docs/performance.md. Exits with 1 if a count differs.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import NamedTuple

from bison import LR_TYPES, bison_command, bison_counts, calc_command, calc_counts

TITLES = {"lalr": "LALR(1)", "lr1": "LR(1)"}
# Bison does not finish canonical LR(1) for a grammar with more LALR(1) states than this.
LARGE = 5000
# A command is run until it has had this many runs or seconds, and its best run counts.
RUNS, ENOUGH_SECONDS = 5, 5.0


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run_once(command: list[str], timeout: float) -> Cost:
    """The CPU time of a command and of its children, such as Bison's m4, and its peak memory."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        timer = threading.Timer(timeout, os.kill, [process.pid, signal.SIGKILL])
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        timer.cancel()
    if status != 0:
        raise RuntimeError(f"failed or timed out: {' '.join(command)}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def measure(command: list[str], timeout: float) -> Cost:
    costs: list[Cost] = []
    while len(costs) < RUNS and sum(cost.seconds for cost in costs) < ENOUGH_SECONDS:
        costs.append(run_once(command, timeout))
    return min(costs)


def race(ours: list[str], theirs: list[str], timeout: float) -> str:
    calc, bison = measure(ours, timeout).seconds, measure(theirs, timeout).seconds
    return f"{calc:.3f} s | {bison:.2f} s | {calc / bison:.3f}"


def report(command: list[str]) -> dict[str, dict[str, list[dict[str, object]]]]:
    output = subprocess.run([*command, "--format", "json"], capture_output=True, check=True).stdout
    return dict(json.loads(output))


def tables(calc: Path, grammars: list[Path], scratch: Path, timeout: float) -> bool:
    print("| Grammar | Rules | Method | States | s/r | r/r | Same as Bison | calc | Bison | Ratio |")
    print("|---|--:|---|--:|--:|--:|---|--:|--:|--:|")
    all_agree = True
    for grammar in grammars:
        rules = len(report(calc_command(calc, grammar, "lalr"))["rules"])
        for method in LR_TYPES:
            counts = calc_counts(calc, grammar, method)
            expected = bison_counts(grammar, method, scratch)
            all_agree &= counts == expected
            same = "yes" if counts == expected else f"NO: {expected}"
            times = race(calc_command(calc, grammar, method), lenient(grammar, method, scratch), timeout)
            figures = " | ".join(f"{count:,}" for count in counts)
            print(
                f"| {grammar.name} | {rules:,} | {TITLES[method]} | {figures} | {same} | {times} |",
                flush=True,
            )
            if counts.states > LARGE:
                break
    return all_agree


def lenient(grammar: Path, method: str, scratch: Path) -> list[str]:
    """Bison's command, for a copy of the grammar in which a %expect meant for LALR(1) is no error."""
    copy = scratch / "copy.y"
    lines = grammar.read_bytes().splitlines(keepends=True)
    copy.write_bytes(b"".join(line for line in lines if not line.startswith(b"%expect")))
    return bison_command(copy, method, scratch)


def conflicts(calc: Path, grammars: list[Path], scratch: Path, timeout: float) -> None:
    print("\n| Grammar | Cells explained | With an ambiguous sentence | calc | Bison | Ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    for grammar in grammars:
        command = [*calc_command(calc, grammar, "lalr"), "--show", "conflicts"]
        if explanations := report(command)["lalr"]["explanations"]:
            ambiguous = sum(each["ambiguity"] is not None for each in explanations)
            times = race(command, [*lenient(grammar, "lalr", scratch), "-Wcounterexamples"], timeout)
            print(f"| {grammar.name} | {len(explanations)} | {ambiguous} | {times} |", flush=True)


def canonical(calc: Path, grammars: list[Path], timeout: float) -> None:
    print("\n| Grammar | LR(1) states | s/r | r/r | calc | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|")
    for grammar in grammars:
        if calc_counts(calc, grammar, "lalr").states > LARGE:
            raised = ["--max-states", "10000000"]
            figures = " | ".join(f"{count:,}" for count in calc_counts(calc, grammar, "lr1", raised))
            cost = measure([*calc_command(calc, grammar, "lr1"), *raised], timeout)
            print(
                f"| {grammar.name} | {figures} | {cost.seconds:.1f} s | {cost.megabytes:,.0f} MB |",
                flush=True,
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a folder of .y files")
    parser.add_argument("--calc", type=Path, default=Path("target/release/calc"), help="the binary to time")
    parser.add_argument("--timeout", type=float, default=1800, help="the most seconds for one run")
    args = parser.parse_args()
    grammars = sorted(args.folder.glob("*.y"), key=lambda path: path.stat().st_size)
    if not grammars:
        parser.error(f"there are no .y files in {args.folder}")
    with tempfile.TemporaryDirectory() as folder:
        all_agree = tables(args.calc, grammars, Path(folder), args.timeout)
        conflicts(args.calc, grammars, Path(folder), args.timeout)
        canonical(args.calc, grammars, args.timeout)
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
