"""Draws a tee in CadQuery, and lists its welds. From FreeCAD, `Part.export` writes the same kind of file."""

import tempfile
from pathlib import Path

import cadquery as cq
import stepweld

tee = cq.Assembly(name="tee")
tee.add(cq.Workplane().box(200, 100, 10), name="base")
tee.add(cq.Workplane().box(150, 8, 60).translate((0, 0, 35)), name="web")
with tempfile.TemporaryDirectory() as folder:
    tee.save(f"{folder}/tee.step")
    content = Path(folder, "tee.step").read_bytes()

for seam in stepweld.load_bytes(content, "tee").welds().seams:
    print(seam.id, *seam.parts, f"{seam.length:.0f} mm, throat {seam.size:g}")
