"""Compile each source file of the programs on its own: standalone.py BUILD.

Unity builds and the build's precompiled headers hide missing includes, so BUILD is configured without either. No code
is generated. Half of the remaining time would go into the library headers that bytes.h includes, so those alone are
parsed once, for the files that reach bytes.h anyway.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from tidy import ROOT, generate_moc_files

COMMON_HEADER = ROOT / "codec/core/base/bytes.h"
Compiler = tuple[str, ...]


@cache
def reaches_common_header(file: Path) -> bool:
    if file == COMMON_HEADER:
        return True
    names = re.findall(r'^#include "(.*\.h)"', file.read_text(), re.M) if file.exists() else []
    return any(reaches_common_header(ROOT / name) for name in names)


def precompile_common(compiler: Compiler, build: Path) -> Path:
    header = build / f"common-{hashlib.sha256(' '.join(compiler).encode()).hexdigest()[:16]}.h"
    header.write_text("".join(re.findall(r"^#include <.*>\n", COMMON_HEADER.read_text(), re.M)))
    subprocess.run([*compiler, "-x", "c++-header", header, "-o", f"{header}.gch"], check=True, cwd=build)
    return header


def compiles(file: Path, compiler: Compiler, common: Path, build: Path) -> bool:
    parsed_once = ["-include", str(common)] if reaches_common_header(file) else []
    result = subprocess.run([*compiler, *parsed_once, "-fsyntax-only", file], cwd=build, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    generate_moc_files(build)
    compilers: dict[Path, Compiler] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file, command = Path(entry["file"]), shlex.split(entry["command"])
        if not file.is_relative_to(build) and not file.is_relative_to(ROOT / "tests"):
            compilers[file] = tuple(command[: command.index("-o")])
    common = {compiler: precompile_common(compiler, build) for compiler in set(compilers.values())}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda file: compiles(file, compilers[file], common[compilers[file]], build), compilers))
    print(f"standalone: {sum(results)} of {len(results)} files compile")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
