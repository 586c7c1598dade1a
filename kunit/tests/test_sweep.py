# SPDX-License-Identifier: GPL-2.0-only
"""tv-lvds on every i.MX and Rockchip tree in Linux 6.12 that has a transmitter it knows."""
import collections
import re
from pathlib import Path

import pytest

import schema
from boards import assert_wired, dtc_warnings, tv_lvds
from datasheets import LC320DXN, S320HJJ
from fdt import Tree
from harness.paths import tool
from harness.trees import compile_dts

DIRECTORIES = ("arm/boot/dts/nxp/imx", "arm/boot/dts/rockchip", "arm64/boot/dts/freescale",
               "arm64/boot/dts/rockchip")
LINKS = {"fsl,imx53-ldb": 2, "fsl,imx6q-ldb": 2, "fsl,imx8mp-ldb": 2, "rockchip,rk3288-lvds": 2,
         "rockchip,px30-lvds": 1, "ti,sn65dsi83": 1, "ti,sn65dsi84": 2, "lvds-encoder": 1,
         "thine,thc63lvdm83d": 1}


def transmitters(tree):
    return {path: LINKS[name] for path in tree.nodes
            for name in tree.text(path, "compatible").split("\0") if name in LINKS}


def is_fed(tree, host):
    return any(re.match(re.escape(host) + r"/(lvds-channel@./|ports/)?port@[01]/", path)
               and "remote-endpoint" in node for path, node in tree.nodes.items())


def fit_on_free_pins(dtb, tree, panel, output, host):
    """Does as a user would: takes the next pin or PWM when one is refused."""
    pins = [f"{path}:{line}" for line in range(32) for path, node in tree.nodes.items()
            if "gpio-controller" in node and re.search("imx35-gpio|gpio-bank",
                                                       tree.text(path, "compatible"))]
    pwms = [path for path, node in tree.nodes.items() if "#pwm-cells" in node]
    while True:
        done = tv_lvds("overlay", panel.name, "--base", dtb, "-o", output, *host, status=None,
                       *map("--{}={}".format, ("vcc", "vbl", "blon"), pins),
                       *map("--pwm={}".format, pwms[:1]))
        taken = re.findall(r"is (line|channel) (\d+) of (\S+), [a-z ]+ in use", done.stdout)
        if not taken:
            return done
        for kind, number, path in taken:
            pins.remove(f"{path}:{number}") if kind == "line" else pwms.remove(path)


def judge(dtb, tree, panel, output, host=()):
    """Returns the outcome on each transmitter, having checked that it is right."""
    done = fit_on_free_pins(dtb, tree, panel, output, host)
    known = transmitters(tree)
    if choices := re.findall(r"--host (\S+)  ", done.stdout):
        enabled = [path for path in choices if tree.text(path, "status") in ("", "okay")]
        assert not host and (len(known) > 1 or len(enabled) > 1), done.stdout
        usable = [path for path in choices if panel.links == 1 or "channel@1" not in path]
        return ["asked for --host"] + [
            outcome for i, path in enumerate(usable) for outcome in
            judge(dtb, tree, panel, output.with_stem(f"{output.stem}-{i}"), ("--host", path))]

    [chosen] = [path for path in known if not host or f"{host[1]}/".startswith(f"{path}/")]
    if known[chosen] < panel.links:
        assert done.returncode == 1 and "has one: use" in done.stdout, done.stdout
        return ["refused: one link"]
    if not is_fed(tree, chosen):
        assert done.returncode == 1 and "nothing feeds it" in done.stdout, done.stdout
        return ["refused: nothing feeds it"]

    assert done.returncode == 0, done.stdout
    tv_lvds("check", output)
    assert all(end.startswith(chosen) for end in assert_wired(Tree(output), panel))
    assert not dtc_warnings(output) - dtc_warnings(dtb)
    return ["written"]


@pytest.mark.long
def test_every_tree_gets_a_panel_or_a_refusal_that_is_right(tmp_path):
    kernel = Path(tool("kernel.sh", "6.12", "source"))
    counts, failures, panels = collections.Counter(), [], tmp_path / "panels"
    panels.mkdir()
    for source in sorted(path for directory in DIRECTORIES
                         for path in (kernel / "arch" / directory).glob("*.dts")
                         if re.match("imx|mba|rk|rv|px", path.name)):
        dtb = compile_dts(kernel, source, tmp_path / "base.dtb", symbols=False)
        tree = Tree(dtb)
        if not transmitters(tree):
            continue
        counts["trees", ""] += 1
        for panel in (LC320DXN, S320HJJ):
            try:
                outcomes = judge(dtb, tree, panel, panels / f"{source.stem}-{panel.name}.dtb")
            except AssertionError as error:
                failures.append(f"{source.name}, {panel.name}: {str(error)[:600]}")
                continue
            counts[panel.name, outcomes[0]] += 1
            counts.update((panel.name, f"then, by transmitter, {rest}") for rest in outcomes[1:])

    print(*(f"{' '.join(key)}: {count}" for key, count in sorted(counts.items())), sep="\n")
    assert not failures, "\n".join(failures)
    assert counts["trees", ""] >= 319
    assert not schema.rejected_nodes(schema.lay_out(kernel, tmp_path), *panels.iterdir())
