"""Compares calc's LALR(1) and LR(1) states and conflicts with Bison's, on seeded random grammars."""

import argparse
import random
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from bison import LR_TYPES, bison_counts, calc_counts

DIRECTIVES = ["%left", "%right", "%nonassoc", "%precedence"]


def random_grammar(seed: int) -> str:
    """Odd seeds declare precedence. Cycles, ε-rules, mid-rule actions and useless rules all occur."""
    rng = random.Random(seed)
    heads = ["s", "t", "u", "v", "w"][: rng.randint(1, 5)]
    terminals = ["'a'", "'b'", "'c'", "'d'", "'e'"][: rng.randint(2, 5)]
    ranked = rng.sample(terminals, rng.randint(1, len(terminals))) if seed % 2 else []
    lines = []
    for terminal in ranked:
        if lines and rng.random() < 0.3:
            lines[-1] += f" {terminal}"
        else:
            lines.append(f"{rng.choice(DIRECTIVES)} {terminal}")
    lines.append("%%")
    for head in heads:
        for _ in range(rng.randint(1, 4)):
            kinds = rng.choices([heads, terminals, ["{}"]], [10, 10, 1], k=rng.choice([0, 1, 2, 2, 3, 3, 4]))
            body = [rng.choice(kind) for kind in kinds]
            if ranked and rng.random() < 0.2:
                body.append(f"%prec {rng.choice(ranked)}")
            lines.append(f"{head}: {' '.join(body)};")
    # Bison refuses a grammar whose language is empty.
    lines.append(f"s: {rng.choice(terminals)};")
    return "\n".join(lines) + "\n"


def differences(calc: Path, seed: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        grammar = scratch / "random.y"
        grammar.write_text(random_grammar(seed))
        found = []
        for method in LR_TYPES:
            ours, theirs = calc_counts(calc, grammar, method), bison_counts(grammar, method, scratch)
            if ours != theirs:
                found.append(f"seed {seed}, {method}: calc {ours}, Bison {theirs}\n{grammar.read_text()}")
        return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("calc", type=Path, help="the binary to test")
    parser.add_argument("--count", type=int, default=300, help="how many grammars")
    args = parser.parse_args()
    with ThreadPoolExecutor(max_workers=2) as pool:
        found = [each for some in pool.map(partial(differences, args.calc), range(args.count)) for each in some]
    print(*found, f"{args.count} grammars, {len(found)} differences from Bison", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
