# SPDX-License-Identifier: GPL-2.0-only
import random

import pytest

from datasheets import LC320DXN, PANELS, S320HJJ
from harness.board import ORDERS
from harness.wiring import Wiring, gpio, mask
from helpers import (LDB_PAUSE_MS, WIRES, always_on, assert_legal, assert_off, behind_parent, each,
                     left_by_boot_loader, left_lit, on_expander, pulled_up, shared)


def soak(board, panel, operations):
    run = board.run(Wiring(panel), f"""
        note done client soak {PANELS.index(panel) + 1} {operations}
        fail 0 0; note users supply_users
        note suspends cat /sys/power/suspend_stats/success""", timeout=1800)

    assert run.notes("done") == [str(operations)]
    assert_legal(run)
    assert_off(run.levels())
    assert run.notes("users") == ["0"]
    assert len(run.times("vcc", 1)) > operations / 100
    assert len(run.times("injected", 1)) > operations / 100
    assert int(run.notes("suspends")[0]) > operations / 1000


def random_board(dice):
    """Returns a wiring, and the rails in it that cannot be switched."""
    panel = dice.choice(PANELS)
    pins = [pin for pin in (*panel.pins, "blon") if pin != "fault"]
    stuck = [rail for rail in ("vcc", "vbl") if dice.random() < 0.15]
    bridge = dice.choice(["direct", "fsl-ldb", "ti-sn65dsi83"]
                         + ["lvds-codec"] * (panel.links == 1))
    properties = {"default-brightness": f"<{dice.randrange(1, 256)}>"}
    readable = dice.random() < 0.5

    if dice.random() < 0.3:
        extra = left_lit(panel, dice.randrange(30, 101), also=["bridge"], readable=readable)
        if bridge == "direct" and dice.random() < 0.5:
            properties["video-stops-at-boot"] = ""
            extra += "&display { board,resets-at-probe; };"
    else:
        rails = [rail for rail in ("vcc", "vbl") if rail in stuck or dice.random() < 0.3]
        extra = left_by_boot_loader(panel, *rails, readable=readable)
        extra += pulled_up(*(pin for pin in pins if dice.random() < 0.3))
        extra += f"&gpio {{ board,floating = {mask(*(p for p in pins if dice.random() < 0.5))}; }};"
        if not rails and dice.random() < 0.5:
            extra += on_expander("vcc", "blon")
        elif "vcc" not in rails and dice.random() < 0.5:
            properties["enable-gpios"] = gpio("switch")

    extra += "".join(dice.choice([always_on, shared])(rail) for rail in stuck)
    extra += "".join(behind_parent(rail) for rail in ("vcc", "vbl") if dice.random() < 0.3)
    extra += (f"&pwm {{ board,step-ns = <{dice.choice([1, 5000, 16000])}>;"
              f" board,latch-periods = <{dice.randrange(5)}>; }};")
    return Wiring(panel, properties, extra, bridge), stuck


@pytest.mark.parametrize("seed", [
    pytest.param(seed, marks=() if seed < 12 else pytest.mark.long) for seed in range(150)])
def test_a_short_soak_after_a_random_boot(board, seed):
    dice = random.Random(seed)
    wiring, stuck = random_board(dice)
    run = board.run(wiring, f"sleep 1; mark 1; note done client soak {seed} 100; fail 0 0; sleep 1",
                    order=dice.choice(ORDERS))

    assert run.notes("done") == ["100"] and run.times("blon", 1)
    assert sorted(line.split(": ")[1].split()[0] for line in run.warnings) == sorted(stuck)
    assert_off({wire: level for wire, level in run.levels().items() if wire not in stuck})
    # A shared rail's other consumer may probe later, and switch it back on.
    ours = set(WIRES) - {"pwm", *stuck}
    assert not [e for e in run.edges
                if e.ms < run.mark(1) and e.value and not e.found and e.signal in ours]
    # A bridge may have stopped the boot loader's video before the driver could act.
    judged_from = run.mark(1) if run.times("lvds", 0)[0] < run.mark(1) else 0
    if wiring.bridge == "fsl-ldb" and run.levels(0.1)["lvds"]:
        judged_from = run.times("lvds", 0)[0] + LDB_PAUSE_MS
    assert not [m for m in run.measures if m.broken and m.at_ms >= judged_from
                and not ("vcc" in stuck and m.rule == "VCC left on without LVDS")]


@each(quick=[LC320DXN, S320HJJ])
def test_a_short_soak(board, panel):
    soak(board, panel, 1000)


@pytest.mark.long
@each()
def test_a_long_soak(board, panel):
    soak(board, panel, 100_000)


@pytest.mark.long
def test_memory_is_flat_from_1000_to_10000_cycles(board):
    """A leak of the smallest object once a cycle would add 9000 of them."""
    count = """sleep 10; for cache in /sys/kernel/slab/*/shrink; do echo 1 >$cache; done
        note objects awk "NR > 2 { n += \\$2 } END { print n }" /proc/slabinfo"""
    run = board.run(Wiring(LC320DXN), f"""
        {count}; client cycles 1000; {count}; client cycles 9000; {count}""", timeout=1800)

    assert_legal(run)
    assert len(run.times("blon", 1)) == 10000
    _, after_1000, after_10000 = map(int, run.notes("objects"))
    print(f"slab objects: {after_1000} after 1,000 cycles, {after_10000} after 10,000")
    assert after_10000 - after_1000 < 900
