"""Keep the tables of docs/problem-codes.md equal to the codes that the source declares: problem_codes.py [--write].

Each `codes.h` gives one table. Its title is the comment above the namespace, and each code's comment is its row.
"""

import re
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/problem-codes.md"
DECLARATION = re.compile(r'((?:^///.*\n)*)inline constexpr ProblemCode (\w+)\{"([^"]*)"\};', re.M)


def headers() -> list[Path]:
    layers = re.findall(r"^cbor_layer\((\w+)", (ROOT / "codec/CMakeLists.txt").read_text(), re.M)
    folders = [*(f"codec/{layer}" for layer in layers), "model", "app"]
    return [header for folder in folders for header in sorted((ROOT / folder).rglob("codes.h"))]


def table(header: Path) -> str:
    text = header.read_text()
    title = re.search(r"^// (.*)\nnamespace cbor::codes", text, re.M)
    if title is None:
        sys.exit(f"{header} has no title above its namespace")
    rows = ""
    for comment, _, name in DECLARATION.findall(text):
        meaning = " ".join(comment.replace("///", "").split()).replace("|", "\\|")
        rows += f"| `{name}` | {meaning} |\n"
    return f"\n## {title[1]}\n\n| Code | Means |\n|---|---|\n{rows}"


def faults() -> list[str]:
    declared = [found for header in headers() for found in DECLARATION.findall(header.read_text())]
    sources = [file for top in ("app", "model", "codec") for file in (ROOT / top).rglob("*") if file.is_file()]
    used = {name for file in sources for name in re.findall(r"codes::(\w+)", file.read_text())}
    return [
        *(f"{name} is declared twice" for name, count in Counter(name for _, _, name in declared).items() if count > 1),
        *(f"{name} has no comment" for comment, _, name in declared if not comment),
        *(f"{name} is never used" for _, constant, name in declared if constant not in used),
    ]


def main() -> int:
    page = PAGE.read_text()
    current = page.split("\n## ")[0] + "".join(map(table, headers()))
    found = faults()
    if "--write" in sys.argv:
        PAGE.write_text(current)
    elif page != current:
        found.append(f"{PAGE.name} is out of date; ./run format rewrites it")
    print("\n".join(found) or "problem codes: the manual lists them all")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
