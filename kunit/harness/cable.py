# SPDX-License-Identifier: GPL-2.0-only
"""What reaches the panel, worked out from what the board's chips did."""

from collections.abc import Callable

from edges import Edge

Levels = dict[str, int]

# Whether each bridge is sending, or None while it is as the boot loader left it.
SENDING: dict[str, Callable[[Levels], int | None]] = {
    "lvds-codec": lambda levels: levels.get("bridge"),
    "fsl-ldb": lambda levels: levels["syscon_128"] & 3 if "syscon_128" in levels else None,
    "ti-sn65dsi83": lambda levels: levels.get("bridge", 1) and levels.get("sn65_0d"),
}


def with_lvds(recorded: list[Edge], sending: Callable[[Levels], int | None]) -> list[Edge]:
    """Adds the LVDS edges of a bridge, whose input the board records as "pixels"."""
    levels: Levels = {}
    video = next(edge.value for edge in recorded if edge.signal == "pixels")
    result = [Edge(recorded[0].ns, "lvds", video, found=True)]
    for edge in recorded:
        if edge.signal == "bridge" and not edge.value:
            levels = {"sn65_0d": 0}
        levels[edge.signal] = edge.value
        result.append(edge)
        now = sending(levels)
        if now is not None and bool(now) != video:
            video = int(bool(now))
            result.append(Edge(edge.ns, "lvds", video))
    return result


def through_switch(recorded: list[Edge]) -> list[Edge]:
    """VCC passes both its regulator and, if there is one, a second switch."""
    levels = {edge.signal: edge.value for edge in reversed(recorded)
              if edge.signal in ("vcc", "switch") and edge.found}
    if len(levels) < 2:
        return recorded
    result = []
    for edge in recorded:
        if edge.signal in levels:
            levels[edge.signal] = edge.value
            edge = edge._replace(signal="vcc", value=min(levels.values()))
        result.append(edge)
    return result
