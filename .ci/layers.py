"""Check that includes point one way: layers.py.

A layer of codec/ may include only those that codec/CMakeLists.txt declares before it. Anywhere in app, model and codec,
no sibling folders may include one another in a circle; the files that lie directly in a folder count as one sibling.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Include = tuple[Path, Path]


def includes() -> Iterator[Include]:
    """Each source file with each header of the project that it includes, both relative to the root."""
    for top in ("app", "model", "codec"):
        for file in sorted((ROOT / top).rglob("*")):
            if file.suffix in (".cpp", ".h"):
                for name in re.findall(r'^#include "(.+/.+)"', file.read_text(), re.M):
                    yield file.relative_to(ROOT), Path(name)


def upward_includes() -> Iterator[str]:
    declared = re.findall(r"^cbor_layer\((\w+)", (ROOT / "codec/CMakeLists.txt").read_text(), re.M)
    order = [*(Path("codec", layer) for layer in declared), Path("model"), Path("app")]

    def height(path: Path) -> int | None:
        return next((index for index, layer in enumerate(order) if path.is_relative_to(layer)), None)

    for file, header in includes():
        own, other = height(file), height(header)
        if own is None or other is None:
            yield f"{file if own is None else header} is in no layer"
        elif other > own:
            yield f"{file} includes {header} of a higher layer"


def circles() -> Iterator[str]:
    # For each folder: which of its entries use which, with an include that shows it.
    uses: dict[Path, dict[Path, dict[Path, Include]]] = defaultdict(lambda: defaultdict(dict))
    for file, header in includes():
        common = next(folder for folder in file.parents if header.is_relative_to(folder))
        user, used = (common.joinpath(*path.parent.relative_to(common).parts[:1]) for path in (file, header))
        if user != used:
            uses[common][user][used] = (file, header)
    for graph in uses.values():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            ring: list[Path] = error.args[1]
            steps = (graph[user][used] for used, user in zip(ring, ring[1:]))
            yield "a circle: " + "; ".join(f"{file} includes {header}" for file, header in steps)


def main() -> int:
    faults = [*upward_includes(), *circles()]
    print("\n".join(faults) or "layers: all includes point one way")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
