# SPDX-License-Identifier: GPL-2.0-only
"""Measures the driver beside mainline panel-lvds and pwm-backlight, and the tv-lvds command."""

import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import checker
from datasheets import LC320DXN, PANELS, V320BJ2, Panel

from .board import Board, Run
from .paths import BUILD, DRIVER, SERIES, tool
from .trees import compile_dts
from .wiring import Wiring, generic, latch_ms, mainline

CYCLE = "sleep 2; client on 60 sleep 2000 off on 60 sleep 2000 off"

# Counts the driver's timers as they fire. Its only ones belong to delayed work.
IDLE = """
echo 1 >$TRACING/events/workqueue/workqueue_queue_work/enable
dim 1; on 60; sleep 1; note starting cat $TRACING/trace; echo >$TRACING/trace
sleep 60; mark 1; dim 200; dim 3; dim 255; mark 2; off; sleep 60
note idle cat $TRACING/trace
"""

LOADED_CYCLES = 50
BUSY = "for task in 1 2 3 4 5 6 7 8; do while :; do :; done & done\n"
LOADS = {"idle": "", "8 busy tasks": BUSY, "8 busy, chrt": BUSY + "/usr/bin/chrt -f 1 "}

# The largest tree with a transmitter, as built with symbols, and what fits a panel to it.
LARGEST_TREE = "arch/arm64/boot/dts/freescale/imx8mp-verdin-wifi-dahlia.dts"
FITTING = ("S320HJJ", "--host=lvds_bridge", "--vcc=gpio1:0", "--blon=gpio1:1")


class Times(NamedTuple):
    on: float  # VCC on to light, from cold
    off: float  # first edge of switching off, to the last
    off_on: float  # light off to light on, when asked for at once


def floors(panel: Panel) -> Times:
    """The least times that the datasheet allows, with VCC's longest rise and a late PWM."""
    picture_on = panel.vcc_rise + panel.lvds_to_light
    picture_off = panel.dark_to_lvds_off + panel.lvds_off_to_vcc_off[0]
    light_on = light_off = 0.0
    if converter := panel.converter:
        # A duty may take the latch to reach the pin, both before BLON and before VBL goes off.
        light_on = max(converter.vbl_to_blon,
                       converter.vbl_to_pwm + latch_ms(panel) + converter.pwm_to_blon)
        light_off = max(converter.blon_to_vbl_off, latch_ms(panel))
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
        wirings = {"ours": Wiring(panel), "mainline": mainline(panel)}
        if not panel.converter:
            wirings["generic"] = generic(panel)
        for name, wiring in wirings.items():
            run = board.run(wiring, CYCLE)
            broken = checker.broken_rules(run.measures)
            print(row(panel, name, str(len(broken)), times(run)))
            if broken:
                notes.append(f"{panel.name}, {name}, breaks: {'; '.join(sorted(broken))}")
            if name != "mainline":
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


def loaded(board: Board) -> None:
    print(f"VCC on to LVDS on for {V320BJ2.name}, in real ms over {LOADED_CYCLES} cycles;"
          f" the limit is {V320BJ2.vcc_to_lvds_max}")
    for load, prefix in LOADS.items():
        for name, wiring in (("ours", Wiring(V320BJ2)), ("mainline", mainline(V320BJ2))):
            run = board.run(wiring, f"{prefix}client cycles {LOADED_CYCLES}", clock="", timeout=600)
            ms = [m.value for m in run.measures if m.rule == "VCC on to LVDS on"]
            print(f"{load:14}{name:9} median {statistics.median(ms):6.1f}  worst {max(ms):6.1f}"
                  f"  over the limit {sum(m > V320BJ2.vcc_to_lvds_max for m in ms):2}", flush=True)


def command() -> bool:
    source = Path(tool("kernel.sh", "6.12", "source"))
    worst = 0.0
    with tempfile.TemporaryDirectory(prefix="tv-lvds-") as directory:
        tree = compile_dts(source, source / LARGEST_TREE, Path(directory, "base.dtb"))
        result = f"{directory}/tv.dtb"
        for arguments in (("overlay", *FITTING, f"--base={tree}", "-o", result), ("check", result)):
            ms = []
            for _ in range(50):
                start = time.perf_counter()
                subprocess.run([BUILD / "tv-lvds", *arguments], capture_output=True, check=True)
                ms.append((time.perf_counter() - start) * 1000)
            print(f"tv-lvds {arguments[0]}, on {tree.stat().st_size} bytes:"
                  f" median {statistics.median(ms):.1f} ms, worst {max(ms):.1f}")
            worst = max(worst, statistics.median(ms))
    return worst < 50


def size() -> None:
    output = BUILD / f"{SERIES}-arm64"
    tool("module.sh", tool("kernel.sh", SERIES, "arm64"), output, "ARCH=arm64",
         "CROSS_COMPILE=aarch64-linux-gnu-")
    report = subprocess.run(["aarch64-linux-gnu-size", output / DRIVER / "panel-tv-lvds.ko"],
                            stdout=subprocess.PIPE, text=True, check=True).stdout
    text, data = map(int, report.splitlines()[1].split()[:2])
    print(f"arm64: {text} bytes of text and {data} of data, {(text + data) / 1024:.1f} KiB")


def main() -> None:
    board = Board.build()
    goals = {"times": compare(board), "idle": idle(board), "fit": fit(board), "command": command()}
    loaded(board)
    size()
    if slow := [goal for goal, met in goals.items() if not met]:
        print(f"Slower than it should be: {', '.join(slow)}")


if __name__ == "__main__":
    main()
