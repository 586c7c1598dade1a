# SPDX-License-Identifier: GPL-2.0-only
"""Other kernels and architectures. module.sh fails on a warning or an unresolved symbol."""
import pytest

from board import BUILD, DRIVER, tool
from helpers import debian_headers, sh

pytestmark = pytest.mark.matrix


@pytest.mark.parametrize("release", ["6.1", "6.12"])
def test_against_debians_headers(release):
    output = BUILD / f"debian-{release}"

    tool("module.sh", debian_headers(release), output)

    module = output / DRIVER / "panel-tv-lvds.ko"
    assert sh("modinfo", "-F", "vermagic", module).stdout.startswith(f"{release}.")


@pytest.mark.parametrize("arch, prefix, machine", [
    ("arm", "arm-linux-gnueabihf-", "ARM"),
    pytest.param("arm64", "aarch64-linux-gnu-", "AArch64", marks=pytest.mark.long)])
def test_cross_build(arch, prefix, machine):
    output = BUILD / f"6.12-{arch}"

    tool("module.sh", tool("kernel.sh", "6.12", arch), output, f"ARCH={arch}",
         f"CROSS_COMPILE={prefix}")

    assert machine in sh("readelf", "-h", output / DRIVER / "panel-tv-lvds.ko").stdout.split()
