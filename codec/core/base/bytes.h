#pragma once

#include <QByteArray>
#include <QString>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

namespace cbor {

using Byte = std::uint8_t;
using Bytes = std::span<const Byte>;
using ByteVector = std::vector<Byte>;
/// A position in a buffer, in bytes from its start.
using Offset = std::uint64_t;

/// The half-open range [begin, end).
struct ByteRange {
    Offset begin = 0;
    Offset end = 0;

    [[nodiscard]] constexpr std::uint64_t size() const { return end - begin; }
    [[nodiscard]] constexpr bool empty() const { return begin == end; }
    [[nodiscard]] constexpr bool contains(Offset offset) const { return begin <= offset && offset < end; }
    [[nodiscard]] constexpr bool contains(ByteRange other) const { return begin <= other.begin && other.end <= end; }
    friend constexpr bool operator==(ByteRange, ByteRange) = default;
};

inline Bytes asBytes(std::string_view text)
{
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

inline Bytes asBytes(const QByteArray& array)
{
    return asBytes(std::string_view(array.constData(), static_cast<std::size_t>(array.size())));
}

inline std::string_view asText(Bytes bytes)
{
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline Bytes slice(Bytes bytes, ByteRange range)
{
    return bytes.subspan(range.begin, range.size());
}

inline ByteVector toVector(Bytes bytes)
{
    return {bytes.begin(), bytes.end()};
}

inline QByteArray toByteArray(Bytes bytes)
{
    return {reinterpret_cast<const char*>(bytes.data()), static_cast<qsizetype>(bytes.size())};
}

/// Decodes UTF-8, keeping a leading byte-order mark, which QString::fromUtf8 drops.
QString toQString(std::string_view utf8);

void append(ByteVector& out, Bytes bytes);

/// The one way in which a 64-bit count narrows at the Qt boundary: it saturates.
constexpr int clampToInt(std::uint64_t value)
{
    return static_cast<int>(std::min<std::uint64_t>(value, std::numeric_limits<int>::max()));
}

} // namespace cbor
