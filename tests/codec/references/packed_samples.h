#pragma once

#include "codec/core/item/read_options.h"

#include <QString>

namespace cbor::test {

SourcePtr sourceFromNotation(const QString& notation);
/// Options with a dialect and a dictionary in notation; either may be empty.
ReadOptions readOptionsWith(const QString& dialect, const QString& dictionary = {});
/// The notation of the unpacked bytes, or "refused: " and the reason.
QString unpackedNotation(const SourcePtr& source, const ReadOptions& options = {});

/// `count` items with commas between them; `%1` in the pattern is `first`, then `first` + 1 and so on.
QString repeatedNotation(const QString& pattern, int count, int first = 0);
/// "simple(3)", "6(-1)"
QString sharedReference(int index);
/// Packed items that double `levels` times: arrays in arrays, or else one array or string that starts as `seed`.
QString nestedBomb(int levels);
QString flatBomb(int levels, const QString& seed);

} // namespace cbor::test
