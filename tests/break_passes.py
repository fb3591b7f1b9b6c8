#!/usr/bin/env python3
"""Breaks each pass of the optimiser in turn, in a copy of the source, and checks that generated programs notice."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TEST = ["cargo", "test", "--quiet", "--test", "compiler", "engines::optimised_code_behaves_as_lowered"]

# A file under tac/src, a piece of it, and a plausible mistake in its place.
MISTAKES = [
    ("optimise/coalescing.rs", "&& reads[source.index()] == 1", ""),
    ("optimise/folding.rs", "failure.is_none().then(", "(failure.is_none() || true).then("),
    ("optimise/identities.rs", "Int(..-1 | 2..)", "Int(..0 | 2..)"),
    ("optimise/identities.rs", "(dividend == x).then_some(", "(dividend == x || true).then_some("),
    ("dag.rs", "if let Some(variable) = quad.op.changed()", "if let Some(variable) = quad.op.result()"),
    ("optimise/copies.rs", "known.enter(id);", ""),
    (
        "optimise/dead_code.rs",
        "Liveness::step_back(&mut live, quad)",
        "Liveness::step_back(&mut live, &crate::Quad { is_checked: false, ..*quad })",
    ),
    ("optimise/definitions.rs", "killed.insert(number);", "killed.remove(number);"),
    ("optimise/jumps.rs", "predecessors[next.0].len() == 1", "predecessors[next.0][0] == id"),
    ("optimise/inversion.rs", "header.quads.clone()", "Vec::new()"),
    (
        "optimise/common_subexpressions.rs",
        "known.pass(quad);",
        "if quad.op.result().is_some() { known.pass(quad) }",
    ),
    ("optimise/checks.rs", "facts.pass(&original);", "if original.is_checked { facts.pass(&original) }"),
    ("optimise/ranges/transfer.rs", "Operand::Var(array)) >= 1", "Operand::Var(array)) >= 0"),
    (
        "optimise/ranges/mod.rs",
        "facts = facts.merge(&back, is_carried, Interval::hull);",
        "facts = facts.merge(&back, is_carried, |first, _| first);",
    ),
    ("optimise/strength.rs", "dividends.low < 0 || ", ""),
    (
        "optimise/invariants.rs",
        "(is_first_effect || quad.can_be_speculated())",
        "(is_first_effect || quad.can_be_speculated() || quad.is_checked)",
    ),
    ("optimise/invariants.rs", "&& changes[result.index()] == 1", ""),
    ("optimise/selects.rs", "if truth {", "if !truth {"),
    ("optimise/selects.rs", "if condition.is_negated {", "if false {"),
]


def verdict(copy: Path) -> str:
    environment = {**os.environ, "CARGO_TARGET_DIR": str(ROOT / "target/broken")}
    run = subprocess.run(TEST, cwd=copy, env=environment, capture_output=True, text=True, check=False)
    if "test result" not in run.stdout:
        sys.exit(run.stderr)
    return "passed" if run.returncode == 0 else "caught"


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "calc")
        shutil.copytree(
            ROOT,
            copy,
            ignore=shutil.ignore_patterns("target", ".git", "node_modules", "fuzz"),
            copy_function=shutil.copy,
        )
        if verdict(copy) != "passed":
            sys.exit("the test fails with nothing broken")
        verdicts = []
        for name, right, wrong in MISTAKES:
            path = copy / "tac/src" / name
            text = path.read_text()
            if text.count(right) != 1:
                sys.exit(f"{name} no longer has `{right}` just once")
            path.write_text(text.replace(right, wrong))
            verdicts.append(verdict(copy))
            print(f"{verdicts[-1]}  {name}: {right}", flush=True)
            path.write_text(text)
    return int("passed" in verdicts)


if __name__ == "__main__":
    sys.exit(main())
