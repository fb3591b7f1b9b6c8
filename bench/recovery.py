#!/usr/bin/env python3
"""How often one mistake gives one message. Prints the table in docs/errors.md.

Usage: bench/recovery.py [CALC [PROGRAM...]]

A mutation inserts, deletes or replaces one token of a valid program, all at random. Only those
that break the syntax count. For five mistakes, five such mutations are made at least ten tokens apart.
"""

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MUTATIONS = 6000
PROGRAMS_WITH_FIVE = 1000
SPACING = 10
VOCABULARY = (
    "x 7 2.5 := + - * / % = <> < > <= >= ( ) [ ] ; @ "
    "read write int real trunc float and or not if then elsif else fi while do od end check"
)
METHODS = {
    "`repair`": ["--recovery", "repair"],
    "`panic`, LL": ["--recovery", "panic", "--parser", "ll"],
    "`panic`, LR": ["--recovery", "panic", "--parser", "lr"],
}


@dataclass(frozen=True)
class Program:
    text: str
    tokens: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Mutation:
    program: Program
    token: int
    removes: bool
    puts: str


def load(calc: str, path: Path) -> Program:
    text = path.read_text(encoding="utf-8")
    starts = [0] + [at + 1 for at, character in enumerate(text) if character == "\n"]
    listing = subprocess.check_output([calc, str(path), "--emit", "tokens", "--format", "json"])
    tokens = json.loads(listing)["tokens"][:-1]
    offsets = [(starts[token["line"] - 1] + token["column"] - 1, len(token["text"])) for token in tokens]
    return Program(text, tuple((start, start + length) for start, length in offsets))


def on_one_line(program: Program) -> Program:
    text, tokens = "", []
    for start, end in program.tokens:
        tokens.append((len(text), len(text) + end - start))
        text += program.text[start:end] + " "
    return Program(text, tuple(tokens))


def mutate(program: Program, rng: random.Random) -> Mutation:
    removes, puts = rng.choice([(False, True), (True, False), (True, True)])
    word = rng.choice(VOCABULARY.split()) if puts else ""
    return Mutation(program, rng.randrange(len(program.tokens)), removes, word)


def mutant(mutations: list[Mutation]) -> str:
    text = mutations[0].program.text
    for mutation in sorted(mutations, key=lambda mutation: -mutation.token):
        start, end = mutation.program.tokens[mutation.token]
        text = f"{text[:start]} {mutation.puts} {text[end if mutation.removes else start :]}"
    return text


def syntax_errors(calc: str, texts: list[str], flags: list[str]) -> list[int]:
    """How many lexical and syntax errors each text gets."""
    with tempfile.TemporaryDirectory() as folder:
        names = [str(number) for number in range(len(texts))]
        for name, text in zip(names, texts, strict=True):
            Path(folder, name).write_text(text, encoding="utf-8")
        command = [calc, "check", "--error-format", "json", *flags, *names]
        run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    if run.returncode > 1 or run.returncode < 0:
        sys.exit(run.stderr.decode()[-2000:])
    messages = map(json.loads, run.stderr.splitlines())
    counts = Counter(message["file"] for message in messages if message["code"][:3] in ("E01", "E02"))
    return [counts[name] for name in names]


def five_apart(mutations: list[Mutation], rng: random.Random) -> list[str]:
    by_program: dict[Program, list[Mutation]] = {}
    for mutation in mutations:
        if len(mutation.program.tokens) >= 8 * SPACING:
            by_program.setdefault(mutation.program, []).append(mutation)
    texts: list[str] = []
    while len(texts) < PROGRAMS_WITH_FIVE:
        five = rng.sample(rng.choice(list(by_program.values())), 5)
        if all(b - a >= SPACING for a, b in pairwise(sorted(mutation.token for mutation in five))):
            texts.append(mutant(five))
    return texts


def main() -> None:
    calc = str(Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "target/release/calc").resolve())
    folders = ["tests/errors/programs", "samples", "bench/kernels"]
    paths = [Path(name) for name in sys.argv[2:]]
    paths = paths or sorted(path for folder in folders for path in (ROOT / folder).glob("*.calc"))
    programs = [load(calc, path) for path in paths]
    rng = random.Random(1)

    def breaking(programs: list[Program]) -> list[Mutation]:
        mutations = [mutate(rng.choice(programs), rng) for _ in range(MUTATIONS)]
        errors = syntax_errors(calc, [mutant([mutation]) for mutation in mutations], ["--recovery", "none"])
        return [mutation for mutation, count in zip(mutations, errors, strict=True) if count]

    laid_out, flat = breaking(programs), breaking([on_one_line(program) for program in programs])
    trials = [
        ("One mistake gives one error", [mutant([mutation]) for mutation in laid_out], 1),
        ("The same, with the program on one line", [mutant([mutation]) for mutation in flat], 1),
        ("Five mistakes give five errors", five_apart(laid_out, rng), 5),
    ]
    print(f"| Mutants of {len(programs)} programs | Count | {' | '.join(METHODS)} |")
    print("|---|--:|" + "--:|" * len(METHODS))
    for title, texts, wanted in trials:
        shares = [syntax_errors(calc, texts, flags).count(wanted) / len(texts) for flags in METHODS.values()]
        print(f"| {title} | {len(texts):,} | {' | '.join(f'{share:.1%}' for share in shares)} |")


if __name__ == "__main__":
    main()
