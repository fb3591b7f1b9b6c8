#!/usr/bin/env python3
"""Times GLR and CYK, and prints their tables in docs/performance.md. Usage: bench/methods.py [CALC]"""

import sys
import tempfile
from pathlib import Path

from race import Command, agreed, race, require

ROOT = Path(__file__).resolve().parent.parent
ROUNDS = 9


def main(calc: Path, scratch: Path) -> None:
    def parse(grammar: str, method: str, sentence: str) -> Command:
        folder = Path(tempfile.mkdtemp(dir=scratch))
        (folder / "grammar").write_text(grammar)
        (folder / "sentence").write_text(sentence)
        flags = ["--method", method, "--format", "json"]
        return [calc, "grammar", folder / "grammar", "--parse-file", folder / "sentence", *flags]

    def sample(name: str) -> str:
        return (ROOT / f"samples/grammars/{name}.txt").read_text()

    print("| GLR on | GLR | LALR(1) | Ratio |\n|---|--:|--:|--:|")
    works = [("`E → E + E \\| id`, 100 operators", "E -> E + E | id", 100)]
    works += [(f"`expr.txt`, {2 * size:,} tokens", sample("expr"), size) for size in (50_000, 500_000)]
    for title, grammar, operators in works:
        commands = [parse(grammar, method, "id" + " + id" * operators) for method in ("glr", "lalr")]
        glr, lalr = (result.seconds * 1000 for result in race(commands, "", ROUNDS, scratch))
        print(f"| {title} | {glr:.0f} ms | {lalr:.0f} ms | {glr / lalr:.1f} |")

    print("\n| CYK on 1,000 tokens of | One thread | Two threads | Speed-up |\n|---|--:|--:|--:|")
    for name, sentence in (
        ("ambiguous", "id" + " + id" * 500),
        ("calculator-lr", "id := id * ( id + literal ) read id write id " * 77),
    ):
        command = parse(sample(name), "cyk", sentence)
        commands = [["env", f"RAYON_NUM_THREADS={threads}", *command] for threads in (1, 2)]
        one, two = (result.seconds * 1000 for result in agreed(race(commands, "", ROUNDS, scratch), name))
        print(f"| `{name}.txt` | {one:.0f} ms | {two:.0f} ms | {one / two:.2f} |")


if __name__ == "__main__":
    require("time")
    with tempfile.TemporaryDirectory() as temporary:
        main(
            Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/calc").resolve(),
            Path(temporary),
        )
