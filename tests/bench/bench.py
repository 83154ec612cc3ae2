"""Times whole processes: stepweld beside Open CASCADE, and stepweld as models grow. Run scripts/bench."""

import functools
import gzip
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
STEPWELD = ROOT / "build/stepweld"
PEER = ROOT / "build/occt_peer"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float
    """Of all threads. Other work on the machine disturbs it far less than the clock."""

    def __str__(self) -> str:
        return f"{self.seconds:8.4f} s ({self.processor_seconds:8.4f}) {self.megabytes:5.0f} MB"


def run_once(*command: object) -> Cost:
    words = list(map(str, command))
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(words[0], words, os.environ, file_actions=quiet), 0)
    cost = Cost(time.perf_counter() - start, usage.ru_maxrss / 1000, usage.ru_utime + usage.ru_stime)
    if os.waitstatus_to_exitcode(status) not in (0, 3):
        sys.exit(f"failed: {' '.join(words)}")
    return cost


def measure(*command: object) -> Cost:
    """The best of seven runs, or of three seconds' worth: other work on the machine only ever adds time."""
    costs: list[Cost] = []
    while len(costs) < 7 and sum(cost.seconds for cost in costs) < 3:
        costs.append(run_once(*command))
    return Cost(*(min(column) for column in zip(*costs)))


def times(by_clock: float, by_processor: float) -> str:
    return f"{by_clock:7.1f}x ({by_processor:.1f}x)"


def output(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False).stdout


@functools.cache
def peer_cost(job: str, file: Path) -> Cost:
    return measure(PEER, job, file)


def compare(job: str, files: list[Path], *flags: str, held_out: Collection[Path] = ()) -> None:
    title = " ".join(flags) or "welds"
    print(f"\n{title:36}{'Open CASCADE':>30}{'stepweld':>30}")
    ratios = {}
    for file in files:
        peer, own = peer_cost(job, file), measure(STEPWELD, *flags, file)
        ratios[file] = peer.seconds / own.seconds, peer.processor_seconds / own.processor_seconds
        print(f"{file.name:36}{peer}{own}{times(*ratios[file])}{'  held out' * (file in held_out)}",
              flush=True)
    apart = [ratio for file, ratio in ratios.items() if file in held_out]
    others = [ratio for file, ratio in ratios.items() if file not in held_out]
    for name, some in ("all", apart + others), ("held out", apart), ("the others", others if apart else []):
        if len(some) > 1:
            columns: list[tuple[float, ...]] = list(zip(*some))
            means, least = [statistics.geometric_mean(c) for c in columns], [min(c) for c in columns]
            print(f"{name:12}{len(some):3} files: geometric mean{times(*means)}, least{times(*least)}")


def compare_sets(title: str, sets: list[list[Path]]) -> None:
    """Every third file of each set is held out: nobody profiles it, so it shows what new files get."""
    print(f"\n== {title}")
    files = [file for each in sets for file in each]
    held_out = {file for each in sets for file in each[2::3]}
    several_parts = [file for file in files if output(STEPWELD, "info", file, "--bodies", "--format", "json")
                     .replace(" ", "").count('"solid":true') > 1]
    for flags in "", "--geometric", "plan":
        compare("seams", several_parts, *flags.split(), held_out=held_out)
    compare("mesh", files, "mesh", "--format", "stl", held_out=held_out)


def files_in(folder: Path, scratch: Path) -> list[Path]:
    """Compressed ones are unpacked, since Open CASCADE does not read them."""
    files = sorted(file for file in folder.iterdir() if file.suffix in (".step", ".stp", ".stpZ"))
    for i, file in enumerate(files):
        if file.suffix == ".stpZ":
            files[i] = scratch / f"{file.stem}.step"
            files[i].write_bytes(gzip.decompress(file.read_bytes()))
    return files


def made(kind: str, count: int, folder: Path) -> Path:
    path = folder / f"{kind}-{count}.step"
    with open(path, "wb") as file:
        subprocess.run([ROOT / "build/tests/make_models", kind, str(count)], stdout=file, check=True)
    return path


def growth(title: str, job: list[str], tenth: Path, whole: Path) -> None:
    small, large = measure(STEPWELD, *job, tenth), measure(STEPWELD, *job, whole)
    ratios = large.seconds / small.seconds, large.processor_seconds / small.processor_seconds
    print(f"{title:36}{small}{large}{times(*ratios)}", flush=True)


def check_totals(job: list[str], file: Path, answer: str) -> None:
    # Only the totals are parsed: this process's size would count towards its children's.
    with subprocess.Popen([STEPWELD, *job, file, "--format", "json"], stdout=subprocess.PIPE) as child:
        tail = subprocess.check_output(["tail", "-c", "9999"], stdin=child.stdout).decode()
    totals, _ = json.JSONDecoder().raw_decode(tail.rpartition('"totals":')[2].lstrip())
    if f"{totals['seams']} seams, {totals['length']:.0f} mm\n" != answer:
        sys.exit(f"wrong totals, which should be {answer}")


