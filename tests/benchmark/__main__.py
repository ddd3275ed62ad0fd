"""Print the tables of docs/performance.md. Name `solver`, `scale` or `explorers` to run only those."""

import sys

from . import explorers, scale, solver

PARTS = {"solver": solver.report, "scale": scale.report, "explorers": explorers.report}

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"Unknown part {unknown.pop()!r}. Use any of: {', '.join(PARTS)}.")
for name in sys.argv[1:] or PARTS:
    print(f"\n{name}")
    for row in PARTS[name]():
        print("|", " | ".join(row), "|", flush=True)
