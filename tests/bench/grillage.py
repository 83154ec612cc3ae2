"""Writes a deck panel of any size as STEP. Usage: grillage.py N OUT.step

One plate carries N flat bars along x and N rows of ribs between them: N*N + 1 solids, each with geometry of
its own. Prints the seam count and length that `stepweld seams --min-segment 40` must report.
"""

import itertools
import sys
from typing import Iterable, TextIO

PITCH, THICKNESS, BAR, RIB = 500, 10, 150, 120
# A box's faces: corners, normal axis and its sign.
FACES = [((0, 2, 6, 4), 2, -1), ((1, 5, 7, 3), 2, 1), ((0, 4, 5, 1), 1, -1),
         ((2, 3, 7, 6), 1, 1), ((0, 1, 3, 2), 0, -1), ((4, 6, 7, 5), 0, 1)]


class Writer:
    def __init__(self, out: TextIO) -> None:
        self.out = out
        self.ids = itertools.count(1)

    def add(self, text: str) -> str:
        name = f"#{next(self.ids)}"
        self.out.write(f"{name}={text};\n")
        return name

    def triple(self, kind: str, values: Iterable[float]) -> str:
        return self.add(f"{kind}('',({','.join(f'{value:.6f}' for value in values)}))")

    def direction(self, axis: int, sign: int = 1) -> str:
        return self.triple("DIRECTION", (sign * (k == axis) for k in range(3)))

    def box(self, name: str, *spans: tuple[int, int]) -> str:
        add = self.add
        points = [self.triple("CARTESIAN_POINT", p) for p in itertools.product(*spans)]
        vertices = [add(f"VERTEX_POINT('',{p})") for p in points]
        edges, faces = {}, []
        for a, axis in itertools.product(range(8), range(3)):
            if not a & (bit := 4 >> axis):
                vector = add(f"VECTOR('',{self.direction(axis)},1.)")
                line = add(f"LINE('',{points[a]},{vector})")
                edges[a, a | bit] = add(f"EDGE_CURVE('',{vertices[a]},{vertices[a | bit]},{line},.T.)")
        for corners, axis, sign in FACES:
            sides = [add(f"ORIENTED_EDGE('',*,*,{edges[min(a, b), max(a, b)]},.{'T' if a < b else 'F'}.)")
                     for a, b in zip(corners, corners[1:] + corners[:1])]
            loop = add(f"EDGE_LOOP('',({','.join(sides)}))")
            bound = add(f"FACE_OUTER_BOUND('',{loop},.T.)")
            z, x = self.direction(axis, sign), self.direction((axis + 1) % 3)
            frame = add(f"AXIS2_PLACEMENT_3D('',{points[corners[0]]},{z},{x})")
            plane = add(f"PLANE('',{frame})")
            faces.append(add(f"ADVANCED_FACE('',({bound}),{plane},.T.)"))
        shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return add(f"MANIFOLD_SOLID_BREP('{name}',{shell})")

    def deck(self, n: int) -> list[str]:
        solids = [self.box("plate", (-100, n * PITCH + 100), (-100, n * PITCH), (-THICKNESS, 0))]
        for i in range(n):
            y = i * PITCH
            solids.append(self.box(f"bar {i}", (0, n * PITCH), (y, y + THICKNESS), (0, BAR)))
            for k in range(n if i < n - 1 else 0):
                x = k * PITCH + 245
                spans = (x, x + THICKNESS), (y + THICKNESS, y + PITCH), (0, RIB)
                solids.append(self.box(f"rib {i} {k}", *spans))
        return solids

    def product(self, solids: list[str]) -> None:
        add = self.add
        units = [add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
                 add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
                 add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")]
        context = add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)}))"
                      "REPRESENTATION_CONTEXT('',''))")
        application = add("APPLICATION_CONTEXT('automotive design')")
        field = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        product = add(f"PRODUCT('deck','deck','',({field}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        definition = add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        items = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({','.join(solids)}),{context})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{items})")


def main(n: int, path: str) -> None:
    with open(path, "w", encoding="ascii") as out:
        out.write("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('deck panel'),'2;1');\n"
                  "FILE_NAME('grillage','2026-01-01T00:00:00',(''),(''),'','grillage.py','');\n"
                  "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n")
        writer = Writer(out)
        writer.product(writer.deck(n))
        out.write("ENDSEC;\nEND-ISO-10303-21;\n")
    ribs = n * (n - 1)
    length = 2 * n * n * PITCH - 2 * ribs * THICKNESS + ribs * (2 * (PITCH - THICKNESS) + 4 * RIB)
    print(2 + 2 * (n - 1) * (n + 1) + 6 * ribs, "seams,", length, "mm")


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
