"""Reads VTK frames, text or binary, into arrays by name indexed [x, y, z], and any index."""

import json
from xml.etree import ElementTree

import numpy as np

INDEX_NAMES = {"Plot3D": "lbout.p3d", "VTK": "lbout.pvd", "LegacyVTK": "lbout.vtk.series"}
XML_TYPES = {"Float32": "<f4", "Int32": "<i4"}
LEGACY_TYPES = {"float": ">f4", "int": ">i4"}


def read_index(path):
    """The time and the file name of each frame listed."""
    if path.suffix == ".pvd":
        return [(float(entry.get("timestep")), entry.get("file"))
                for entry in ElementTree.parse(path).iter("DataSet")]
    listing, name = ("filenames", "q") if path.suffix == ".p3d" else ("files", "name")
    return [(entry["time"], entry[name]) for entry in json.loads(path.read_text())[listing]]


def on_grid(values, grid, components):
    shape = (*grid[::-1], components) if components > 1 else grid[::-1]
    return np.array(values, float).reshape(shape).swapaxes(0, 2)


def xml_values(element, appended):
    if element.get("format") == "ascii":
        return element.text.split()
    data = appended[int(element.get("offset")):]
    return np.frombuffer(data[8:8 + int.from_bytes(data[:8], "little")],
                         XML_TYPES[element.get("type")])


def read_xml(data):
    text, _, appended = data.partition(b'<AppendedData encoding="raw">\n_')
    piece = ElementTree.fromstring(text + b"</VTKFile>" if appended else text).find("*/Piece")
    grid = [int(high) + 1 for high in piece.get("Extent").split()[1::2]]
    return {element.get("Name"): on_grid(xml_values(element, appended), grid,
                                         int(element.get("NumberOfComponents")))
            for element in piece.iter("DataArray")}


def legacy_values(file, is_text, kind, nodes, components):
    if is_text:
        return [file.readline().split() for _ in range(nodes)]
    return np.frombuffer(file.read(4 * nodes * components), LEGACY_TYPES[kind])


def read_legacy(file):
    head = [file.readline().decode().split() for _ in range(8)]
    grid, nodes = [int(size) for size in head[4][1:]], int(head[7][1])
    arrays = {"Points": np.stack(np.indices(grid), axis=-1) * np.array(head[6][1:], float)}
    for line in file:
        words = line.decode().split()
        if not words or words[0] == "FIELD":
            continue
        name, kind = words[1:3] if words[0] in ("SCALARS", "VECTORS") else words[::3]
        components = 3 if words[0] == "VECTORS" else 1
        if words[0] == "SCALARS":
            file.readline()  # The lookup table's name.
        values = legacy_values(file, head[2] == ["ASCII"], kind, nodes, components)
        arrays[name] = on_grid(values, grid, components)
    return arrays


def read_frame(path):
    with open(path, "rb") as file:
        return read_xml(file.read()) if path.suffix == ".vts" else read_legacy(file)
