# SPDX-License-Identifier: GPL-2.0-only
"""Measures the driver beside mainline panel-lvds and pwm-backlight, and against its goals."""

import re
import subprocess
from typing import NamedTuple

import checker
from datasheets import LC320DXN, PANELS, Panel

from .board import Board, Run
from .paths import BUILD, DRIVER, SERIES, tool
from .wiring import Wiring, mainline

CYCLE = "sleep 2; client on 60 sleep 2000 off on 60 sleep 2000 off"

# Counts the driver's timers as they fire. Its only ones belong to delayed work.
IDLE = """
echo 1 >$TRACING/events/workqueue/workqueue_queue_work/enable
dim 1; on 60; sleep 1; note starting cat $TRACING/trace; echo >$TRACING/trace
sleep 60; mark 1; dim 200; dim 3; dim 255; mark 2; off; sleep 60
note idle cat $TRACING/trace
"""


class Times(NamedTuple):
    on: float  # VCC on to light, from cold
    off: float  # first edge of switching off, to the last
    off_on: float  # light off to light on, when asked for at once


def floors(panel: Panel) -> Times:
    """The least times that the datasheet allows, if VCC takes its longest rise."""
    picture_on = panel.vcc_rise + panel.lvds_to_light
    picture_off = panel.dark_to_lvds_off + panel.lvds_off_to_vcc_off[0]
    light_on = panel.converter.vbl_to_blon if panel.converter else 0
    light_off = panel.converter.blon_to_vbl_off if panel.converter else 0
    return Times(max(picture_on, light_on), max(picture_off, light_off),
                 max(picture_off + panel.vcc_off + picture_on, light_off + light_on))


def times(run: Run) -> Times:
    lit, dark = run.times("blon", 1), run.times("blon", 0)[0]
    return Times(lit[0] - run.times("vcc", 1)[0],
                 max(run.times("vcc", 0)[0], run.times("vbl", 0)[0]) - dark, lit[1] - dark)


def row(panel: Panel, driver: str, broken: str, measured: Times) -> str:
    cells = "".join(f"{ms:9.1f} ({ms / floor:.3f})" for ms, floor in zip(measured, floors(panel)))
    return f"{panel.name:9} {driver:9} {broken:>6}{cells}"


def compare(board: Board) -> bool:
    print(f"{'panel':9} {'driver':9} broken{'VCC on to light':>17}{'switching off':>17}"
          f"{'off, then on':>17}")
    met, notes = True, []
    for panel in PANELS:
        for name, wiring in (("ours", Wiring(panel)), ("mainline", mainline(panel))):
            run = board.run(wiring, CYCLE)
            broken = checker.broken_rules(run.measures)
            print(row(panel, name, str(len(broken)), times(run)))
            if broken:
                notes.append(f"{panel.name}, {name}, breaks: {'; '.join(sorted(broken))}")
            if name == "ours":
                met &= not broken and all(ms <= 1.01 * floor
                                          for ms, floor in zip(times(run), floors(panel)))
    print("Times are simulated ms, with their ratio to the datasheet's floor.", *notes, sep="\n")
    return met


def idle(board: Board) -> bool:
    run = board.run(Wiring(LC320DXN), IDLE)
    starting, later = (sum("tv_lvds" in line for line in run.notes(key))
                       for key in ("starting", "idle"))
    dimming_us = (run.mark(2) - run.mark(1)) * 1000 / 3
    print(f"Timers: {starting} while starting, {later} in 60 s lit and 60 s dark")
    print(f"Dimming a lit backlight: {dimming_us:.1f} simulated us a write")
    return starting > 0 and later == 0 and dimming_us < 50


def fit(board: Board) -> bool:
    console = board.boot(f"insmod {board.driver}\ninsmod {board.modules}/kunit/board/fit_bench.ko",
                         arguments="")
    us = int(re.findall(r"slowest fit: (\d+)", console)[0]) / 1000
    print(f"Fitting a panel's modes: at most {us:.0f} us of real time, under KASAN")
    return us < 1000


def size() -> bool:
    output = BUILD / f"{SERIES}-arm64"
    tool("module.sh", tool("kernel.sh", SERIES, "arm64"), output, "ARCH=arm64",
         "CROSS_COMPILE=aarch64-linux-gnu-")
    report = subprocess.run(["aarch64-linux-gnu-size", output / DRIVER / "panel-tv-lvds.ko"],
                            stdout=subprocess.PIPE, text=True, check=True).stdout
    text, data = map(int, report.splitlines()[1].split()[:2])
    print(f"arm64: {text} bytes of text and {data} of data, {(text + data) / 1024:.1f} KiB"
          " (the goal is under 16)")
    return text + data < 16 * 1024


def main() -> None:
    board = Board.build()
    goals = {"times": compare(board), "idle": idle(board), "fit": fit(board), "size": size()}
    missed = [goal for goal, met in goals.items() if not met]
    print(f"Goals missed: {', '.join(missed) or 'none'}")


if __name__ == "__main__":
    main()
