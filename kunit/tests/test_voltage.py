# SPDX-License-Identifier: GPL-2.0-only
import pytest

from datasheets import PANELS, V320B1, V320BJ2
from harness.wiring import Wiring, volts
from helpers import BUILT_IN, LOOK, assert_legal, assert_warnings, pmic, probed

SUPPLIES = {"vcc": "power-supply", "vbl": "backlight-supply"}

each_rail = pytest.mark.parametrize("panel, rail, window", [
    pytest.param(panel, rail, window, id=f"{panel.name}-{rail}") for panel, rail, window in
    [(p, "vcc", p.vcc_mv) for p in PANELS] + [(p, "vbl", p.converter.vbl_mv) for p in BUILT_IN]])


def assert_refused(run, rail, millivolts, window):
    assert not probed(run) and not run.times("vcc", 1) and not run.times("vbl", 1)
    assert any(f"{SUPPLIES[rail]} is {millivolts} mV and would damage the panel: "
               f"use {window[0]}-{window[1]} mV" in line for line in run.warnings), run.warnings


@each_rail
def test_a_supply_above_the_window_is_never_switched_on(board, panel, rail, window):
    run = board.run(Wiring(panel, extra=volts(rail, window[1] + 1)), LOOK)

    assert_refused(run, rail, window[1] + 1, window)


def test_twelve_volts_never_reach_the_five_volt_panel(board):
    run = board.run(Wiring(V320B1, extra=volts("vcc", 12000)), LOOK)

    assert_refused(run, "vcc", 12000, V320B1.vcc_mv)


def test_an_adjustable_supply_that_cannot_go_low_enough_is_refused(board):
    run = board.run(Wiring(V320B1, extra=pmic("vcc", 12000, 9000, 15000)), LOOK)

    assert_refused(run, "vcc", 12000, V320B1.vcc_mv)


def test_the_edges_of_the_window_are_good(board):
    run = board.run(Wiring(V320B1, extra=volts("vcc", V320B1.vcc_mv[1])
                           + volts("vbl", V320B1.converter.vbl_mv[0])), "client on 60")

    assert_legal(run)
    assert run.times("blon", 1)


@pytest.mark.parametrize("boot_mv", [3300, 30000])
def test_an_adjustable_supply_is_set_before_it_is_switched_on(board, boot_mv):
    run = board.run(Wiring(V320B1, extra=pmic("vcc", boot_mv, 1000, 30000)
                           + pmic("vbl", boot_mv, 1000, 30000)), "client on 60")

    assert_legal(run)
    assert run.levels(run.times("vcc", 1)[0])["vcc_mv"] == 5000
    assert run.levels(run.times("vbl", 1)[0])["vbl_mv"] == 24000


def test_a_supply_described_by_its_switch_works_with_a_warning(board):
    run = board.run(Wiring(V320BJ2, extra=volts("vcc", 3300)), "client on 60")

    assert_legal(run, "power-supply is 3300 mV, not 10800-13200 mV: describe the rail")
    assert run.times("blon", 1)


def test_a_supply_of_unknown_voltage_works(board):
    run = board.run(Wiring(V320BJ2, extra="""&vcc { /delete-property/ regulator-min-microvolt;
        /delete-property/ regulator-max-microvolt; };"""), "client on 60")

    assert_warnings(run)
    assert run.times("blon", 1)
