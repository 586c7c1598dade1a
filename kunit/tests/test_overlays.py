# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay, applied to its board's device tree from the kernel source."""
from dataclasses import dataclass

import pytest

import schema
from datasheets import LC320DXN, PANELS
from harness.paths import BUILD, TOP, tool
from harness.wiring import Wiring
from helpers import assert_legal, sh

# The board, and the compatible of what the panel must be linked to.
BOARDS = {
    "bcm2711-rpi-cm4-io-s320hjj": ("arm/boot/dts/broadcom/bcm2711-rpi-cm4-io", "ti,sn65dsi84"),
    "imx6q-sabresd-lc320dxn": ("arm/boot/dts/nxp/imx/imx6q-sabresd", "fsl,imx6q-ldb"),
    "imx8mp-evk-v320bj2": ("arm64/boot/dts/freescale/imx8mp-evk", "fsl,imx8mp-ldb"),
    "imx8mp-evk-v320hk2": ("arm64/boot/dts/freescale/imx8mp-evk", "fsl,imx8mp-ldb"),
    "rk3288-firefly-v320b1": ("arm/boot/dts/rockchip/rk3288-firefly", "rockchip,rk3288-lvds"),
}


class Tree:
    def __init__(self, dtb):
        self.nodes, path = {}, []
        for line in map(str.strip, sh("dtc", "-q", "-O", "dts", dtb).stdout.splitlines()):
            if line.endswith("{"):
                path.append(line.split()[-2].strip("/"))
                self.nodes["/".join(path)] = {}
            elif line == "};":
                path.pop()
            elif path and line:
                name, _, value = line.rstrip(";").partition(" = ")
                self.nodes["/".join(path)][name] = value.strip('"<>')
        self.paths = {node["phandle"]: path for path, node in self.nodes.items()
                      if "phandle" in node}

    def target(self, path, name):
        return self.paths[self.nodes[path][name].split()[0]]

    def lineage(self, path):
        return [self.nodes[path.rsplit("/", up)[0]] for up in range(path.count("/"))]

    def enabled(self, path):
        return all(node.get("status", "okay") == "okay" for node in self.lineage(path))


def apply(name, base, directory):
    merged = directory / f"{name}.dtb"
    sh("fdtoverlay", "-i", base, "-o", merged, BUILD / f"dts/{name}.dtbo")
    return merged


def assert_wired(tree, panel, bridge):
    node = tree.nodes["/panel-tv"]
    assert node["compatible"] == panel.compatible
    endpoints = [path for path in tree.nodes
                 if path.startswith("/panel-tv/") and path.endswith("endpoint")]
    assert len(endpoints) == panel.links
    for endpoint in endpoints:
        remote = tree.target(endpoint, "remote-endpoint")
        assert tree.target(remote, "remote-endpoint") == endpoint and tree.enabled(remote)
        assert any(bridge in parent.get("compatible", "") for parent in tree.lineage(remote))

    for name in node:
        if name.endswith(("-supply", "-gpios")) or name in ("pwms", "backlight"):
            assert tree.enabled(tree.target("/panel-tv", name)), name
    vcc = tree.nodes[tree.target("/panel-tv", "power-supply")]
    assert panel.vcc_mv[0] <= int(vcc["regulator-max-microvolt"], 16) / 1000 <= panel.vcc_mv[1]

    def pins(ours):
        return [tuple(value.split()[:2]) for path, properties in tree.nodes.items()
                if tree.enabled(path) and ("-tv" in path) == ours
                for name, value in properties.items() if name.endswith(("gpio", "gpios", "pwms"))]

    assert len(set(pins(True))) == len(pins(True)) and not set(pins(True)) & set(pins(False))


@pytest.mark.parametrize("release", ["6.12", pytest.param("7.3", marks=pytest.mark.matrix)])
def test_each_overlay_fits_its_board(release, tmp_path):
    source = TOP / tool("kernel.sh", release, "source")
    merged = []
    for name, (board, bridge) in BOARDS.items():
        base = schema.compile_dts(source, source / f"arch/{board}.dts", tmp_path / "base")
        merged.append(apply(name, base, tmp_path))
        [panel] = [panel for panel in PANELS if name.endswith(panel.name.lower())]
        assert_wired(Tree(merged[-1]), panel, bridge)

    assert not schema.rejected_nodes(schema.lay_out(source, tmp_path), *merged)


def test_the_overlays_build_without_a_warning(tmp_path):
    sh("cp", "-r", "Makefile", "dts", "scripts", tmp_path)

    assert sh("make", "-s", "dtbs", cwd=tmp_path).stdout == ""
    assert len(list(tmp_path.glob("build/dts/*.dtbo"))) == len(BOARDS) + 1


def test_every_overlay_is_tested_and_says_what_to_change():
    overlays = {path.stem: path.read_text() for path in TOP.glob("dts/*.dtso")}

    assert set(overlays) == {*BOARDS, "template"}
    for text in overlays.values():
        assert "Yours to change" in text and "needs its own" in text and "24 V" in text


@dataclass
class Merged(Wiring):
    def source(self):
        return self.extra


def test_the_template_lights_a_panel_on_the_virtual_board(board, kernel_source, tmp_path):
    sh("dtc", "-q", "-@", "-i", "kunit/board", "-o", tmp_path / "base", input="""/dts-v1/;
        /include/ "board.dtsi"
        /include/ "direct.dtsi"
        /delete-node/ &vcc; /delete-node/ &vbl;
        my_gpio: &gpio { }; my_pwm: &pwm { }; my_lvds_out: &link0 { };""")
    merged = apply("template", tmp_path / "base", tmp_path)

    run = board.run(Merged(LC320DXN, extra=sh("dtc", "-q", "-O", "dts", merged).stdout),
                    "client on 60 off")

    assert_legal(run)
    assert run.times("blon", 1)
    assert not schema.rejected_nodes(schema.lay_out(kernel_source, tmp_path), merged)
