# SPDX-License-Identifier: GPL-2.0-only
"""Lights a panel on the virtual board, dims it, switches it off, and checks each edge."""

import argparse
import os
import re
from pathlib import Path

import checker
import datasheets
import waveform

from .board import Board
from .paths import BUILD
from .wiring import Wiring

SCRIPT = """
note modes modetest -M board -c
sleep 1
modetest_on {first}; sleep 0.3; dim 128; sleep 0.3; dim 1; sleep 0.3; off
modetest_on {second}; sleep 0.7; dim 200; sleep 0.3; off
"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("panel", help=", ".join(panel.name for panel in datasheets.PANELS))
    try:
        panel = datasheets.find(parser.parse_args().panel)
    except ValueError as error:
        parser.error(str(error))

    run = Board.build().run(Wiring(panel), SCRIPT.format(first=60, second=panel.rates[-1]))

    print(f"{panel.name} ({panel.compatible}) on the virtual board, in simulated time\n")
    for line in run.notes("modes"):
        if re.match(r"\s*(index|#\d)", line):
            print(line.strip())
    print("", checker.table(run.measures), *run.warnings, sep="\n")
    waveform.write(Path(os.path.relpath(BUILD / f"demo-{panel.name}")),
                   f"{panel.name}: on at 60 Hz, dimmed, off, and at once on again at "
                   f"{panel.rates[-1]} Hz (simulated)", run.edges, run.measures)

    if not run.times("blon", 1):
        raise SystemExit("The panel never lit.")
    return bool(checker.broken_rules(run.measures) or run.warnings)


if __name__ == "__main__":
    raise SystemExit(main())