def decks(folder: Path) -> None:
    files = {n: folder / f"deck-{n}.step" for n in (32, 100, 101)}
    answers = {n: output(sys.executable, ROOT / "tests/bench/grillage.py", n, files[n]) for n in files}
    os.sync()  # Or the kernel writes these files out later, on a core that is being timed.
    compare("parse", [files[100]], "check")
    print(f"{'  its spots':55}{measure(STEPWELD, 'spots', files[100])}")

    seams = ["seams", "--min-segment", "40"]
    for n in 32, 101:
        check_totals(seams, files[n], answers[n])
    print(f"\n{'Decks':36}{'1,025 parts':>30}{'10,202 parts':>30}")
    growth("seams", seams, files[32], files[101])
    for command in "plan", "parts", "quote", "drawing":
        growth(command, [command], files[32], files[101])

    job = [STEPWELD, *seams, files[101], "--threads"]
    gains = sorted(run_once(*job, 1).seconds / run_once(*job, 2).seconds for _ in range(7))
    print(f"\nTwo threads against one: {gains[3]:.2f}x in the median, {gains[0]:.2f}x to {gains[-1]:.2f}x")
    # Cores that share caches or a host are less than twice as fast as one, whatever the program.
    both = measure("sh", "-c", '"$@" & "$@"; wait', "sh", *job, 1)
    print(f"Two jobs at once against one by one: {2 * measure(*job, 1).seconds / both.seconds:.2f}x")
    print("\nThe stages of the large deck", flush=True)
    subprocess.run([STEPWELD, files[101], "--timings"], stdout=subprocess.DEVNULL, check=True)


def awkward_shapes(folder: Path) -> None:
    print(f"\n{'Shapes that could grow quadratically':36}{'a tenth':>30}{'all':>30}")
    shapes = (("holes", 10_000), ("neighbours", 1000), ("spots", 5000), ("bolts", 100_000), ("side", 5000),
              ("bolted", 10_000), ("spaceframe", 3000), ("pile", 200))
    for kind, count in shapes:
        growth(f"{count} {kind}", ["spots", "--propose"] if kind == "side" else [],
               made(kind, count // 10, folder), made(kind, count, folder))


def listed_spots(folder: Path) -> None:
    """A body of 300 surfaces is checked against 5,000 and 50,000 listed spots, in no order."""
    model, parts = folder / "body.step", folder / "parts.csv"
    model.write_text(output(ROOT / "build/tests/make_models", "shingles", 300))
    parts.write_text("part,pid,surface\n" + "".join(f"sheet {i},{i + 1},S{i}\n" for i in range(300)))
    lists = [folder / "tenth.csv", folder / "whole.csv"]
    for path, count in zip(lists, (5000, 50_000)):
        laps = ((i, i * 7 % 299) for i in range(count))
        path.write_text("id,x,y,z,part 1,part 2\n" + "".join(
            f"{i},{30 + i // 299 * 40},{90 + lap * 80},0.6,sheet {lap},sheet {lap + 1}\n" for i, lap in laps))
    job = ["spots", str(model), "--mesh-parts", str(parts), "--format"]
    if output(STEPWELD, *job, "nastran", "--list", lists[1]).count("CWELD") != 50_000:
        sys.exit("not every listed spot has a card")
    for form in "csv", "path", "nastran", "abaqus":
        growth(f"50000 listed spots, as {form}", [*job, form, "--list"], *lists)
    growth("  compared with the tenth", ["compare", str(lists[0])], *lists)


def interfaces(folder: Path) -> None:
    """Each command as a process, as the C call that gives its text, and as Python's objects."""
    code = """if True:
        import sys, time, stepweld
        def best(call):
            def once():
                start = time.process_time()
                call(stepweld.load(sys.argv[2], threads=1))
                return time.process_time() - start
            return min(once() for _ in range(3))
        print(best(lambda model: model.run(sys.argv[1], format="json", threads=1)),
              best(lambda model: model.json(sys.argv[1], threads=1)))"""
    os.environ["PYTHONPATH"] = str(ROOT / "build/python")
    print(f"\n{'JSON on one thread, processor ms':36}{'command':>9}{'C':>9}{'Python':>9}")
    for file in ROOT / "examples/frame.step", made("neighbours", 1000, folder):
        for command in "welds", "plan", "parts", "quote", "drawing", "info", "check":
            own = measure(STEPWELD, command, file, "--format", "json", "--threads", 1).processor_seconds
            seconds = own, *map(float, output(sys.executable, "-c", code, command, file).split())
            print(f"{command:9}{file.name:27}" + "".join(f"{1000 * s:9.1f}" for s in seconds), flush=True)


def main() -> None:
    samples = Path(os.environ.get("STEPWELD_SAMPLES", ROOT / "../shared"))
    sets = [samples / name for name in ("weldments", "machines", "designers", "jobs")]
    usual = sets if samples.is_dir() else [ROOT / "examples"]
    print(f"Beside {output(PEER)}Figures are by the clock, and in brackets by processor time.")
    paths = [Path(name) for name in sys.argv[1:]] or usual
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare_sets("Files", [[path for path in paths if not path.is_dir()],
                               *(files_in(path, folder) for path in paths if path.is_dir())])
        compare_sets("Round-tube frames and closed boxes",
                     [[made("spaceframe", count, folder) for count in (12, 60, 150)],
                      [made("arm", count, folder) for count in (2, 4, 10)]])
        if slow := [] if sys.argv[1:] else sorted(samples.glob("hard/**/slow-*")):
            print("\nFiles that are hard on one step")
            for file in slow:
                print(f"{file.name:55}{measure(STEPWELD, file)}", flush=True)
        interfaces(folder)
        decks(folder)
        awkward_shapes(folder)
        listed_spots(folder)


if __name__ == "__main__":
    main()
