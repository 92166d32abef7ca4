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

# What the registry says only in prose. For each pattern of names: the kind; the key types; the curves, if only some
# will do; and in bytes, the sizes of the output (the usual one first), of the nonce and of a symmetric key.
# A size such as "#1" is the number of bits in that group of the pattern.
ANY_ECDSA = "64 80 96 128 132"
ALGORITHM_FACTS: dict[str, Row] = {
    "ES256": ("signature", "2", "", ANY_ECDSA),
    "ES384": ("signature", "2", "", "96 " + ANY_ECDSA),
    "ES512": ("signature", "2", "", "132 " + ANY_ECDSA),
    "ES256K": ("signature", "2", "8", "64"),
    "ESP256": ("signature", "2", "1", "64"),
    "ESP384": ("signature", "2", "2", "96"),
    "ESP512": ("signature", "2", "3", "132"),
    "ESB256": ("signature", "2", "256", "64"),
    "ESB320": ("signature", "2", "257", "80"),
    "ESB384": ("signature", "2", "258", "96"),
    "ESB512": ("signature", "2", "259", "128"),
    "EdDSA": ("signature", "1", "6 7", "64 114"),
    "Ed25519": ("signature", "1", "6", "64"),
    "Ed448": ("signature", "1", "7", "114"),
    r"[RP]S\d+": ("signature", "3"),
    "HSS-LMS": ("signature", "5"),
    "WalnutDSA": ("signature", "6"),
    r"ML-DSA-\d+": ("signature", "7"),
    r"HMAC \d+/(\d+)": ("mac", "4", "", "#1"),
    r"AES-MAC (\d+)/(\d+)": ("mac", "4", "", "#2", "", "#1"),
    r"A(\d+)GCM": ("cipher", "4", "", "16", "12", "#1"),
    r"AES-CCM-16-(\d+)-(\d+)": ("cipher", "4", "", "#1", "13", "#2"),
    r"AES-CCM-64-(\d+)-(\d+)": ("cipher", "4", "", "#1", "7", "#2"),
    "ChaCha20/Poly1305": ("cipher", "4", "", "16", "12", "32"),
    r"A(\d+)(?:CTR|CBC)": ("cipher", "4", "", "", "16", "#1"),
    "SHA-1": ("hash", "", "", "20"),
    r"SHA-(?:\d+/)?(\d+)": ("hash", "", "", "#1"),
    "SHAKE128": ("hash", "", "", "32"),
    "SHAKE256": ("hash", "", "", "64"),
    r"(?:KT|TurboSHAKE)\d+": ("hash",),
    "direct": ("direct", "4"),
    r"direct\+.*": ("direct-kdf", "4"),
    r"A(\d+)KW": ("key-wrap", "4", "", "", "", "#1"),
    "RSAES-OAEP.*": ("key-transport", "3"),
    r"ECDH-ES \+ HKDF.*": ("ephemeral-agreement", "1 2"),
    r"ECDH-SS \+ HKDF.*": ("static-agreement", "1 2"),
    r"ECDH-ES \+ A\d+KW": ("ephemeral-agreement-wrap", "1 2"),
    r"ECDH-SS \+ A\d+KW": ("static-agreement-wrap", "1 2"),
}
# For each curve: its key type, and the bytes of a coordinate.
CURVE_FACTS: dict[str, Row] = {
    "P-256|secp256k1": ("2", "32"),
    "P-384": ("2", "48"),
    "P-521": ("2", "66"),
    r"brainpoolP(\d+)r1": ("2", "#1"),
    "X25519|Ed25519": ("1", "32"),
    "X448": ("1", "56"),
    "Ed448": ("1", "57"),
}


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


def with_facts(row: Row, facts: dict[str, Row]) -> Row:
    for pattern, cells in facts.items():
        if match := re.fullmatch(pattern, row[1]):
            return row + tuple(str(int(match[int(cell[1:])]) // 8) if cell.startswith("#") else cell for cell in cells)
    print(f"no facts are known about {row[1]}, so it is not checked", file=sys.stderr)
    return row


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
            "cose-algorithms": [
                with_facts(row, ALGORITHM_FACTS) for row in numbered(cose, "algorithms", "value", "name")
            ],
            "cose-key-parameters": numbered(cose, "key-common-parameters", "label", "name")
            + numbered(cose, "key-type-parameters", "label", "name", scope="keytype"),
            "cose-key-types": numbered(cose, "key-type", "value", "name"),
            "cose-curves": [with_facts(row, CURVE_FACTS) for row in numbered(cose, "elliptic-curves", "value", "name")],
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
