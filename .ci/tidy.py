"""Run clang-tidy on the project's translation units: tidy.py BUILD [FOLDER...].

Most of clang-tidy's time goes into the headers of Qt and the standard library, so it is given several of BUILD's units
at a time, as one. If their file-local names clash, that batch is halved.
A batch that passed is skipped until its preprocessed text, its flags or the checks change.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = "clang-tidy-19"
CONFIG = ROOT / ".clang-tidy"
UNITS_PER_BATCH = 10


@dataclass(frozen=True)
class Batch:
    flags: tuple[str, ...]
    units: list[Path]

    def text(self) -> str:
        return "".join(f'#include "{unit}"\n' for unit in self.units)

    def halves(self) -> list["Batch"]:
        middle = len(self.units) // 2
        return [Batch(self.flags, self.units[:middle]), Batch(self.flags, self.units[middle:])]


def sources_of(unit: Path) -> list[Path]:
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name) for name in re.findall(r'#include "(.*)"', unit.read_text())]


def batches_of(build: Path, folders: list[Path]) -> list[Batch]:
    """Units go together if they are of one target and open the same inner namespaces, which stay open in a batch."""
    targets: dict[tuple[str, tuple[str, ...]], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = Path(entry["file"])
        own = [source for source in sources_of(unit) if not source.is_relative_to(build)]
        if any(source.is_relative_to(folder) for source in own for folder in folders):
            command = shlex.split(entry["command"])
            output = command.index("-o")
            opened = {name for s in own for name in re.findall(r"^using namespace (?!cbor)(.*);", s.read_text(), re.M)}
            group = " ".join([command[output + 1].split(".dir/")[0], *sorted(opened)])
            targets[group, tuple(command[1:output])].append(unit)
    return [
        Batch(flags, sorted(units)[first : first + UNITS_PER_BATCH])
        for (_, flags), units in targets.items()
        for first in range(0, len(units), UNITS_PER_BATCH)
    ]


def generate_moc_files(build: Path) -> None:
    for info in build.rglob("AutogenInfo.json"):
        subprocess.run(["cmake", "-E", "cmake_autogen", info, "Release"], check=True, cwd=build)


def passes(batch: Batch, build: Path) -> bool:
    work = build / "tidy"
    file = work / f"{hashlib.sha256(batch.text().encode()).hexdigest()[:16]}.cpp"
    file.write_text(batch.text())
    # Comments and macro definitions stay in: checks look at both.
    text = subprocess.run(["c++", *batch.flags, "-E", "-P", "-C", "-dD", file], capture_output=True).stdout
    stamp = work / hashlib.sha256(text + " ".join(batch.flags).encode() + CONFIG.read_bytes()).hexdigest()
    if stamp.exists():
        return True
    command = [TIDY, "--quiet", f"--config-file={CONFIG}", str(file), "--", *batch.flags, "-w"]
    result = subprocess.run(command, capture_output=True, text=True)
    passed = result.returncode == 0
    if len(batch.units) > 1 and "[clang-diagnostic-error]" in result.stdout:
        print(f"Checking {file} in halves", flush=True)
        passed = all([passes(half, build) for half in batch.halves()])
    elif not passed:
        print(result.stdout + result.stderr, flush=True)
    if passed:
        stamp.touch()
    return passed


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    (build / "tidy").mkdir(exist_ok=True)
    generate_moc_files(build)
    batches = batches_of(build, [ROOT / folder for folder in sys.argv[2:]] or [ROOT])
    batches.sort(key=lambda batch: -len(batch.units))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda batch: passes(batch, build), batches))
    print(f"clang-tidy: {sum(results)} of {len(results)} batches are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
