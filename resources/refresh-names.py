#!/usr/bin/env python3
"""Rewrites tags.tsv, cose.tsv and cwt.tsv in resources/names from IANA's registries.

Usage: resources/refresh-names.py FOLDER

FOLDER holds cbor-tags.xml, cose.xml and cwt.xml from https://www.iana.org/assignments/.
The registry has no short names for tags, so a tag that tags.tsv lists keeps its name, and a
new one gets the start of its description: read the diff and shorten those.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

NAMES = Path(__file__).resolve().parent / "names"
IANA = "{http://www.iana.org/assignments}"
LONGEST_NAME = 32

Row = tuple[str, ...]


def field(record: Element, name: str) -> str:
    element = record.find(IANA + name)
    return "" if element is None else " ".join("".join(element.itertext()).split())


def records(root: Element, registry: str) -> Iterator[Element]:
    for element in root.iter(IANA + "registry"):
        if element.get("id") == registry:
            yield from element.findall(IANA + "record")


def numbered(root: Element, registry: str, key: str, *names: str, scope: str = "") -> list[Row]:
    """The assigned numbers of a registry, each with the first of the fields `names` that it has."""
    rows: list[Row] = []
    for record in records(root, registry):
        name = next((text for n in names if (text := field(record, n)) not in ("", "N/A")), "")
        number = field(record, key)
        if re.fullmatch(r"-?\d+", number) and name not in ("", "Reserved", "Unassigned"):
            prefix = field(record, scope) + "/" if scope else ""
            rows.append((prefix + number, name.split(" (")[0]))
    return rows


def tag_rows(root: Element) -> list[Row]:
    lines = (NAMES / "tags.tsv").read_text(encoding="utf-8").splitlines()
    rows = {cells[0]: tuple(cells) for line in lines if len(cells := line.split("\t")) > 1}
    for record in records(root, "tags"):
        semantics = field(record, "semantics")
        if not semantics or semantics == "Unassigned":
            continue
        key = field(record, "value").replace("-", "..")
        name = rows[key][1] if key in rows else re.split(r"[,;(]|\. ", semantics)[0][:LONGEST_NAME].strip()
        rfcs = [x.get("data", "") for x in record.findall(IANA + "xref") if x.get("type") == "rfc"]
        rows[key] = (key, name, *("RFC " + rfc.removeprefix("rfc") for rfc in rfcs[:1]))
    return sorted(rows.values(), key=lambda row: int(row[0].split("..")[0]))


def write(file: str, root: Element, tables: dict[str, list[Row]]) -> None:
    lines = [
        f'# From the IANA registry "{field(root, "title")}" of {field(root, "updated")}.',
        "# Written by resources/refresh-names.py.",
    ]
    for table, rows in tables.items():
        lines += ["", f"[{table}]", *("\t".join(row) for row in rows)]
    (NAMES / file).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main(folder: Path) -> None:
    tags, cose, cwt = (ElementTree.parse(folder / f"{name}.xml").getroot() for name in ("cbor-tags", "cose", "cwt"))
    write("tags.tsv", tags, {"tags": tag_rows(tags)})
    write(
        "cose.tsv",
        cose,
        {
            "cose-headers": numbered(cose, "header-algorithm-parameters", "label", "name")
            + numbered(cose, "header-parameters", "label", "name"),
            "cose-algorithms": numbered(cose, "algorithms", "value", "name"),
            "cose-key-parameters": numbered(cose, "key-common-parameters", "label", "name")
            + numbered(cose, "key-type-parameters", "label", "name", scope="keytype"),
            "cose-key-types": numbered(cose, "key-type", "value", "name"),
            "cose-curves": numbered(cose, "elliptic-curves", "value", "name"),
        },
    )
    # Most claims go by their JWT name; claim 7 is the one that RFC 8392 names differently.
    claims = numbered(cwt, "claims-registry", "key", "jwt", "claim")
    write(
        "cwt.tsv",
        cwt,
        {
            "cwt-claims": [(key, "cti" if key == "7" else name) for key, name in claims],
            "cwt-confirmations": numbered(cwt, "confirmation-methods", "key", "confirmation"),
        },
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
