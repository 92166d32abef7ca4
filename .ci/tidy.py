"""Run clang-tidy on the project's translation units: tidy.py BUILD [FOLDER...].

BUILD is configured with one unit for each folder, so that Qt's headers are analysed once a folder.
A unit that passed is skipped until its preprocessed text, its flags or the checks change.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = "clang-tidy-19"


@dataclass(frozen=True)
class Unit:
    file: Path
    command: list[str]
    sources: list[Path]


def units_of(build: Path) -> list[Unit]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        if file.parent.name == "Unity":
            sources = [Path(name) for name in re.findall(r'#include "(.*)"', file.read_text())]
        else:
            sources = [file]
        own = [source for source in sources if not source.is_relative_to(build)]
        if own:
            units.append(Unit(file, shlex.split(entry["command"]), own))
    return units


def generate_moc_files(build: Path) -> None:
    for info in build.rglob("AutogenInfo.json"):
        subprocess.run(["cmake", "-E", "cmake_autogen", info, "Release"], check=True, cwd=build)


def fingerprint(unit: Unit, build: Path) -> str:
    flags = unit.command[: unit.command.index("-o")]
    # Comments and macro definitions stay in: checks look at both.
    text = subprocess.run([*flags, "-E", "-P", "-C", "-dD", unit.file], capture_output=True, cwd=build).stdout
    digest = hashlib.sha256(text + " ".join(flags).encode() + (ROOT / ".clang-tidy").read_bytes())
    return digest.hexdigest()


def passes(unit: Unit, build: Path) -> bool:
    stamp = build / "tidy-passed" / fingerprint(unit, build)
    if stamp.exists():
        return True
    command = [TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", "--extra-arg=-fno-caret-diagnostics"]
    result = subprocess.run([*command, "--extra-arg=-w", "-p", str(build), str(unit.file)], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
        return False
    stamp.parent.mkdir(exist_ok=True)
    stamp.touch()
    return True


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    folders = [ROOT / folder for folder in sys.argv[2:]] or [ROOT]
    generate_moc_files(build)
    units = [u for u in units_of(build) if any(s.is_relative_to(f) for s in u.sources for f in folders)]
    units.sort(key=lambda unit: -sum(source.stat().st_size for source in unit.sources))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda unit: passes(unit, build), units))
    print(f"clang-tidy: {sum(results)} of {len(results)} units are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
