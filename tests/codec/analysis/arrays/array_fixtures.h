#pragma once

#include "codec/analysis/arrays/output/export.h"
#include "codec/analysis/arrays/table/table.h"
#include "tests/support/fixtures.h"

namespace cbor::test {

/// The CSV of an item, followed by "! " and the message if the export fails.
inline QString csvOf(const Item& item, const QString& slice = {})
{
    MemorySink sink;
    const Status status = exportCsv(item, slice, sink);
    return sink.text() + (status ? QString() : "! " + status.error().sentence());
}

inline Table tableFromHex(const QString& hex)
{
    return *Table::open(itemFromHex(hex));
}

inline ByteVector typedArray(std::uint64_t tag, Bytes elements)
{
    ByteVector bytes;
    appendHead(bytes, MajorType::Tag, tag);
    appendString(bytes, MajorType::ByteString, elements);
    return bytes;
}

} // namespace cbor::test
