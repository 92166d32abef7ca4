"""Run CBOR Inspector and its peers side by side, and print the tables of docs/performance.md.

Usage: bench.py BUILD [PART...]    parts: targets, shapes, scaling, window, arrays (default: all)

Every answer is checked before it is timed. Times are medians over whole processes, with the file in the page cache.
Workloads are kept in CBOR_BENCH_FOLDER if that is set; they need 10 GB.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
ABSENT = "no such text"


@dataclass(frozen=True)
class Workload:
    file: Path
    last_path: str
    last_item: str

    @property
    def megabytes(self) -> float:
        return self.file.stat().st_size / 1e6


@dataclass(frozen=True)
class Measure:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:,.0f} MB"


def run_once(command: Command, status: int, capture: bool = False) -> tuple[Measure, str]:
    started = time.perf_counter()
    # Work that is meant to find nothing says so on standard error.
    errors = subprocess.DEVNULL if status != 0 else None
    with subprocess.Popen(command, stdout=subprocess.PIPE if capture else subprocess.DEVNULL, stderr=errors, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        _, ending, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(ending)
    if process.returncode != status:
        sys.exit(f"{' '.join(map(str, command))} ended with status {process.returncode}")
    return Measure(seconds, usage.ru_maxrss * 1024 / 1e6), output


def measure(command: Command, expected: str | None = None, status: int = 0) -> Measure:
    warm_up, output = run_once(command, status, capture=expected is not None)
    if expected is not None and output.strip() != expected:
        sys.exit(f"{' '.join(map(str, command))} printed {output[:200]!r}, not {expected[:200]!r}")
    count = 15 if warm_up.seconds < 0.3 else 5 if warm_up.seconds < 1.5 else 3 if warm_up.seconds < 5 else 1
    runs = [run_once(command, status)[0] for _ in range(count)]
    return Measure(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs))


def table(title: str, header: Sequence[str]) -> None:
    print(f"\n## {title}\n")
    row(*header)
    print("|" + "---|" * len(header))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


class Bench:
    def __init__(self, build: Path, folder: Path) -> None:
        self.cli = build / "bin" / "cbor-inspector-cli"
        self.tools = build / "tests" / "bench"
        self.folder = folder

    def workload(self, kind: str, megabytes: float) -> Workload:
        file = self.folder / f"{kind}-{megabytes}.cbor"
        answer = file.with_suffix(".last")
        if not answer.exists():
            answer.write_text(run_once([self.tools / "bench-workload", kind, str(megabytes), file], 0, True)[1])
        return Workload(file, *answer.read_text().splitlines())

    def open(self, work: Workload) -> Measure:
        return measure([self.cli, "convert", work.file, "--at", work.last_path], work.last_item)

    def check(self, work: Workload, *options: str | Path) -> Measure:
        return measure([self.cli, "check", work.file, *options], "")

    def notation(self, work: Workload) -> Measure:
        return measure([self.cli, "convert", work.file])

    def find(self, work: Workload) -> Measure:
        return measure([self.cli, "find", work.file, ABSENT], "", status=1)

    def filter(self, work: Workload) -> tuple[Measure, Measure]:
        """Our query and jq's, over the same records as JSON. The answer of jq is the one that both must give."""
        as_json = work.file.with_suffix(".json")
        if not as_json.exists():
            subprocess.run([self.cli, "convert", work.file, "--to", "json", "-o", as_json], check=True, stderr=subprocess.DEVNULL)
        jq: Command = ["jq", "-c", '.[] | select(.level == "error" and .time >= 1709000000) | .id', as_json]
        expected = run_once(jq, 0, capture=True)[1].strip()
        if not expected:
            sys.exit("the filter matches no record")
        ours = measure([self.cli, "query", work.file, '$[?@.level == "error" && @.time >= 1709000000].id'], expected)
        return ours, measure(jq, expected)

    def peer(self, name: str, work: Workload) -> Measure:
        return measure([self.tools / "bench-peer", name, work.file])

    def figures(self, *arguments: str | Path) -> tuple[dict[str, float], Measure]:
        whole, output = run_once([self.tools / "bench-window", *arguments], 0, capture=True)
        return {name: float(value) for name, value in map(str.split, output.splitlines())}, whole

    def targets(self) -> None:
        work = self.workload("records", 100)
        read_back = f'"{self.cli}" convert "$0" | "{self.cli}" convert - --from diag --to cbor | cmp - "$0"'
        run_once(["sh", "-c", read_back, work.file], 0)
        qt, qt_notation, libcbor = (self.peer(name, work) for name in ("qt-open", "qt-notation", "libcbor"))
        opened = self.open(work)
        table("100 MB of records", ["Work", "Ours", "Peer", "Ratio", "Target"])

        def compare(name: str, ours: Measure, peer_name: str, peer: Measure, target: int) -> None:
            row(name, ours, f"{peer_name}: {peer}", f"{peer.seconds / ours.seconds:.1f} x as fast", f"{target} x")

        compare("Open", opened, "Qt", qt, 25)
        compare("Open", opened, "libcbor", libcbor, 1)
        compare("Check", self.check(work), "Qt", qt, 10)
        compare("Write notation", self.notation(work), "Qt", qt_notation, 10)
        compare("Check with a schema", self.check(work, "--schema", Path(__file__).with_name("records.cddl")), "Qt", qt, 3)
        found = self.find(work)
        row("Find absent text", found, f"our open: {opened}", f"{found.seconds / opened.seconds:.2f} x the time", "2 x at most")
        ours, jq = self.filter(work)
        compare("Filter by a query", ours, "jq", jq, 25)

    def four_jobs(self, name: str, work: Workload) -> list[object]:
        return [f"{name}, {work.megabytes:,.0f} MB", self.open(work), self.check(work), self.notation(work), self.find(work)]

    def shapes(self) -> None:
        table("Other shapes", ["Workload", "Open", "Check", "Write notation", "Find absent text", "libcbor"])
        for kind, megabytes in [("sequence", 100), ("numbers", 100), ("packed", 100), ("tensor", 100), ("keys", 20), ("string", 500), ("deep", 100)]:
            work = self.workload(kind, megabytes)
            # libcbor 0.8 does not take the simple values that Packed CBOR uses.
            row(*self.four_jobs(kind, work), "refuses" if kind == "packed" else self.peer("libcbor", work))

    def scaling(self) -> None:
        table("Growth", ["Workload", "Open", "Check", "Write notation", "Find absent text"])
        for megabytes in (100, 1000, 4400):
            row(*self.four_jobs("records", self.workload("records", megabytes)))

    def window(self) -> None:
        small = measure([self.tools / "bench-window", "first-rows", self.workload("records", 0.001).file])
        table(
            f"The window (first rows of 1 kB: {small.seconds * 1000:.0f} ms)",
            ["Workload", "First rows", "Jump to last", "Edit near start", "Stalls: load, scroll, search, save", "Memory"],
        )
        for kind, megabytes in [("records", 1000), ("sequence", 1000), ("numbers", 1000), ("records", 100), ("packed", 100)]:
            work = self.workload(kind, megabytes)
            first = measure([self.tools / "bench-window", "first-rows", work.file])
            times, whole = self.figures("browse", work.file, work.last_path)
            row(
                f"{kind}, {work.megabytes:,.0f} MB",
                f"{first.seconds * 1000:.0f} ms ({first.seconds / small.seconds:.2f} x)",
                f"{times['jump-to-last']:.0f} ms",
                f"{times['edit']:.0f} ms ({times['edit'] / 1000 / self.open(work).seconds:.2f} of open)",
                ", ".join(f"{times['stall-' + phase]:.0f}" for phase in ("loading", "scrolling", "searching", "saving")) + " ms",
                f"{whole.megabytes:,.0f} MB",
            )
        times, _ = self.figures("edit", self.workload("records", 100).file, "[0]")
        print(f"\nAdding 200 MB stalls for {times['stall-editing']:.0f} ms, and undoing that for {times['stall-undoing']:.0f} ms.")

    def arrays(self) -> None:
        times, _ = self.figures("array", self.workload("tensor", 1000).file, ".")
        table("Arrays", ["Work", "Time", "Target"])
        row("1 GB tensor: another slice, as cells", f"{times['slice-cells']:.1f} ms", "16 ms")
        row("1 GB tensor: another slice, as a heat map", f"{times['slice-heat-map']:.1f} ms", "16 ms")
        speed = times["plain-pass"] / times["statistics"]
        row("1 GB tensor: statistics", f"{times['statistics']:.0f} ms, {speed:.2f} of the speed of a plain pass", "0.5")
        image = Path(os.environ.get("CBOR_CORPUS", "")) / "real" / "typed-dectris-stream2" / "eiger16m-image.cbor"
        if image.exists():
            times, _ = self.figures("array", image, ".data.threshold_1")
            row("18-megapixel compressed image: open to heat map", f"{times['heat-map']:.0f} ms", "1,000 ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for variable in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"):
            os.environ[variable] = scratch
        bench = Bench(Path(sys.argv[1]).resolve(), Path(os.environ.get("CBOR_BENCH_FOLDER", scratch)))
        parts: dict[str, Callable[[], None]] = {
            "targets": bench.targets,
            "shapes": bench.shapes,
            "scaling": bench.scaling,
            "window": bench.window,
            "arrays": bench.arrays,
        }
        chosen = sys.argv[2:] or list(parts)
        if not set(chosen) <= set(parts):
            sys.exit(__doc__)
        for name in chosen:
            parts[name]()


if __name__ == "__main__":
    main()
