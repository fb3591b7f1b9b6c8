"""Compares calc's LALR(1) and LR(1) states and conflicts with Bison's, on seeded random grammars."""

import argparse
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bison import bison_counts, calc_counts

DIRECTIVES = ["%left", "%right", "%nonassoc", "%precedence"]
HEADS = ["s", "t", "u", "v", "w"]


class Rule(NamedTuple):
    head: str
    body: list[str]
    suffix: str


def random_grammar(seed: int) -> tuple[list[str], list[Rule]]:
    """Odd seeds declare precedence. Cycles, ε-rules, mid-rule actions and useless rules all occur."""
    rng = random.Random(seed)
    heads = HEADS[: rng.randint(1, 5)]
    terminals = ["'a'", "'b'", "'c'", "'d'", "'e'"][: rng.randint(2, 5)]
    ranked = rng.sample(terminals, rng.randint(1, len(terminals))) if seed % 2 else []
    declarations: list[str] = []
    for terminal in ranked:
        if declarations and rng.random() < 0.3:
            declarations[-1] += f" {terminal}"
        else:
            declarations.append(f"{rng.choice(DIRECTIVES)} {terminal}")
    rules = []
    for head in heads:
        for _ in range(rng.randint(1, 4)):
            kinds = rng.choices([heads, terminals, ["{}"]], [10, 10, 1], k=rng.choice([0, 1, 2, 2, 3, 3, 4]))
            body = [rng.choice(kind) for kind in kinds]
            rules.append(
                Rule(head, body, f"%prec {rng.choice(ranked)}" if ranked and rng.random() < 0.2 else "")
            )
    # Bison refuses a grammar whose language is empty.
    return declarations, [*rules, Rule("s", [rng.choice(terminals)], "")]


def useful(rules: list[Rule]) -> list[Rule]:
    productive: set[str] = set()
    reachable = {"s"}
    for _ in range(len(HEADS) + 1):
        kept = [rule for rule in rules if productive.issuperset(set(rule.body) & set(HEADS))]
        productive |= {rule.head for rule in kept}
    for _ in HEADS:
        reachable |= {symbol for rule in kept if rule.head in reachable for symbol in rule.body}
    return [rule for rule in kept if rule.head in reachable]


def write(path: Path, declarations: list[str], rules: list[Rule]) -> Path:
    lines = [f"{rule.head}: {' '.join(rule.body)} {rule.suffix};" for rule in rules]
    path.write_text("\n".join(["%start s", *declarations, "%%", *lines, ""]))
    return path


def differences(calc: Path, seed: int) -> list[str]:
    declarations, rules = random_grammar(seed)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        whole = write(scratch / "whole.y", declarations, rules)
        # Bison 3.8 gets canonical lookaheads wrong when it has had to drop useless rules: it finds
        # other states than it does for the same grammar without them.
        for_bison = {"lalr": whole, "lr1": write(scratch / "useful.y", declarations, useful(rules))}
        found = []
        for method, grammar in for_bison.items():
            ours, theirs = calc_counts(calc, whole, method), bison_counts(grammar, method, scratch)
            if ours != theirs:
                found.append(f"seed {seed}, {method}: calc {ours}, Bison {theirs}\n{whole.read_text()}")
        return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("calc", type=Path, help="the binary to test")
    parser.add_argument("--count", type=int, default=300, help="how many grammars")
    args = parser.parse_args()
    with ThreadPoolExecutor(max_workers=2) as pool:
        found = [
            each for some in pool.map(partial(differences, args.calc), range(args.count)) for each in some
        ]
    print(*found, f"{args.count} grammars, {len(found)} differences from Bison", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
