"""Fits the weights of the judge's clues, and scores them on designers that the fit has not seen.

    weights.py SAMPLES           score, and fail under the figures that docs/accuracy.md promises
    weights.py SAMPLES --write   also put the weights from all designers into src/weld/connection/rules.cpp
"""

import csv
import functools
import importlib
import itertools
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TABLE = ROOT / "src/weld/connection/rules.cpp"
ROW = re.compile(r'("(?P<name>[a-z-]+)",\s+Method::\w+,\s+(?P<prior>-?[\d.]+),\s+)-?[\d.]+')
# A file's pairs repeat each other, so each file counts as this many, however large it is.
PAIRS_OF_A_FILE = 12
# How far a weight is expected to lie from its prior.
SPREAD = 1.0

TEXT = r"'(?:[^']|'')*'"
NAMED = (r"PRODUCT|PRODUCT_DEFINITION|NEXT_ASSEMBLY_USAGE_OCCURRENCE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|"
         r"SHELL_BASED_SURFACE_MODEL|\w*SHAPE_REPRESENTATION|DESCRIPTIVE_REPRESENTATION_ITEM")

Weights = dict[str, float]
Clues = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Sample:
    designer: str
    model: Path
    labels: Path


def find_samples(samples: Path) -> list[Sample]:
    found = []
    for folder in ("weldments", "machines", "designers"):
        with (samples / folder / "SOURCES.tsv").open() as sources:
            for row in csv.DictReader(sources, delimiter="\t"):
                model = samples / folder / row["file"]
                labels = model.with_suffix(".connections.json")
                if labels.exists():
                    found.append(Sample(row["repository"].split("/")[0], model, labels))
    return found


def stepweld(*arguments: object) -> Any:
    command = [str(ROOT / "build/stepweld"), *map(str, arguments), "--format", "json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def judged(model: Path, weights: Weights) -> Any:
    flags = [f"--weight={name}={weight}" for name, weight in weights.items()]
    return stepweld("info", "--bodies", model) | stepweld("welds", model, *flags)


def labelled_connections(sample: Sample, weights: Weights) -> list[tuple[Any, Any]]:
    """Each label with its connection. A body is known by its place and size."""
    result = judged(sample.model, weights)

    @functools.cache
    def body(area: float, *centroid: float) -> int:
        misses = [math.dist(centroid, b["centroid"]) + 50 * abs(math.log((b["area"] + 1e-9) / area))
                  for b in result["bodies"]]
        return misses.index(min(misses))

    connections = {frozenset(c["bodies"]): c for c in result["connections"]}
    pairs = ((label, frozenset(body(b["area"], *b["centroid"]) for b in label["bodies"]))
             for label in json.loads(sample.labels.read_text())["connections"])
    return [(label, connections[pair]) for label, pair in pairs if pair in connections]


def observations(sample: Sample, priors: Weights) -> dict[tuple[Clues, bool], float]:
    """How much of the file has these clues and this label. The clues that depend on other verdicts are those
    under the priors, so that no fitted weight has a hand in them."""
    seen = Counter((tuple((clue["name"], clue["strength"]) for clue in connection["clues"]), label["welded"])
                   for label, connection in labelled_connections(sample, priors)
                   if connection["clues"] and not label["why"].startswith("fastener"))
    return {key: count * min(1, PAIRS_OF_A_FILE / seen.total()) for key, count in seen.items()}


def fit(files: list[dict[tuple[Clues, bool], float]], priors: Weights) -> Weights:
    """Logistic regression with a normal prior, by Newton's steps on one weight at a time."""
    rows = [(dict(clues), welded, share) for file in files for (clues, welded), share in file.items()]
    weights = dict(priors)
    odds = [sum(weights[name] * strength for name, strength in clues.items()) for clues, _, _ in rows]
    having = {name: [(i, row[0][name]) for i, row in enumerate(rows) if name in row[0]] for name in priors}
    for _, name in itertools.product(range(60), priors):
        slope, curve = (priors[name] - weights[name]) / SPREAD**2, 1 / SPREAD**2
        for i, strength in having[name]:
            _, welded, share = rows[i]
            probability = 1 / (1 + math.exp(-odds[i]))
            slope += share * strength * (welded - probability)
            curve += share * strength**2 * probability * (1 - probability)
        # A clue may come to count for nothing, but never against its own sentence.
        step = max(-0.5, min(0.5, slope / curve))
        step = step if (weights[name] + step) * priors[name] > 0 else -weights[name]
        weights[name] += step
        for i, strength in having[name]:
            odds[i] += step * strength
    return {name: round(weight, 1) + 0.0 for name, weight in weights.items()}


def without_names(model: Path, folder: str) -> Path:
    """A copy in which every product, instance, body and material is called Part N."""
    numbers = itertools.count(1)

    def renamed(record: re.Match[str]) -> str:
        return record[1] + re.sub(TEXT, f"'Part {next(numbers)}'", record[2])

    text = re.sub(r"[\r\n]", "", model.read_text("latin-1"))
    copy = Path(folder, model.name)
    copy.write_text(re.sub(rf"\b((?:{NAMED})\s*\(\s*)({TEXT}(?:\s*,\s*{TEXT})*)", renamed, text), "latin-1")
    return copy


def score(title: str, runs: list[tuple[Sample, Path, Weights]]) -> list[float]:
    """The sure welds that are right, precision and recall in percent; and the share of unsure pairs."""
    scorer = importlib.import_module("score")
    scorer.COUNTS.clear()
    for sample, model, weights in runs:
        scorer.compare_connections(json.loads(sample.labels.read_text()), judged(model, weights))
    summary = scorer.connection_summary().replace("\n", "; ")
    print(f"{title}: {summary}")
    figures = [float(figure) for figure in re.findall(r"[\d.]+", summary)]
    return [*figures[:3], figures[-2] / figures[-1]]


def read_priors() -> Weights:
    rows = ROW.finditer(TABLE.read_text())
    return {row["name"]: float(row["prior"]) for row in rows if row["prior"] != "0"}


def main(folder: Path, write: bool) -> None:
    sys.path.append(str(folder / "tools"))
    samples, priors = find_samples(folder), read_priors()
    generated = [Sample("", path.with_suffix("").with_suffix(".step"), path)
                 for path in sorted(folder.glob("assemblies/*.connections.json"))]
    seen = {sample: observations(sample, priors) for sample in samples + generated}
    if write:
        weights = fit(list(seen.values()), priors)
        TABLE.write_text(ROW.sub(lambda row: f"{row[1]}{weights.get(row['name'], 0):g}", TABLE.read_text()))
        subprocess.run(["clang-format", "-i", TABLE], check=True)
    without = {designer: fit([seen[sample] for sample in seen if sample.designer != designer], priors)
               for designer in {sample.designer for sample in samples}}
    print(f"{len(samples)} files by {len(without)} designers, each with weights fitted to the others")
    runs = [(s, s.model, without[s.designer]) for s in samples]
    sure, precision, recall, unsure = score("with names", runs)
    if sure < 98.5 or precision < 92 or recall < 97 or unsure > 0.2:
        sys.exit("wanted: 98.5% of sure welds right, precision 92%, recall 97%, and at most a fifth unsure")
    with tempfile.TemporaryDirectory() as scratch:
        runs = [(s, without_names(s.model, scratch), without[s.designer]) for s in samples]
        if min(score("without names", runs)[1:3]) <= 85:
            sys.exit("wanted: precision and recall above 85%")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] == ["--write"])
