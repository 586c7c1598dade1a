# SPDX-License-Identifier: GPL-2.0-only
"""Real boards' device trees, from a kernel's source."""

import subprocess
from pathlib import Path


def compile_dts(kernel_source: Path, source: Path, dtb: Path, symbols: bool = True) -> Path:
    includes = [f"-I{kernel_source}/{path}" for path in ("include", "scripts/dtc/include-prefixes")]
    text = subprocess.run(["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
                           *includes, str(source)], stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["dtc", "-q", *["-@"] * symbols, "-o", str(dtb)], input=text, check=True)
    return dtb
