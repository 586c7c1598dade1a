# SPDX-License-Identifier: GPL-2.0-only
"""Draws each wiring page's connector tables, with Graphviz."""

import csv
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .paths import TOP, need

PAGES = TOP / "Documentation/wiring"
CONNECTOR = re.compile(r"\.\. csv-table:: (.+)\n.+\n\n"
                       r"   Pins, Name, Connect to, Property\n((?:.+\n)+)")

# In points
ROW = 20
BOARD_X, SWITCH_X, PANEL_X, PANEL_WIDTH = 70, 300, 420, 230

RED, BLUE, GREY = "#b3261e", "#1a56a8", "#666666"


class Row(NamedTuple):
    pins: str
    name: str
    connect_to: str
    property: str = ""


def connectors(page: Path) -> dict[str, list[Row]]:
    return {title: [Row(*cells) for cells in csv.reader(rows.replace("``", "").splitlines(),
                                                        skipinitialspace=True)]
            for title, rows in CONNECTOR.findall(page.read_text())}


def box(name: str, label: str, x: float, y: float, width: float, height: float = ROW,
        more: str = "") -> str:
    """x and y are of its centre, and y counts down."""
    return (f'"{name}" [label="{label}" pos="{x},{-y}" width={width / 72:.3f}'
            f" height={height / 72:.3f} {more}]")


def caption(name: str, label: str, x: float, y: float, colour: str) -> str:
    return box(name, label, x, y, 1, 1, f'shape=none style="" fontcolor="{colour}"')


def wire(name: str, row: Row, y: float) -> Iterator[str]:
    if not row.property:
        yield caption(f"{name} note", row.connect_to.split(";")[0], PANEL_X - 55, y, GREY)
        return

    yield box(f"{name} board", "", BOARD_X, y, 0, 0, "shape=point")
    yield caption(f"{name} property", row.property, (BOARD_X + SWITCH_X) / 2 - 20,
                  y - 7, BLUE)
    if row.property.endswith("-supply"):
        volts = re.findall(r"\d+ V", row.connect_to)[0]
        yield box(f"{name} supply", f"{volts} supply", SWITCH_X, y - 1.4 * ROW, 80, 0.8 * ROW)
        yield box(f"{name} switch", "switch", SWITCH_X, y, 80, 0.8 * ROW)
        yield f'"{name} board" -> "{name} switch"'
        yield f'"{name} supply" -> "{name} switch" -> "{name}" [color="{RED}" penwidth=2]'
        return

    yield f'"{name} board" -> "{name}" [dir={"back" if "fault" in row.property else "forward"}]'
    if part := re.search("pull-up|pull-down|buffer", row.connect_to):
        yield box(f"{name} part", part[0], SWITCH_X, y, 80, 0.8 * ROW)


def graph(page: Path) -> Iterator[str]:
    y = 0.0
    parts = []
    for title, rows in connectors(page).items():
        parts.append(box(title, f"{page.stem.upper()}: {title}", PANEL_X + PANEL_WIDTH / 2, y,
                         PANEL_WIDTH, more='fillcolor="#dddddd"'))
        for row in rows:
            height = 4 * ROW if row.property.endswith("-supply") else ROW
            name, y = f"{title} {row.pins}", y + (ROW + height) / 2
            parts.append(box(name, f"{row.pins}:  {row.name}", PANEL_X + PANEL_WIDTH / 2, y,
                             PANEL_WIDTH, height,
                             f'fontcolor="{"black" if row.property else GREY}"'))
            parts.extend(wire(name, row, y))
            y += (height - ROW) / 2
        y += 2 * ROW

    yield "digraph wiring { outputorder=edgesfirst"
    yield 'node [shape=box fixedsize=true style=filled fillcolor=white fontname="sans" fontsize=11]'
    yield "edge [arrowsize=0.6]"
    yield box("board", "Board", BOARD_X / 2, y / 2 - ROW, BOARD_X, y - ROW, 'fillcolor="#dddddd"')
    yield from parts
    yield "}"


def main() -> None:
    need("graphviz:neato")
    for page in PAGES.glob("*.rst"):
        subprocess.run(["neato", "-n", "-q", "-Tsvg", "-o", page.with_suffix(".svg")],
                       input="\n".join(graph(page)), text=True, check=True)


if __name__ == "__main__":
    main()
