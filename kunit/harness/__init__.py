# SPDX-License-Identifier: GPL-2.0-only
"""Builds kernels, boots and wires boards, and measures the driver on them.

The datasheets, the checker and the waveform are the audit's, and are imported from scripts/.
"""

import sys

from .paths import TOP

sys.path.append(str(TOP / "scripts"))
