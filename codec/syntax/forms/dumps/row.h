#pragma once

#include "codec/core/base/bytes.h"

#include <array>
#include <optional>
#include <string_view>

/// Finds the bytes in one line of a dump or a log. Positions count from the start of the line.
namespace cbor::dump {

/// The bases in which offsets may count.
inline constexpr std::array<int, 3> offsetBases{16, 8, 10};

/// A number before the bytes of a row. Only the next row can tell an offset from a time or a length.
struct RowOffset {
    std::size_t position = 0;
    std::size_t digitCount = 0;
    /// The number in each of offsetBases, where its digits allow that base.
    std::array<std::optional<std::uint64_t>, offsetBases.size()> values;
    /// The number is written as offsets are: padded with zeros, behind `0x`, or long and with letters.
    bool isAddress = false;
    bool hasColon = false;

    [[nodiscard]] bool isZero() const { return values.front() == 0U; }
};

/// What follows the bytes of a row.
enum class Tail : std::uint8_t {
    /// At most punctuation or a comment.
    Nothing,
    /// The bytes as characters.
    Characters,
    /// The bytes as characters, once each group is reversed.
    ReversedCharacters,
    /// A column of characters that spells other bytes.
    OtherCharacters,
    Text,
};

enum class Digits : std::uint8_t { Hex, PrefixedHex, Decimal, Octal };

struct Row {
    /// In the order of their digits.
    ByteVector bytes;
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t groupBytes = 1;
    Digits digits = Digits::Hex;
    /// Blanks stand between the groups, not only colons or dashes.
    bool isSpaced = false;
    std::optional<RowOffset> offset;
    /// A hash of the text before the row without digits and blanks, so equal for the lines of one log statement.
    /// 0 if there is no such text.
    std::uint64_t lead = 0;
    Tail tail = Tail::Nothing;
    /// A word among the groups that is nearly a group.
    std::optional<std::size_t> slip;
    /// A second run of bytes in the line.
    std::optional<std::size_t> rival;

    [[nodiscard]] bool hasAddress() const { return offset && offset->isAddress; }
    [[nodiscard]] bool isConfirmed() const { return tail == Tail::Characters || tail == Tail::ReversedCharacters; }
    /// Whether the row is so many single bytes that it is no date, time or list of measurements.
    [[nodiscard]] bool isPlainlyBytes() const;
};

/// The run of groups that is most likely the line's bytes. `previous` is the last row of the open message, or null.
/// Linear in the length of the line.
std::optional<Row> findRow(std::string_view line, const Row* previous);

/// The number that a line starts with, if blanks, a colon or the end follow the number.
std::optional<RowOffset> leadingOffset(std::string_view line);

} // namespace cbor::dump
