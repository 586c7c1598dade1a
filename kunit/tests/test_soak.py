# SPDX-License-Identifier: GPL-2.0-only
import pytest

from datasheets import LC320DXN, PANELS, S320HJJ
from harness.wiring import Wiring
from helpers import assert_legal, assert_off, each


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
