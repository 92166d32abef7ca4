#pragma once

#include "codec/analysis/outline/row.h"

/// The text of a row's cells. All of it is short, printable and on one line.
namespace cbor {

/// The index, the key or the name of a field; a text key goes without quotes where it cannot be taken for anything
/// else.
QString keyText(const Row& row);
/// The name that a protocol or schema gives the row, unless that only repeats the key.
QString nameText(const Row& row);
/// A value in notation, or its size if it has child rows, within all its tags and byte strings: `1(1444064944)`,
/// `24(<<7 entries>>)`.
QString valueText(const Row& row);
/// The meaning of the value, unless that only repeats it.
QString meaningText(const Row& row);
/// The start of a container's content, with names for keys and values: `{alg: ES256}`.
QString previewText(const Row& row, const ReadOptions& options);
QString typeText(const Row& row);
/// What the row's key and value refer to, or why they cannot be resolved; empty if they are not references.
QString referenceText(const Row& row);

/// Whether the row shows the very item at which the input is damaged, or a reference that has no value.
bool isFaulty(const Row& row);
/// Whether one of the row's own heads is not in preferred serialization.
bool hasUnusualEncoding(const Row& row);

} // namespace cbor
