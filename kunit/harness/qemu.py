# SPDX-License-Identifier: GPL-2.0-only
"""Boots Debian's armhf kernel on QEMU's i.MX6Q, and takes edges from the kernel's own events."""

import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from math import inf
from pathlib import Path

import checker
from datasheets import Panel
from edges import FULL_DUTY, Edge

from .board import FINISHED, STARTED, BoardError, read_console
from .paths import BUILD, DRIVER, TOP, need, tool
from .trees import compile_dts

CROSS = "arm-linux-gnueabihf-"

# As in the SabreSD overlay. Linux numbers GPIO5 from 128.
PINS = {140: "vcc", 141: "vbl", 142: "format", 143: "blon"}
VBL_RISE_MS = 25

DRIVERS = ("gpio-mxc", "pwm-imx27", "drm", "drm_kms_helper", "drm_dma_helper", "imx-ipu-v3")
HOST_DRIVERS = ("imxdrm", "imx-ldb")

# Without the last two, sleeps overshoot by up to seconds.
ARGUMENTS = ("console=ttymxc0 cma=64M panic=-1 tp_printk ignore_loglevel "
             "cpuidle.off=1 nohz=off maxcpus=2")

# QEMU has no model of these, and their drivers hang without one.
UNMODELLED = ("/soc/hdmi@120000", "/soc/pcie@1ffc000")

INIT = f"""#!/busybox sh
/busybox mkdir -p /bin /proc /sys /dev
/busybox --install -s /bin
mount -t proc proc /proc; mount -t sysfs sysfs /sys; mount -t devtmpfs dev /dev
mount -t debugfs debugfs /sys/kernel/debug; mount -t tracefs tracefs /sys/kernel/tracing
note() {{ key=$1; shift; "$@" 2>&1 | sed "s/^/@$key /" >/dev/kmsg; }}
mark() {{ echo "mark $1" >/dev/kmsg; }}
dim() {{ echo "$1" >/sys/class/backlight/panel-tv/brightness; }}
echo on >/proc/sys/kernel/printk_devkmsg
cd /sys/kernel/tracing/events
echo 'reg == 8' >regmap/regmap_reg_write/filter
for event in gpio/gpio_value pwm/pwm_apply regmap/regmap_reg_write; do echo 1 >$event/enable; done
cd /
echo {STARTED} >/dev/kmsg
"""

LINE = re.compile(r"^\[ *(\d+\.\d+)\] (.*)", re.MULTILINE)
GPIO = re.compile(r"gpio_value: (\d+) (get|set) (\d)")
PWM = re.compile(r"pwm_apply: .* period=(\d+) duty_cycle=(\d+) polarity=0 enabled=(\d) err=0")
LDB = re.compile(r"regmap_reg_write: .*(?:gpr|20e0000).* reg=8 val=(\w+)")

# The IPU is not modelled either, so no vblank comes and DRM says so.
SPLAT = re.compile(r"WARNING: (?!.* drm_atomic_helper_wait_for_vblanks)|BUG:|Oops|Kernel panic")


