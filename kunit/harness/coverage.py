# SPDX-License-Identifier: GPL-2.0-only
"""Runs the tests on a driver built for gcov, and reports its line and branch coverage."""

import json
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

from .board import Board
from .paths import DRIVER, HARNESS, SERIES

GOAL_PERCENT = 95

# A line is (number,) and a branch is (line number, index).
Hits = dict[str, dict[tuple[int, ...], bool]]


def read_boot(counts: Path, objects: Path, hits: Hits) -> None:
    for data in counts.glob("*.gcda"):
        notes = data.with_suffix(".gcno")
        notes.symlink_to(objects / notes.name)
    report = subprocess.run(["gcov", "--branch-probabilities", "--json-format", "--stdout",
                             *counts.glob("*.gcda")], capture_output=True, text=True, check=True)
    for unit in report.stdout.splitlines():
        for file in json.loads(unit)["files"]:
            if DRIVER not in file["file"] or not file["file"].endswith(".c"):
                continue
            own = hits[Path(file["file"]).name]
            for line in file["lines"]:
                for index, item in enumerate([line, *line["branches"]]):
                    key = (line["line_number"], index) if index else (line["line_number"],)
                    own[key] = own.get(key, False) or item["count"] > 0


def row(name: str, items: list[tuple[tuple[int, ...], bool]]) -> float:
    lines, branches = ([hit for key, hit in items if len(key) == size] for size in (1, 2))
    cells = "".join(f"{sum(kind):6}/{len(kind):<4} {100 * sum(kind) / max(len(kind), 1):5.1f} %"
                    for kind in (lines, branches))
    print(f"{name:22}{cells}")
    return 100 * sum(lines) / len(lines)


def main() -> int:
    Board.build()
    board = Board.build(SERIES, "-gcov", "GCOV_PROFILE=y")
    objects = board.modules / DRIVER
    hits: Hits = defaultdict(dict)

    with tempfile.TemporaryDirectory(prefix="tv-lvds-") as directory:
        # The files report a size of zero, so they have to be read, not copied.
        epilogue = (f"mkdir /dev/host; mount -t hostfs -o {directory} none /dev/host;"
                    f" cd /sys/kernel/debug/gcov{objects} && boot=$(mktemp -d -p /dev/host) &&"
                    " for file in *.gcda; do cat $file >$boot/$file; done; umount /dev/host")
        subprocess.run([HARNESS / "check.sh", "-m", "on_board and not long",
                        f"--driver={board.driver}", f"--epilogue={epilogue}"], check=True)
        for boot in Path(directory).iterdir():
            read_boot(boot, objects, hits)

    print(f"{'':22}{'lines':>19}{'branches':>19}")
    for name, own in sorted(hits.items()):
        row(name, list(own.items()))
        missed = sorted(key[0] for key, hit in own.items() if len(key) == 1 and not hit)
        if missed:
            print(f"    not run: {', '.join(map(str, missed))}")
    return row("total", [item for own in hits.values() for item in own.items()]) < GOAL_PERCENT


if __name__ == "__main__":
    raise SystemExit(main())
