"""The geometry of the drawing's sheets, read from their SVG.

With folders as arguments, it checks the STEP files in those.
"""

import math
import re
import sys
import unittest
import xml.etree.ElementTree as ET
from collections import defaultdict
from pathlib import Path

from kit import DATA, FRAME, run

# Helvetica's widths, in thousandths of the type's height. Other letters count as the commonest.
WIDTHS = {letter: width for width, letters in {
    222: "ijl'", 278: " !,./:;I[]ft", 333: "()-r", 400: "°", 500: "Jcksvxyz", 584: "+=×", 611: "FTZ",
    667: "ABEKPSVXY&", 722: "CDHNRUw", 778: "GOQØ", 833: "Mm", 944: "W"}.items() for letter in letters}


def box_of(text):
    size = float(text.get("font-size", 3.2))
    width = size * sum(WIDTHS.get(letter, 556) for letter in text.text) / 1000
    width *= 1.06 if text.get("font-weight") else 1
    left = -width * {"middle": 0.5, "end": 1}.get(text.get("text-anchor"), 0)
    if turned := re.match(r"translate\((\S+) (\S+)\) rotate\(-90\)", text.get("transform", "")):
        x, y = map(float, turned.groups())
        return x - 0.72 * size, y - left - width, x + 0.1 * size, y - left
    x, y = float(text.get("x")), float(text.get("y"))
    return x + left, y - 0.72 * size, x + left + width, y + 0.1 * size


def lines_of(path):
    """A glyph of a symbol has a transform, and is left out."""
    for piece in [] if path.get("transform") else path.get("d").split("M")[1:]:
        numbers = [float(number) for number in re.findall(r"-?[\d.]+", piece)]
        if "v" in piece:
            x, y, width, height = numbers[:4]
            numbers = [x, y, x + width, y, x + width, y + height, x, y + height, x, y]
        elif "h" in piece:
            continue
        points = list(zip(numbers[::2], numbers[1::2]))
        yield from zip(points, points[1:])


def crosses(line, box):
    low, high = 0, 1
    for axis in 0, 1:
        start, step = line[0][axis], line[1][axis] - line[0][axis]
        ends = sorted((box[axis + side] - start) / (step or 1e-12) for side in (0, 2))
        low, high = max(low, ends[0]), min(high, ends[1])
    return low < high


def distance(point, line):
    (x, y), (dx, dy) = line[0], (line[1][0] - line[0][0], line[1][1] - line[0][1])
    share = min(1, max(0, ((point[0] - x) * dx + (point[1] - y) * dy) / (dx * dx + dy * dy or 1)))
    return math.dist(point, (x + share * dx, y + share * dy))


def cells_of(x0, y0, x1, y1):
    xs, ys = (range(int(min(a, b) // 8), int(max(a, b) // 8) + 1) for a, b in ((x0, x1), (y0, y1)))
    return [(x, y) for x in xs for y in ys]


def overlaps_on(sheet):
    _, _, width, height = map(float, sheet.get("viewBox").split())
    lines, drawn, boxes = defaultdict(list), defaultdict(list), defaultdict(list)
    for path in sheet.findall("{*}path"):
        for line in lines_of(path):
            for cell in cells_of(*line[0], *line[1]):
                lines[cell].append(line)
                drawn[cell] += [line] if path.get("class") in ("edge", "weld") else []
    for text in filter(lambda text: text.text, sheet.findall("{*}text")):
        box = box_of(text)
        if box[0] < 10 or box[1] < 10 or box[2] > width - 10 or box[3] > height - 10 or "…" in text.text:
            yield f"'{text.text}' is cut off"
        if any(crosses(line, box) for cell in cells_of(*box) for line in lines[cell]):
            yield f"'{text.text}' is on a line"
        for cell in cells_of(*box):
            for name, other in boxes[cell]:
                if box[0] < other[2] and other[0] < box[2] and box[1] < other[3] and other[1] < box[3]:
                    yield f"'{text.text}' is on '{name}'"
            boxes[cell].append((text.text, box))
    for circle in sheet.findall("{*}circle"):
        x, y, r = (float(circle.get(name)) for name in ("cx", "cy", "r"))
        near = (line for cell in cells_of(x - r, y - r, x + r, y + r) for line in drawn[cell])
        if r > 1 and any(distance((x, y), line) < r for line in near):
            yield f"a circle at {x} {y} is on the work"


def faults_of(file, *flags):
    done = run("drawing", file, "--format", "html", *flags)
    sheets = [ET.fromstring(svg) for svg in re.findall(r"<svg.*?</svg>", done.stdout.decode(), re.S)]
    faults = [] if sheets else [done.stderr.decode()]
    logged, labelled = [], []
    for number, sheet in enumerate(sheets, 1):
        faults += [f"sheet {number}: {fault}" for fault in overlaps_on(sheet)]
        for text in sheet.findall("{*}text"):
            if text.get("class") == "joint":
                labelled.append("J" + text.text)
            elif re.fullmatch(r"J\d+", text.text or "") and not text.get("font-weight"):
                logged.append(text.text)
    if sorted(logged) != sorted(labelled):
        faults.append(f"the log has {len(logged)} joints, and the views {len(labelled)}")
    return faults


class Sheets(unittest.TestCase):
    files = [FRAME, *(DATA / f"{name}.step" for name in (
        "joints/box_girder", "joints/spots_kiani", "joints/doubler_with_holes", "merged/round_ladder",
        "assemblies/end_plates_with_bolts", "assemblies/ribs_under_a_bolted_lid", "verdicts/twin_ribs"))]

    def test_nothing_overlaps_and_each_joint_is_labelled(self):
        for i, file in enumerate(self.files):
            other = ["--standard=aws", "--units=inch", "--paper=letter", "--stitch=50/150"]
            for flags in [[], other][:1 + (i % 3 == 0)]:
                with self.subTest(file=file.name, flags=flags):
                    self.assertEqual(faults_of(file, *flags), [])


if __name__ == "__main__":
    if sys.argv[1:]:
        Sheets.files = [file for folder in sys.argv[1:] for file in sorted(Path(folder).glob("*.st[ep]*"))]
    unittest.main(argv=sys.argv[:1])