def levels_in(message: str) -> list[tuple[str, int, bool]]:
    if (pin := GPIO.match(message)) and int(pin[1]) in PINS:
        return [(PINS[int(pin[1])], int(pin[3]), pin[2] == "get")]
    if (pwm := PWM.match(message)) and int(pwm[1]):
        period, duty, enabled = map(int, pwm.groups())
        return [("period", period, False), ("pwm", enabled * duty * FULL_DUTY // period, False)]
    if ldb := LDB.match(message):
        return [("lvds", int(bool(int(ldb[1], 16) & 0xf)), False)]
    if mark := re.fullmatch(r"mark (\d+)", message):
        return [("mark", int(mark[1]), False)]
    return []


@dataclass(repr=False)
class Run:
    panel: Panel
    console: str

    @cached_property
    def edges(self) -> list[Edge]:
        """A signal's first level is one that was found, whether it was read or written."""
        edges, levels = [], dict[str, int]()
        for seconds, message in LINE.findall(self.console):
            for signal, value, read in levels_in(message):
                known = signal in levels or signal == "mark"
                if levels.get(signal) != value and not (read and known):
                    edges.append(Edge(int(Decimal(seconds) * 10**9), signal, value, not known))
                    levels[signal] = value
        return edges

    @cached_property
    def measures(self) -> list[checker.Measure]:
        """Order and minima only: an emulator's time is too noisy for a maximum."""
        return [m._replace(high=inf) if m.unit == "ms" else m
                for m in checker.check(self.panel, self.edges, VBL_RISE_MS)]

    @property
    def warnings(self) -> list[str]:
        """The driver core speaks of sync_state while timeouts hold up the LDB's probe."""
        return re.findall(r"\] (panel-tv-lvds (?!.*sync_state).*)", self.console)

    def notes(self, key: str) -> list[str]:
        return re.findall(rf"@{key} (.*)", self.console)

    def times(self, name: str, value: int) -> list[float]:
        return [e.ms for e in self.edges if (e.signal, e.value, e.found) == (name, value, False)]

    def levels(self, at_ms: float = inf) -> dict[str, int]:
        return {edge.signal: edge.value for edge in self.edges if edge.ms <= at_ms}


@dataclass
class Imx6:
    qemu: Path
    debian: Path
    files: Path  # what goes in the initramfs

    @classmethod
    def build(cls) -> "Imx6":
        need(f"gcc-{CROSS[:-1]}:{CROSS}gcc", "cpio:cpio", "device-tree-compiler:dtc",
             f"libc6-dev-armhf-cross:/usr/{CROSS[:-1]}/include/stdio.h")
        debian = Path(tool("debian.sh", "armhf"))
        output = BUILD / "debian-armhf"
        tool("module.sh", tool("debian.sh", "armhf-headers"), output, "ARCH=arm",
             f"CROSS_COMPILE={CROSS}")
        return cls(Path(tool("debian.sh", "qemu")), debian, output)

    def debian_tree(self, name: str) -> Path:
        [tree] = self.debian.glob(f"usr/lib/linux-image-*/{name}.dtb")
        return tree

    def fill(self, root: Path, script: str) -> None:
        for name in (*DRIVERS, *HOST_DRIVERS):
            [module] = self.debian.glob(f"lib/modules/*/kernel/drivers/**/{name}.ko.xz")
            with (root / f"{name}.ko").open("wb") as unpacked:
                subprocess.run(["xz", "-dc", module], stdout=unpacked, check=True)
        shutil.copy(self.files / DRIVER / "panel-tv-lvds.ko", root)
        shutil.copy(self.debian / "bin/busybox", root)
        usr = self.debian / "usr"
        subprocess.run([f"{CROSS}gcc", "-O2", "-static", f"-I{usr}/include/libdrm", "-idirafter",
                        usr / "include", "-Iscripts/testcard", "-o", root / "client",
                        "kunit/board/client.c", "scripts/testcard/kms.c",
                        usr / f"lib/{CROSS[:-1]}/libdrm.a"], cwd=TOP, check=True)
        subprocess.run(["make", "-s", "tools", f"CROSS_COMPILE={CROSS}", f"OUT={root}/tv-lvds",
                        f"CPPFLAGS=-idirafter {usr}/include", "LDFLAGS=-static",
                        f"FDT_FLAGS={usr}/lib/{CROSS[:-1]}/libfdt.a"], cwd=TOP, check=True)
        (root / "init").write_text(f"{INIT}{script}\necho {FINISHED} >/dev/kmsg\nreboot -f\n")
        (root / "init").chmod(0o755)

    def run(self, tree: Path, panel: Panel, script: str, before: str = "",
            fbdev: bool = False) -> Run:
        """Runs `before`, loads the drivers, runs `script` and reboots, in real time."""
        loads = "".join(
            f"insmod /{name}.ko {f'fbdev_emulation={int(fbdev)}' * (name == 'drm_kms_helper')}\n"
            for name in (*DRIVERS, "panel-tv-lvds", *HOST_DRIVERS))
        with tempfile.TemporaryDirectory(prefix="tv-lvds-") as directory:
            root, dtb, initrd = (Path(directory, name) for name in ("root", "dtb", "initrd"))
            root.mkdir()
            self.fill(root, f"{before}\n{loads}"
                            f"until [ -e /dev/dri/card0 ]; do sleep 1; done\n{script}")
            subprocess.run(["cpio", "--quiet", "-o", "-H", "newc", "-O", initrd], cwd=root,
                           input="\n".join(os.listdir(root)), text=True, check=True)
            shutil.copy(tree, dtb)
            for node in UNMODELLED:
                subprocess.run(["fdtput", "-ts", dtb, node, "status", "disabled"], check=True)
            [kernel] = self.debian.glob("boot/vmlinuz-*")
            libraries = [f"{self.qemu}/{lib}/x86_64-linux-gnu" for lib in ("lib", "usr/lib")]
            console = read_console([
                f"{libraries[0]}/ld-linux-x86-64.so.2", "--library-path", ":".join(libraries),
                f"{self.qemu}/usr/bin/qemu-system-arm", "-M", "sabrelite", "-smp", "4", "-m", "1G",
                "-nic", "none", "-display", "none", "-monitor", "none", "-serial", "stdio",
                "-no-reboot", "-kernel", str(kernel), "-dtb", str(dtb), "-initrd", str(initrd),
                "-append", ARGUMENTS], timeout=900, last=b"reboot: ")

        _, _, rest = console.partition(STARTED)
        if splat := SPLAT.search(rest):
            raise BoardError("The kernel warned:\n" + rest[splat.start():splat.end() + 6000])
        if "reboot: " not in rest:
            raise BoardError("The script did not finish:\n" + console[-4000:])
        return Run(panel, rest)


def sabresd_tree(directory: Path) -> Path:
    """The shipped overlay needs symbols, which Debian's copy of the board's tree lacks."""
    source = Path(tool("kernel.sh", "6.12", "source"))
    tree = compile_dts(source, source / "arch/arm/boot/dts/nxp/imx/imx6q-sabresd.dts",
                       directory / "sabresd.dtb")
    overlay = "build/dts/imx6q-sabresd-lc320dxn.dtbo"
    subprocess.run(["make", "-s", overlay], cwd=TOP, check=True)
    subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, TOP / overlay], check=True)
    return tree
