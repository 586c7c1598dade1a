# SPDX-License-Identifier: GPL-2.0-only
"""Overlay parameters, as the source of Raspberry Pi's dtmerge reads. This is not that tool."""
import re

from fdt import Tree


def rename(tree, path, name):
    """The fixups follow a node that is renamed."""
    new = f"{path.rsplit('/', 1)[0]}/{name}"
    pattern = f"^((?:/__local_fixups__)?){re.escape(path)}(?=/|$)"
    tree.nodes = {re.sub(pattern, rf"\1{new}", key): node for key, node in tree.nodes.items()}
    for table in ("/__fixups__", "/__symbols__"):
        for key, value in tree.nodes[table].items():
            tree.nodes[table][key] = re.sub(re.escape(path.encode()) + b"(?=[/:\0])", new.encode(),
                                            value)


def override(tree, phandle, declaration, value):
    if not phandle:
        rename(tree, f"/fragment@{declaration.removeprefix('+')}/__dormant__", "__overlay__")
        return
    name, offset, literal, table = re.fullmatch(r"([^:={]+)(?::(\d+))?(?:=(.*)|{(.*)})?",
                                                declaration).groups()
    if table:
        choices = dict(re.findall(r"([^=,]*)=('[^']*'|[^,]*)", table))
        value = choices[value if value in choices else ""].strip("'")
    value = literal or value
    path = tree.by_phandle(phandle)
    if name == "name":
        rename(tree, path, value)
    elif offset is None:
        tree.edit({f"{path}:{name}": value})
    else:
        cells = list(tree.cells(path, name)) or [0]
        cells[int(offset) // 4] = int(value, 0)
        tree.edit({f"{path}:{name}": cells})
        if name == "reg":
            rename(tree, path, f"{path.rsplit('/')[-1].split('@')[0]}@{cells[0]:x}")


def with_parameters(overlay, parameters, output):
    """A lookup that finds no match raises KeyError."""
    tree = Tree(overlay)
    for name, value in (parameter.split("=") for parameter in parameters.split(",")):
        targets = tree.get("/__overrides__", name)
        for phandle, declaration in re.findall(b"(....)([^\0]*)\0", targets, re.DOTALL):
            override(tree, int.from_bytes(phandle, "big"), declaration.decode(), value)

    # Unlike libfdt, the firmware keeps a fragment's own phandle from its target.
    for path, node in tree.nodes.items():
        if path.endswith("/__overlay__"):
            node.pop("phandle", None)
    return tree.save(output)
