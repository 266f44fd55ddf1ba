"""Decodes the programs' PNG files, and reads their colours and labels as a viewer would."""

import re
import struct
import zlib

import numpy as np

from harness import ROOT

MARGIN, LETTER_WIDTH, LETTER_HEIGHT = 12, 12, 18
HEADING, BAR, LIMITS = -66, -42, -24  # Their top rows, from the bottom.
GREY, INK = (128, 128, 128), (40, 44, 52)


def decode(path):
    """The colours of a palette PNG without filters, as [row, column, channel]."""
    data, start, chunks = path.read_bytes(), 8, {}
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    while start < len(data):
        size, kind = struct.unpack_from(">I4s", data, start)
        end = start + 8 + size
        assert zlib.crc32(data[start + 4:end]) == int.from_bytes(data[end:end + 4], "big")
        chunks[kind] = chunks.get(kind, b"") + data[start + 8:end]
        start = end + 4
    width, height, *form = struct.unpack(">II5B", chunks[b"IHDR"])
    rows = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), "u1").reshape(height, width + 1)
    assert form == [8, 3, 0, 0, 0] and not rows[:, 0].any() and b"IEND" in chunks
    return np.frombuffer(chunks[b"PLTE"], "u1").reshape(-1, 3)[rows[:, 1:]]


def oklab(colours):
    """Lightness and the two colour axes, by the forward transform of Ottosson (2020)."""
    level = colours / 255
    light = np.where(level <= 0.04045, level / 12.92, ((level + 0.055) / 1.055) ** 2.4)
    cones = light @ np.transpose([[0.4122214708, 0.5363325363, 0.0514459929],
                                  [0.2119034982, 0.6806995451, 0.1073969566],
                                  [0.0883024619, 0.2817188376, 0.6299787005]])
    return np.cbrt(cones) @ np.transpose([[0.2104542553, 0.7936177850, -0.0040720468],
                                          [1.9779984951, -2.4285922050, 0.4505937099],
                                          [0.0259040371, 0.7827717662, -0.8086757660]])


def glyphs():
    """Each character of the font, by its dots."""
    strings = re.findall(r'^ +\{?"(.*)"', (ROOT / "src/lbe/output/font.c").read_text(), re.M)
    font = {bytes(45): " "}
    for start in range(0, len(strings), 10):
        letters, *rows = strings[start:start + 10]
        for k, letter in enumerate(letters):
            font[bytes(dot == "#" for row in rows for dot in row[6 * k:6 * k + 5])] = letter
    return font


class Picture:
    def __init__(self, path):
        self.pixels = decode(path)
        self.font = glyphs()

    def bar_colours(self):
        """From left to right, each once."""
        bar = self.pixels[BAR, MARGIN:-MARGIN]
        return bar[np.sort(np.unique(np.arange(len(bar)) * 253 // len(bar), return_index=True)[1])]

    def shares(self, shape, zoom):
        """Each node's place on the bar from 0 to 1, or NaN where it is grey, as [right, up]."""
        width, height = np.multiply(shape, zoom)
        left = (self.pixels.shape[1] - width) // 2
        area = self.pixels[MARGIN:MARGIN + height, left:left + width]
        nodes = area[::zoom, ::zoom]
        assert (area == nodes.repeat(zoom, 0).repeat(zoom, 1)).all()
        bar = self.bar_colours()
        places = {tuple(colour): k / (len(bar) - 1) for k, colour in enumerate(bar)}
        places[GREY] = np.nan
        return np.array([[places[tuple(colour)] for colour in row] for row in nodes[::-1]]).T

    def label(self, top, alignment):
        """The longest text at the left (0), centre (1) or right (2) of a line."""
        ink = (self.pixels[top:top + LETTER_HEIGHT:2] == INK).all(axis=-1)
        for length in range(20, 0, -1):
            left = MARGIN + (ink.shape[1] - 2 * MARGIN - length * LETTER_WIDTH) * alignment // 2
            text = "".join(self.font.get(ink[:, x:x + 10:2].tobytes(), "?")
                           for x in range(left, left + length * LETTER_WIDTH, LETTER_WIDTH))
            if re.fullmatch(r"[^ ?]+( [^ ?]+)?", text):
                return text
        return ""

    def heading(self):
        return self.label(HEADING, 0), self.label(HEADING, 2)

    def limits(self):
        return float(self.label(LIMITS, 0)), float(self.label(LIMITS, 2))

    def plane(self):
        return self.label(LIMITS, 1)
