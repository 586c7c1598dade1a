# SPDX-License-Identifier: GPL-2.0-only
"""Lights a panel on an emulated board, dims it, switches it off, and checks each edge."""

import argparse
import os
import re
from pathlib import Path

import checker
import datasheets
import waveform
from datasheets import LC320DXN, Panel

from . import board, qemu
from .paths import BUILD
from .wiring import Wiring

VIRTUAL = """
note modes modetest -M board -c
sleep 1
modetest_on {first}; sleep 0.3; dim 128; sleep 0.3; dim 1; sleep 0.3; off
modetest_on {second}; sleep 0.7; dim 200; sleep 0.3; off
"""

SABRESD = """
level=/sys/class/backlight/panel-tv/brightness
/client on 60 sleep 300 put $level 128 sleep 300 put $level 1 sleep 300 off \\
    on 50 sleep 700 put $level 200 sleep 300 off
"""


def on_virtual(panel: Panel) -> board.Run:
    run = board.Board.build().run(Wiring(panel), VIRTUAL.format(first=60, second=panel.rates[-1]))
    print(f"{panel.name} ({panel.compatible}) on the virtual board, in simulated time\n")
    for line in run.notes("modes"):
        if re.match(r"\s*(index|#\d)", line):
            print(line.strip())
    return run


def on_sabresd() -> qemu.Run:
    machine = qemu.Imx6.build()
    print(f"{LC320DXN.name} ({LC320DXN.compatible}) on the SabreSD under QEMU, in real time.\n"
          "This takes about two minutes: no vblank comes, so each mode set times out.", flush=True)
    return machine.run(qemu.sabresd_tree(BUILD), LC320DXN, SABRESD)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("panel", help=", ".join(panel.name for panel in datasheets.PANELS))
    parser.add_argument("--board", choices=("virtual", "sabresd"), default="virtual")
    arguments = parser.parse_args()
    try:
        panel = datasheets.find(arguments.panel)
    except ValueError as error:
        parser.error(str(error))
    virtual = arguments.board == "virtual"
    if not virtual and panel != LC320DXN:
        parser.error(f"the SabreSD's overlay is for {LC320DXN.name}: leave PANEL out")

    run: board.Run | qemu.Run = on_virtual(panel) if virtual else on_sabresd()

    print("", checker.table(run.measures), *run.warnings, sep="\n")
    waveform.write(Path(os.path.relpath(BUILD / f"demo-{panel.name if virtual else 'sabresd'}")),
                   f"{panel.name}: on at 60 Hz, dimmed, off, and at once on again at "
                   f"{panel.rates[-1]} Hz ({'simulated' if virtual else 'QEMU'})",
                   run.edges, run.measures)

    if not run.times("lvds", 1) or not run.times("blon", 1):
        raise SystemExit("The panel never lit.")
    return bool(checker.broken_rules(run.measures) or run.warnings)


if __name__ == "__main__":
    raise SystemExit(main())
