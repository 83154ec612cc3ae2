"""Fits the weights of the judge's clues, and scores them on designers that the fit has not seen.

    weights.py SAMPLES           score, and fail under the figures that docs/accuracy.md promises
    weights.py SAMPLES --write   also put the weights from all designers into src/weld/connection/rules.hpp
"""

import csv
import functools
import gzip
import importlib
import itertools
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TABLE = ROOT / "src/weld/connection/rules.hpp"
ROW = re.compile(r'("(?P<name>[a-z-]+)",\s+\w+,\s+\{(?P<prior>[^}]+)\},\s+)\{[^}]+\}')
# A file's pairs and groups repeat each other, so each file counts as this many, however large it is.
PAIRS_OF_A_FILE, GROUPS_OF_A_FILE = 12, 3
# How far a weight is expected to lie from its prior; and the end of a ramp, in lengths of the ramp.
SPREAD, RAMP_SPREAD = 1.0, 0.2
SHIFTS = (0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3)

TEXT = r"'(?:[^']|'')*'"
NAMED = (r"PRODUCT|PRODUCT_DEFINITION|NEXT_ASSEMBLY_USAGE_OCCURRENCE|MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|"
         r"SHELL_BASED_SURFACE_MODEL|\w*SHAPE_REPRESENTATION|DESCRIPTIVE_REPRESENTATION_ITEM")

# As --weight takes them: "slabs", and the ends of its ramp as "slabs.from" and "slabs.to".
Weights = dict[str, float]
# A pair's or a group's clues, each with its measure or else its strength; and whether it is welded.
Case = tuple[tuple[tuple[str, float], ...], bool]


@dataclass(frozen=True)
class Sample:
    designer: str  # Empty for a generated one, which is never left out.
    model: Path
    welded: bool | None = None  # All of it, or none. Otherwise its pairs are labelled.

    def labels(self) -> Any:
        return json.loads(self.model.with_suffix(".connections.json").read_text())


def find_samples(samples: Path) -> list[Sample]:
    found = [Sample("", path.with_suffix("").with_suffix(".step"))
             for path in sorted(samples.glob("assemblies/*.connections.json"))]
    for folder in ("weldments", "machines", "designers", "jobs", "unwelded"):
        with (samples / folder / "SOURCES.tsv").open() as sources:
            for row in csv.DictReader(sources, delimiter="\t"):
                designer, model = row["repository"].split("/")[0], samples / folder / row["file"]
                if model.suffix == ".pdf":
                    continue
                if model.with_suffix(".connections.json").exists():
                    found.append(Sample(designer, model))
                elif folder == "unwelded" or (folder == "jobs" and model.with_suffix(".shop.json").exists()):
                    found.append(Sample(designer, model, folder == "jobs"))
    # Small brackets and plate work, of which there are few real ones.
    plain = [answer for topic in ("doubts", "fitup", "verdicts")
             for answer in sorted(samples.glob(f"cases/{topic}/*.shop.json"))
             if "no_sure_weld" not in answer.read_text()]
    return found + [Sample("", answer.with_suffix("").with_suffix(".step"), True) for answer in plain]


