"""Compile each source file on its own: standalone.py BUILD.

Unity builds and precompiled headers hide missing includes, so BUILD is configured without either. No code is generated,
which halves the time. The tests are left out: they would add half as much again, and are never built this way.
"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tidy import ROOT, generate_moc_files


def compiles(command: str, build: Path) -> bool:
    result = subprocess.run(["ccache", *shlex.split(command), "-fsyntax-only"], cwd=build, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    generate_moc_files(build)
    entries: list[dict[str, str]] = json.loads((build / "compile_commands.json").read_text())
    left_out = (build, ROOT / "tests")
    commands = [each["command"] for each in entries if not any(map(Path(each["file"]).is_relative_to, left_out))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda command: compiles(command, build), commands))
    print(f"standalone: {sum(results)} of {len(results)} files compile")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
