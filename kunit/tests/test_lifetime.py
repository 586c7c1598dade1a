# SPDX-License-Identifier: GPL-2.0-only
import pytest

from board import BoardError
from datasheets import LC320DXN, V320BJ2
from helpers import assert_legal, assert_off, cases, is_lit, left_lit, run_watching_memory
from wiring import Wiring, mainline, volts

# Each runs the command in $act at that moment.
MOMENTS = {
    "lit": 'client on 50 sh "$act"',
    "dark": 'client on 50 off sh "$act"',
    "before-any-mode": 'sh -c "$act"',
}


@cases("moment", MOMENTS)
def test_rmmod_and_unbind_are_refused(board, moment):
    run = board.run(Wiring(V320BJ2), f"""
        act="rmmod panel_tv_lvds || echo @refused rmmod
             echo panel >$DRIVERS/panel-tv-lvds/unbind || echo @refused unbind"
        {moment}
        on 60; mark 1; off""")

    assert run.notes("refused") == ["rmmod", "unbind"]
    assert_legal(run)
    assert is_lit(run.levels(run.mark(1)))


@cases("moment", MOMENTS)
def test_the_display_controller_can_be_rebound(board, moment):
    run = run_watching_memory(board, Wiring(V320BJ2), f"""
        act="echo display >$DRIVERS/board-display/unbind"
        {moment}
        mark 1
        echo display >$DRIVERS/board-display/bind
        client custom 74250 1500 825 on 50 put $BOARD/mark 2""")

    assert_legal(run)
    assert_off(run.levels(run.mark(1)))
    levels = run.levels(run.mark(2))
    assert is_lit(levels) and levels["overdrive"]


def test_a_mode_can_be_set_before_any_was_read(board):
    run = board.run(Wiring(V320BJ2), "client custom 74250 1500 825")

    assert_legal(run)
    assert run.times("blon", 1)


def test_the_module_unloads_when_it_has_no_panel(board):
    run = board.run(Wiring(V320BJ2, extra=volts("vcc", 24000)),
                    "rmmod panel_tv_lvds && echo @unloaded yes")

    assert run.notes("unloaded")


def test_no_work_outlives_a_panel_whose_supplier_goes(board):
    """The boot loader's picture needs no host, which would be left holding the panel."""
    run = board.run(Wiring(LC320DXN, extra=left_lit(LC320DXN)
                           + '&display { status = "disabled"; };'), """
        dim 0; dim 1; mark 1
        echo pwm >$DRIVERS/board-pwm/unbind
        rmmod panel_tv_lvds && echo @unloaded yes
        mark 2; sleep 5; mark 3
        note users supply_users""")

    assert_legal(run)
    assert run.levels(run.mark(1))["pwm"] == 50000, "the dimming hold is running"
    assert_off(run.levels(run.mark(2)))
    assert run.notes("unloaded") and not run.between(2, 3) and run.notes("users") == ["0"]


@pytest.mark.only_on("6.12")
def test_the_board_catches_mainlines_use_after_free(board):
    with pytest.raises(BoardError, match="KASAN: .*use-after-free"):
        board.run(mainline(V320BJ2), "client on 60 sh 'rmmod panel_lvds' off")