def stepweld(*arguments: object) -> Any:
    command = [str(ROOT / "build/stepweld"), *map(str, arguments), "--format", "json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def judged(model: Path, weights: Weights) -> Any:
    flags = [f"--weight={name}={weight}" for name, weight in weights.items()]
    return stepweld("info", "--bodies", model) | stepweld("welds", model, *flags)


def labels_of(sample: Sample, bodies: Any) -> dict[frozenset[int], bool]:
    """Whether each labelled pair is welded. A body is known by its place and size."""
    @functools.cache
    def body(area: float, *centroid: float) -> int:
        misses = [math.dist(centroid, b["centroid"]) + 50 * abs(math.log((b["area"] + 1e-9) / area))
                  for b in bodies]
        return misses.index(min(misses))

    return {frozenset(body(b["area"], *b["centroid"]) for b in label["bodies"]): label["welded"]
            for label in sample.labels()["connections"] if not label["why"].startswith("fastener")}


def shifted(priors: Weights, key: str, shift: float) -> float:
    name = key.split(".")[0]
    return float(f"{priors[key] + shift * (priors[f'{name}.to'] - priors[f'{name}.from']):.3g}")


def observations(sample: Sample, priors: Weights) -> dict[Case, float]:
    """How much of the file has these clues and this label. The clues that depend on other verdicts are those
    under the priors, so that no fitted weight has a hand in them."""
    result = judged(sample.model, priors)
    labels = labels_of(sample, result["bodies"]) if sample.welded is None else {}
    # A clue is listed only where its ramp has begun, so the measures are read with ramps that begin earlier.
    earlier = priors | {key: shifted(priors, key, min(SHIFTS)) for key in priors if key.endswith(".from")}
    wider = judged(sample.model, earlier)
    more = {(kind, *it["bodies"]): it["clues"] for kind in ("connections", "groups") for it in wider[kind]}

    def case(kind: str, it: Any, welded: bool) -> Case:
        ramped = [clue for clue in more.get((kind, *it["bodies"]), []) if f"{clue['name']}.to" in priors]
        figures = {c["name"]: c.get("measure", 0) if f"{c['name']}.to" in priors else c["strength"]
                   for c in ramped + it["clues"]}
        return tuple(figures.items()), welded

    pairs = Counter(case("connections", it, labels[frozenset(it["bodies"])])
                    for it in result["connections"] if it["clues"] and frozenset(it["bodies"]) in labels)
    likely = [frozenset(it["bodies"]) for it in result["connections"]
              if sum(clue["points"] for clue in it["clues"]) > 0]
    groups: Counter[Case] = Counter()
    for it in result["groups"]:
        own = [labels[pair] for pair in likely if pair in labels and pair <= set(it["bodies"])]
        if it["clues"] and (own or sample.welded is not None):
            groups[case("groups", it, 2 * sum(own) > len(own) if own else bool(sample.welded))] += 1
    # Users mostly bring weldments, and a weld that is missed costs them more than a question.
    most = GROUPS_OF_A_FILE / (2 if sample.welded is False or not sample.designer else 1)
    return ({key: count * min(1, PAIRS_OF_A_FILE / pairs.total()) for key, count in pairs.items()}
            | {key: count * most / groups.total() for key, count in groups.items()})


def fit(files: list[dict[Case, float]], priors: Weights) -> Weights:
    """Logistic regression with a normal prior. Each weight in turn takes a step of Newton's, and each end of
    a ramp the best of a few places."""
    rows = [(dict(clues), welded, share) for file in files for (clues, welded), share in file.items()]
    weights = dict(priors)
    having = {name: [i for i, row in enumerate(rows) if name in row[0]] for name in priors if "." not in name}

    def strengths(name: str, given: Weights) -> list[float]:
        start, end = given.get(f"{name}.from", 0), given.get(f"{name}.to", 1)
        return [max(0, min(1, (rows[i][0][name] - start) / (end - start))) for i in having[name]]

    def add(name: str, points: float) -> None:
        for i, strength in zip(having[name], strengths(name, weights)):
            odds[i] += points * strength

    def misfit(key: str, shift: float) -> float:
        """With the clue's own points taken out of `odds`."""
        name = key.split(".")[0]
        tried = zip(having[name], strengths(name, weights | {key: shifted(priors, key, shift)}))
        return (shift / RAMP_SPREAD) ** 2 / 2 + sum(
            rows[i][2] * math.log1p(math.exp((odds[i] + weights[name] * strength) * (1 - 2 * rows[i][1])))
            for i, strength in tried)

    odds = [0.0] * len(rows)
    for name in having:
        add(name, weights[name])
    for turn, name in itertools.product(range(40), having):
        slope, curve = (priors[name] - weights[name]) / SPREAD**2, 1 / SPREAD**2
        for i, strength in zip(having[name], strengths(name, weights)):
            probability = 1 / (1 + math.exp(-odds[i]))
            slope += rows[i][2] * strength * (rows[i][1] - probability)
            curve += rows[i][2] * strength**2 * probability * (1 - probability)
        add(name, -weights[name])
        # A clue may come to count for nothing, but never against its own sentence.
        weights[name] += max(-0.5, min(0.5, slope / curve))
        weights[name] *= weights[name] * priors[name] > 0
        for key in (f"{name}.from", f"{name}.to"):
            if key in priors and turn % 10 == 5:
                weights[key] = shifted(priors, key, min(SHIFTS, key=functools.partial(misfit, key)))
        add(name, weights[name])
    return {key: value if "." in key else round(value, 1) + 0.0 for key, value in weights.items()}


def without_names(model: Path, folder: str) -> Path:
    """A copy in which every product, instance, body and material is called Part N."""
    numbers = itertools.count(1)

    def renamed(record: re.Match[str]) -> str:
        return record[1] + re.sub(TEXT, f"'Part {next(numbers)}'", record[2])

    stored = gzip.decompress(model.read_bytes()) if model.suffix == ".stpZ" else model.read_bytes()
    text = re.sub(r"[\r\n]", "", stored.decode("latin-1"))
    copy = Path(folder, model.stem + ".step")
    copy.write_text(re.sub(rf"\b((?:{NAMED})\s*\(\s*)({TEXT}(?:\s*,\s*{TEXT})*)", renamed, text), "latin-1")
    return copy


def score(title: str, runs: list[tuple[Sample, Path, Weights]]) -> list[float]:
    """The sure welds that are right, precision and recall in percent; the share of unsure pairs; and of the
    products without a weld, how many get none, and how many a sure one."""
    scorer = importlib.import_module("score")
    scorer.COUNTS.clear()
    unwelded = []
    _, models, fits = zip(*runs)
    for (sample, _, _), result in zip(runs, ThreadPoolExecutor(2).map(judged, models, fits)):
        if sample.welded is None:
            scorer.compare_connections(sample.labels(), result)
        else:
            unwelded.append((not result["seams"] and not result["spots"], bool(scorer.sure_welds(result))))
    summary = scorer.connection_summary().replace("\n", "; ")
    clean, sure = map(sum, zip(*unwelded))
    print(f"{title}: {summary}; of {len(unwelded)} without a weld, {clean} get none and {sure} a sure one")
    figures = [float(figure) for figure in re.findall(r"[\d.]+", summary)]
    return [*figures[:3], figures[-2] / figures[-1], clean, sure]


def keys_of(row: re.Match[str]) -> list[str]:
    return [row["name"] + end for end in ("", ".from", ".to")][:row["prior"].count(",") + 1]


def main(folder: Path, write: bool) -> None:
    sys.path.append(str(folder / "tools"))
    priors = {key: float(figure) for row in ROW.finditer(TABLE.read_text())
              for key, figure in zip(keys_of(row), row["prior"].split(","))}
    samples = find_samples(folder)
    seen = dict(zip(samples, ThreadPoolExecutor(2).map(lambda it: observations(it, priors), samples)))
    if write:
        weights = fit(list(seen.values()), priors)
        TABLE.write_text(ROW.sub(
            lambda row: row[1] + "{" + ", ".join(f"{weights[key]:g}" for key in keys_of(row)) + "}",
            TABLE.read_text()))
        subprocess.run(["clang-format", "-i", TABLE], check=True)
    real = [sample for sample in samples if sample.designer and not sample.welded]
    without = {designer: fit([seen[sample] for sample in seen if sample.designer != designer], priors)
               for designer in {sample.designer for sample in real}}
    print(f"{len(real)} files by {len(without)} designers, each with weights and ramps fitted to the others")
    runs = [(s, s.model, without[s.designer]) for s in real]
    sure, precision, recall, unsure, clean, falsely_sure = score("with names", runs)
    if sure < 98.5 or precision < 97 or recall < 97 or unsure > 0.2 or clean < 17 or falsely_sure:
        sys.exit("wanted: 98.5% of sure welds right, precision and recall 97%, at most a fifth unsure; "
                 "and of the products without a weld, 17 with none, and none with a sure one")
    with tempfile.TemporaryDirectory() as scratch:
        runs = [(s, without_names(s.model, scratch), without[s.designer]) for s in real]
        if min(score("without names", runs)[1:3]) <= 85:
            sys.exit("wanted: precision and recall above 85%")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] == ["--write"])
