"""Holds the hole order to 1% of the optimum on TSPLIB's drilling problems. Usage: drilling.py FOLDER"""

import json
import math
import subprocess
import sys
import time
from pathlib import Path

STEPWELD = Path(__file__).resolve().parents[2] / "build/stepweld"
# G. Reinelt's shortest closed tours, with each leg rounded to an integer.
OPTIMA = {"d198": 15780, "a280": 2579, "pcb442": 50778, "d657": 48912, "pcb1173": 56892}


def excess(file: Path) -> float:
    start = time.perf_counter()
    plan = json.loads(subprocess.check_output([STEPWELD, "nc", file, "--format", "json"]))
    seconds = time.perf_counter() - start
    holes = plan["programs"][0]["holes"]
    length = sum(round(math.dist(a, b)) for a, b in zip(holes, holes[1:] + holes[:1]))
    share = length / OPTIMA[file.stem] - 1
    print(f"{file.stem:8} {length:6} {share:+.2%} {seconds:.1f} s")
    return share


if __name__ == "__main__":
    shares = [excess(Path(sys.argv[1], f"{name}.csv")) for name in OPTIMA]
    sys.exit(any(abs(share) > 0.01 for share in shares))
