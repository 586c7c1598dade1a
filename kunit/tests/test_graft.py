# SPDX-License-Identifier: GPL-2.0-only
"""The driver inside a kernel tree."""
import os

import pytest

from board import DRIVER, TOP, tool
from helpers import checkpatch, sh


def graft(release, directory):
    tree = directory / "linux"
    sh("cp", "-a", tool("kernel.sh", release, "source"), tree)
    for _ in range(2):
        sh(TOP / "scripts/graft.sh", tree)
    assert (tree / "drivers/gpu/drm/panel/Kconfig").read_text().count("tv-lvds/") == 1
    return tree


@pytest.mark.long
@pytest.mark.parametrize("release", ["6.12", "7.3"])
def test_kunit_py_passes_and_the_driver_builds_both_ways(release, tmp_path):
    tree = graft(release, tmp_path)
    checkpatch(tree, [path.relative_to(tree) for pattern in (
        f"{DRIVER}/**/*.[ch]", f"{DRIVER}/Kconfig", "Documentation/**/panel-tv-lvds.yaml")
        for path in tree.glob(pattern)])

    output = sh("tools/testing/kunit/kunit.py", "run", f"--kunitconfig={DRIVER}/tests",
                cwd=tree).stdout

    assert "Testing complete" in output and "failed" not in output.split("Testing complete")[1]
    for suite in ("timing", "duty", "power"):
        assert f"[PASSED] tv_lvds_{suite}" in output
    assert "tv_lvds_probe" in (tree / ".kunit/System.map").read_text()

    sh("scripts/config", "--file", ".kunit/.config", "-e", "MODULES", "-m", "DRM_PANEL_TV_LVDS",
       "-m", "DRM_PANEL_TV_LVDS_KUNIT_TEST", cwd=tree)
    make = ["make", "ARCH=um", "O=.kunit", f"-j{os.cpu_count()}"]
    sh(*make, "olddefconfig", cwd=tree)
    sh(*make, "vmlinux", "modules", cwd=tree)
    assert (tree / ".kunit" / DRIVER / "panel-tv-lvds.ko").exists()
    assert (tree / ".kunit" / DRIVER / "tests/panel-tv-lvds-test.ko").exists()
    sh("rm", "-rf", tree)


def test_a_directory_that_is_no_kernel_tree_is_left_alone(tmp_path):
    done = sh("scripts/graft.sh", tmp_path, check=False)

    assert done.returncode and "name the top of a Linux source tree" in done.stdout
    assert not list(tmp_path.iterdir())
