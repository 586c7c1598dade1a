# SPDX-License-Identifier: GPL-2.0-only
import functools
import os
from dataclasses import replace
from pathlib import Path

import pytest

from harness.board import Board
from harness.paths import SERIES, tool

pytest.register_assert_rewrite("boards", "helpers")

find = functools.cache(Board.find)


def pytest_addoption(parser):
    parser.addoption("--kernels", default=SERIES, help="the series to run the board on")
    parser.addoption("--driver", type=Path, help="a panel-tv-lvds.ko to test; builds nothing")
    parser.addoption("--epilogue", default="", help="commands to end every boot with")


def pytest_configure(config):
    for name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS"):
        os.environ.pop(name, None)
    config.is_controller = not hasattr(config, "workerinput")
    if not config.is_controller:
        cpus = sorted(os.sched_getaffinity(0))
        config.cpu = cpus[int(config.workerinput["workerid"][2:]) % len(cpus)]


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Builds here, where progress shows, and not in the workers."""
    if session.config.is_controller and not session.config.getoption("driver"):
        try:
            for series in session.config.getoption("kernels").split(","):
                Board.build(series)
        except SystemExit:
            pytest.exit("the virtual board did not build", pytest.ExitCode.TESTS_FAILED)


def pytest_generate_tests(metafunc):
    if "series" in metafunc.fixturenames:
        metafunc.parametrize("series", metafunc.config.getoption("kernels").split(","))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    items[:] = [item for item in items if all(item.callspec.params["series"] in mark.args
                                              for mark in item.iter_markers("only_on"))]
    for item in items:
        if "board" in item.fixturenames:
            item.add_marker("on_board")
            if item.get_closest_marker("matrix") and item.callspec.params["series"] != SERIES:
                item.add_marker("long")


@pytest.fixture
def board(series, pytestconfig):
    built = find(series)
    return replace(built, driver=pytestconfig.getoption("driver") or built.driver,
                   epilogue=pytestconfig.getoption("epilogue"),
                   cpu=getattr(pytestconfig, "cpu", None))


@pytest.fixture(scope="session")
def kernel_source():
    return Path(tool("kernel.sh", SERIES, "source"))


def totals(config):
    """A test that was skipped, or a run with no test, is a failure."""
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed = len(stats.get("passed", []))
    failed = sum(len(stats.get(kind, [])) for kind in ("failed", "error", "skipped"))
    return passed, failed or int(not passed)


def pytest_sessionfinish(session):
    if session.config.is_controller and totals(session.config)[1]:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_unconfigure(config):
    if config.is_controller and config.pluginmanager.has_plugin("terminalreporter"):
        print("{} passed, {} failed".format(*totals(config)))
