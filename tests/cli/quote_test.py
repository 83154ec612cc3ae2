"""Blanks and the quote, against figures that follow from the models' dimensions."""

import json
import math
import unittest

from kit import DATA, FRAME, Case, result, run

BRACKET = DATA / "blanks/bracket_with_holes.step"


class Blanks(Case):
    def test_each_has_its_size_area_and_bends(self):
        models = sorted(DATA.glob("blanks/*.step"))
        self.assertEqual(len(models), 8)
        for model in models:
            with self.subTest(model=model.name):
                answer = json.loads(model.with_suffix(".shop.json").read_text())
                want = answer["blank"]
                got = result("parts", model, "--k-factor", answer["k_factor"])["items"][0]["blank"]
                for name in "area", "cut_length":
                    self.assertAlmostEqual(got[name] / want[name], 1, delta=0.002)
                if "size" in want:
                    self.assertLess(math.dist(got["size"], want["size"]), 0.1)
                    self.assertEqual(sorted(round(bend["angle"]) for bend in got["bends"]), want["bends"])

    def test_a_dxf_has_closed_contours_and_its_bend_line_if_asked(self):
        for wanted, lines in ("yes", 1), ("no", 0):
            run("parts", BRACKET, "--format=dxf", f"--bend-lines={wanted}", "-o", self.folder / wanted)
            text, = (path.read_text() for path in (self.folder / wanted).iterdir())
            self.assertEqual((text.count("\nPOLYLINE\n"), text.count("\nLINE\n")), (3, lines))


class Quotes(Case):
    def test_a_plate_by_hand(self):
        plate = DATA / "blanks/flat_plate.step"
        thickness = result("parts", plate)["items"][0]["size"][0]
        made = result("quote", plate, "--quantity=10")
        cost = {line["kind"]: line["cost"] for line in made["lines"]}
        self.assertAlmostEqual(cost["material"], 10 * 240 * 160 * thickness * 7.85e-6 / 0.8 * 1.2, delta=0.01)
        self.assertAlmostEqual(cost["cutting"], 10 * (859.9 * thickness / 14000 + 4 / 60) * 2, delta=0.01)
        self.assertEqual(cost["setup"], 10)
        self.assertAlmostEqual(sum(cost.values()), made["total"])

    def test_each_choice_costs_what_its_answer_gives(self):
        checked = 0
        for model in FRAME, *sorted(DATA.glob("verdicts/*.step"))[:8]:
            made = result("quote", model, "--quantity=3")
            for question in made["questions"][:2]:
                self.assertAlmostEqual(dict(zip(question["choices"], question["costs"]))[question["assumed"]],
                                       made["total"], delta=1e-6)
                for choice, cost in zip(question["choices"], question["costs"]):
                    answer = f"--answer={question['id']}={choice}"
                    total = result("quote", model, "--quantity=3", answer)["total"]
                    self.assertAlmostEqual(total, cost, delta=0.05)
                    self.assertTrue(made["range"][0] - 0.05 <= total <= made["range"][1] + 0.05)
                    checked += 1
        self.assertGreater(checked, 0)

    def test_stainless_has_its_own_price(self):
        text = (DATA / "reading/material_id_and_name.step").read_text().replace("Aluminium 6061", "Stainless")
        model = self.save("stainless.step", text)
        one, two = (result("quote", model, f"--stainless-price={n}")["lines"][0]["cost"] for n in (9, 18))
        self.assertAlmostEqual(two / one, 2, delta=0.01)

    def test_fewer_bars_than_best_fit(self):
        listed = result("parts", DATA / "sizes/c_nest.step", "--stock-length=6000")
        self.assertEqual(len(listed["totals"]["stock"][0]["bars"]), 2)


if __name__ == "__main__":
    unittest.main()
