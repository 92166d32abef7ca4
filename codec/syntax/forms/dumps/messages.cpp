#include "codec/syntax/forms/dumps/messages.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/dumps/characters_column.h"
#include "codec/syntax/forms/dumps/row.h"
#include "codec/syntax/forms/found_messages.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>
#include <bitset>
#include <utility>

namespace cbor::dump {
namespace {

using LineStatus = Result<void, TextError>;

/// What only later rows can tell about earlier ones, so that a wrong guess means reading the text again.
struct Guesses {
    /// The index in offsetBases to prefer where a `*` leaves the choice.
    std::size_t base = 0;
    bool isReversed = false;
};

/// Removes a terminal's colour codes and the blanks at the end. `buffer` holds the result if there were codes.
std::string_view cleanLine(std::string_view line, std::string& buffer)
{
    if (line.find('\x1b') != std::string_view::npos) {
        buffer.clear();
        for (std::size_t position = 0; position < line.size(); ++position) {
            if (line.substr(position).starts_with("\x1b[")) {
                position = ascii::skipWhile(line, position + 2, [](char c) { return c >= ' ' && c < '@'; });
            } else {
                buffer += line[position];
            }
        }
        line = buffer;
    }
    return line.substr(0, line.find_last_not_of(" \t\r") + 1);
}

class MessageReader {
public:
    MessageReader(const TextToDecode& input, bool isDump, Guesses guesses)
        : m_input(input), m_isDump(isDump), m_guesses(guesses), m_found(input.text)
    {
    }

    TextDecoding run()
    {
        const std::string_view text = m_input.text;
        std::string buffer;
        for (std::size_t end = 0; m_lineStart < text.size() && !m_needsReversing; m_lineStart = end + 1) {
            if (m_input.progress.cancelled()) {
                return TextError{0, {}, codes::cancelled};
            }
            end = ascii::lineEnd(text, m_lineStart);
            m_line = cleanLine(text.substr(m_lineStart, end - m_lineStart), buffer);
            if (const LineStatus read = readLine(); !read) {
                return m_startsAsHex ? notThisForm() : read.error();
            }
        }
        if (m_repeatMark) {
            return TextError{*m_repeatMark, Tr::tr("no offset follows this '*' to say how often the line repeats")};
        }
        closeMessage();
        if (m_found.isEmpty() && !m_doubtful.empty()) {
            m_found.add(0, m_doubtful);
        }
        // Text that starts as plain hex and is none has a slip in it, which the reader of hex names.
        if (m_found.isEmpty() || (m_startsAsHex && !m_found.isOneItemWithoutDoubt())) {
            return notThisForm();
        }
        return m_found.take();
    }

    [[nodiscard]] bool needsReversing() const { return m_needsReversing; }
    [[nodiscard]] bool guessedBase() const { return m_guessedBase; }

private:
    /// A run of bytes over one or more rows.
    struct Message {
        std::size_t position = 0;
        ByteVector bytes;
        Row last;
        std::size_t firstRowBytes = 0;
        std::optional<RowOffset> firstOffset;
        /// Those of offsetBases in which all offsets so far are right.
        std::bitset<offsetBases.size()> bases = ~0U;
        bool offsetsAgree = false;
        /// Offsets, characters or the look of the rows prove that these are bytes, whatever the bytes are.
        bool isProven = false;
        bool isWholeInOneRow = false;

        [[nodiscard]] bool hasOffsets() const { return offsetsAgree || (firstOffset && firstOffset->isAddress); }
        [[nodiscard]] bool endsInFullRow() const { return last.bytes.size() == firstRowBytes; }
        /// How far an offset is from the first; nothing if it is none in that base, or lower.
        [[nodiscard]] std::optional<std::uint64_t> distanceTo(const RowOffset& offset, std::size_t base) const
        {
            const std::optional<std::uint64_t>& from = firstOffset->values[base];
            const std::optional<std::uint64_t>& to = offset.values[base];
            return bases[base] && from && to && *to >= *from ? std::optional(*to - *from) : std::nullopt;
        }
    };

    [[nodiscard]] std::size_t inText(std::size_t position) const { return m_lineStart + position; }

    [[nodiscard]] TextError slipAt(std::size_t position) const
    {
        const std::size_t start =
            ascii::skipWhile(m_line, position, [](char c) { return c == ':' || ascii::isBlank(c); });
        const std::size_t end = ascii::skipWhile(m_line, start, ascii::isHexDigit);
        if (end > start && (end == m_line.size() || ascii::isBlank(m_line[end]))) {
            return {inText(start), Tr::tr("this group has too few or too many digits")};
        }
        return {inText(end), Tr::tr("%1 is not a hex digit").arg(characterName(m_line, end))};
    }

    LineStatus readLine()
    {
        const std::size_t start = ascii::skipBlanks(m_line, 0);
        if (start == m_line.size() || (m_isDump && m_line[start] == '#')) {
            return {};
        }
        const bool isFirst = std::exchange(m_isAtStart, false);
        const bool followsRow = std::exchange(m_followsRow, false);
        const bool awaitsOffset = followsRow && m_message && m_message->hasOffsets();
        const bool expectsOffset = awaitsOffset && m_message->last.lead == 0;
        if (awaitsOffset) {
            // A `*` and the last offset stand where the other offsets do, behind any tag.
            const RowOffset& last = *m_message->last.offset;
            const std::size_t place = expectsOffset ? start : std::min(last.position, m_line.size());
            if (m_line.substr(place) == "*") {
                m_repeatMark = inText(place);
                m_followsRow = true;
                return {};
            }
            if (std::optional<RowOffset> end = leadingOffset(m_line.substr(place));
                !expectsOffset && end && end->isAddress && end->digitCount == last.digitCount &&
                place + end->digitCount == m_line.size()) {
                end->position = place;
                return readLastOffset(*end);
            }
        }
        std::optional<Row> row = findRow(m_line, m_message ? &m_message->last : nullptr);
        const std::optional<RowOffset> leading = leadingOffset(m_line);
        const bool mustBeRow = (isFirst && m_isDump) ||
                               (expectsOffset && leading && leading->digitCount == m_message->last.offset->digitCount);
        if (mustBeRow &&
            (!row || !row->offset || row->lead != 0 || row->tail == Tail::Text || row->offset->position > start)) {
            const std::size_t behind = ascii::skipWhile(m_line, start, ascii::isLetterOrDigit);
            if (m_message && (behind == m_line.size() || m_line.ends_with("<SPACES/NULS>"))) {
                return readLastOffset(*leading);
            }
            return slipAt(row && row->offset && row->offset->position == start ? row->end : behind);
        }
        if (!row) {
            return followsRow && isMistypedRow(m_line.substr(start)) ? slipAt(start) : LineStatus();
        }
        if (isFirst && row->start == start && row->isSpaced && !row->isConfirmed()) {
            m_startsAsHex =
                row->isPlainlyBytes() || row->tail == Tail::Nothing || row->slip || isOneContainer(row->bytes);
        }
        if (m_startsAsHex && row->start == start && row->tail != Tail::Nothing && !row->isConfirmed() &&
            ascii::isLetterOrDigit(ascii::at(m_line, ascii::skipBlanks(m_line, row->end)))) {
            return slipAt(row->end);
        }
        return readRow(std::move(*row), followsRow);
    }

    /// Whether a line without groups is one group with a wrong or a missing digit.
    [[nodiscard]] bool isMistypedRow(std::string_view line) const
    {
        const auto digits = static_cast<std::size_t>(std::ranges::count_if(line, ascii::isHexDigit));
        return m_message->last.lead == 0 && digits + 1 >= line.size() && std::ranges::any_of(line, ascii::isDigit) &&
               line.size() <= 2 * m_message->last.groupBytes + 1;
    }

    /// hexdump and od end with the length, which also cuts the padding off a last word.
    LineStatus readLastOffset(const RowOffset& offset)
    {
        Message& message = *m_message;
        if (const LineStatus repeated = repeatUpTo(offset); !repeated) {
            return repeated;
        }
        for (std::size_t base = 0; base < offsetBases.size(); ++base) {
            const std::optional<std::uint64_t> size = message.distanceTo(offset, base);
            if (size && *size <= message.bytes.size() && message.bytes.size() - *size < message.last.groupBytes) {
                message.bytes.resize(*size);
                closeMessage();
                return {};
            }
        }
        return wrongOffset(offset);
    }

    [[nodiscard]] TextError wrongOffset(const RowOffset& offset) const
    {
        std::size_t base = 0;
        while (base + 1 < offsetBases.size() && !m_message->bases[base]) {
            ++base;
        }
        const std::uint64_t due = m_message->firstOffset->values[base].value_or(0) + m_message->bytes.size();
        return {inText(offset.position),
                Tr::tr("the offset should be %1 here, so bytes or lines are missing or too many")
                    .arg(base == 0 ? hexOffset(due) : QString::number(due, offsetBases[base]))};
    }

    /// After a `*`, repeats the last row as often as it fits before the offset.
    LineStatus repeatUpTo(const RowOffset& offset)
    {
        if (!std::exchange(m_repeatMark, std::nullopt)) {
            return {};
        }
        Message& message = *m_message;
        std::optional<std::uint64_t> size;
        for (std::size_t step = 0; step < offsetBases.size() && !size; ++step) {
            size = message.distanceTo(offset, (m_guesses.base + step) % offsetBases.size());
        }
        m_guessedBase = m_guessedBase || message.bases.count() > 1;
        if (size > limits::expansionBytes - std::min<std::uint64_t>(m_found.size(), limits::expansionBytes)) {
            return TextError{inText(offset.position), Tr::tr("the repeated lines expand beyond the limit of 1 GiB"),
                             codes::overLimit};
        }
        const std::size_t rowBytes = message.last.bytes.size();
        const std::size_t start = message.bytes.size() - rowBytes;
        message.bytes.resize(start + (rowBytes * (size > message.bytes.size() ? (*size - start) / rowBytes : 1)));
        const std::span run = std::span(message.bytes).subspan(start);
        for (std::size_t filled = rowBytes; filled < run.size(); filled *= 2) {
            std::ranges::copy(run.first(std::min(filled, run.size() - filled)), run.subspan(filled).begin());
        }
        return {};
    }

    /// Whether the offset is that of the message's next byte. Rules out the bases in which it is not.
    bool takeOffset(const RowOffset& offset)
    {
        std::bitset<offsetBases.size()> right;
        for (std::size_t base = 0; base < offsetBases.size(); ++base) {
            right[base] = m_message->distanceTo(offset, base) == m_message->bytes.size();
        }
        if (right.any()) {
            m_message->bases = right;
            m_message->offsetsAgree = true;
        }
        return right.any();
    }

    /// Whether an offset that does not go on from the last means a lost line, and not another message.
    [[nodiscard]] bool breaksMessage(const Row& row, bool followsRow) const
    {
        constexpr std::uint64_t longestLoss = 4096;
        const Message& message = *m_message;
        if (row.offset->isZero() || row.offset->values == message.firstOffset->values) {
            return false;
        }
        if (followsRow && row.lead == 0 && (message.offsetsAgree || message.firstOffset->isZero())) {
            return true;
        }
        const std::uint64_t distance =
            row.offset->values.front().value_or(0) - message.last.offset->values.front().value_or(0);
        // A row that proves itself ends the message either way, so no message is scanned here twice.
        return distance <= longestLoss && (followsRow || message.endsInFullRow()) &&
               (!provesItself(row) || !isWellFormedCbor(message.bytes));
    }

    Result<bool, TextError> continuesMessage(const Row& row, bool followsRow)
    {
        constexpr std::size_t shortestFullRow = 4;
        const Message& message = *m_message;
        const bool sameLead = row.lead == message.last.lead;
        if (message.firstOffset && row.offset && (sameLead || row.hasAddress()) && row.tail != Tail::Text) {
            if (const LineStatus repeated = repeatUpTo(*row.offset); !repeated) {
                return repeated.error();
            }
            if (takeOffset(*row.offset)) {
                return true;
            }
            if (message.hasOffsets() && sameLead && breaksMessage(row, followsRow)) {
                return wrongOffset(*row.offset);
            }
        }
        const std::size_t lastBytes = message.last.bytes.size();
        const bool fits = row.groupBytes == message.last.groupBytes ||
                          (row.groupBytes < message.last.groupBytes && row.bytes.size() == row.groupBytes);
        if (message.hasOffsets() || row.hasAddress() || row.tail == Tail::Text || !fits ||
            (row.tail == Tail::OtherCharacters && !message.last.isConfirmed() && !row.isPlainlyBytes()) ||
            lastBytes < std::min(row.bytes.size(), shortestFullRow) || message.isWholeInOneRow) {
            return false;
        }
        return followsRow ? sameLead || row.lead == 0
                          : sameLead && message.endsInFullRow() && lastBytes >= 2 * shortestFullRow &&
                                (row.lead != 0 || row.isPlainlyBytes());
    }

    static bool provesItself(const Row& row)
    {
        return row.isConfirmed() || row.isPlainlyBytes() ||
               (row.hasAddress() && row.tail != Tail::Text && (row.bytes.size() > 1 || row.offset->isZero()));
    }

    /// Whether a row that proves nothing could start a message. Process numbers and dates cannot.
    [[nodiscard]] bool mayStartMessage(const Row& row) const
    {
        constexpr std::size_t longRun = 8;
        const bool isNumber = std::ranges::all_of(m_line.substr(row.start, row.end - row.start), ascii::isDigit);
        const bool awaitsRows = m_message && m_message->hasOffsets() && m_message->endsInFullRow();
        if (isOneContainer(row.bytes)) {
            return row.bytes.size() >= 2 && (!isNumber || row.bytes.size() > 2 || row.end == m_line.size());
        }
        return !awaitsRows && (row.bytes.size() >= longRun || (row.tail == Tail::Nothing && row.bytes.size() >= 2));
    }

    LineStatus readRow(Row row, bool followsRow)
    {
        const Result<bool, TextError> continues = m_message ? continuesMessage(row, followsRow) : false;
        if (!continues) {
            return continues.error();
        }
        const bool isProven = provesItself(row) || (m_isDump && row.offset && row.lead == 0 && row.tail != Tail::Text);
        if (row.slip && (*continues || isProven || (followsRow && row.lead == m_message->last.lead))) {
            return slipAt(*row.slip);
        }
        if (!*continues && !isProven && !mayStartMessage(row)) {
            if (followsRow && m_message->isProven && row.tail != Tail::Text && row.start == m_message->last.start) {
                m_found.warn(inText(row.start),
                             Tr::tr("these bytes were left out, as they do not go on from the line before"));
            }
            return {};
        }
        if (!*continues) {
            if (m_repeatMark) {
                return TextError{*m_repeatMark, Tr::tr("no offset follows this '*' to say how often the line repeats")};
            }
            closeMessage();
            m_message =
                Message{.position = inText(row.start), .firstRowBytes = row.bytes.size(), .firstOffset = row.offset};
        }
        if (row.rival) {
            m_found.warn(inText(*row.rival), Tr::tr("these bytes were left out, as only one run in a line is read"));
        }
        if (row.tail == Tail::OtherCharacters &&
            (row.hasAddress() || m_message->last.isConfirmed() || m_line.ends_with('|'))) {
            m_found.warn(inText(ascii::skipBlanks(m_line, row.end)),
                         Tr::tr("these characters are not those of the bytes before them; the bytes were taken"));
        }
        orderWords(row);
        m_message->isWholeInOneRow = !*continues && isOneContainer(row.bytes);
        append(m_message->bytes, row.bytes);
        m_message->isProven =
            m_message->isProven || isProven || (m_message->offsetsAgree && row.offset->digitCount > 1);
        m_message->last = std::move(row);
        m_followsRow = true;
        return {};
    }

    /// od, hexdump and gdb print groups as numbers in the machine's byte order. Other programs print them as they are.
    void orderWords(Row& row)
    {
        m_needsReversing = row.tail == Tail::ReversedCharacters && !m_guesses.isReversed;
        const bool isFromOd = row.offset && !row.offset->hasColon && row.lead == 0 &&
                              (row.offset->digitCount == 6 || row.offset->digitCount == 7);
        const bool areNumbers = row.hasAddress() && !row.isConfirmed() && row.groupBytes > 1 && row.groupBytes <= 8 &&
                                (isFromOd || row.digits == Digits::PrefixedHex);
        if (areNumbers && !std::exchange(m_warnedOfWords, true)) {
            m_found.warn(inText(row.start),
                         Tr::tr("this dump of words does not tell its byte order; they were read as little-endian"));
        }
        if (areNumbers || m_guesses.isReversed) {
            reverseGroups(row.bytes, row.groupBytes);
        }
    }

    /// Keeps a message without proof only if it is CBOR, or else as the last resort if it makes up much of the text.
    void closeMessage()
    {
        if (!m_message) {
            return;
        }
        ByteVector& bytes = m_message->bytes;
        const bool hasRows = bytes.size() > m_message->firstRowBytes;
        if (m_message->isProven || isOneContainer(bytes) ||
            (hasRows && startsAsContainer(bytes) && isWellFormedCbor(bytes))) {
            m_found.add(m_message->position, std::move(bytes));
        } else if (bytes.size() >= 4 && bytes.size() > m_doubtful.size() && 6 * bytes.size() >= m_input.text.size()) {
            m_doubtful = std::move(bytes);
        } else if (bytes.size() >= 8 && startsAsContainer(bytes) && m_message->last.tail == Tail::Nothing) {
            m_found.warn(m_message->position, Tr::tr("these bytes were left out, as they are not well-formed CBOR"));
        }
        m_message.reset();
    }

    const TextToDecode& m_input;
    bool m_isDump;
    Guesses m_guesses;
    FoundMessages m_found;
    std::optional<Message> m_message;
    ByteVector m_doubtful;
    std::string_view m_line;
    std::size_t m_lineStart = 0;
    std::optional<std::size_t> m_repeatMark;
    bool m_isAtStart = true;
    bool m_followsRow = false;
    bool m_startsAsHex = false;
    bool m_needsReversing = false;
    bool m_guessedBase = false;
    bool m_warnedOfWords = false;
};

/// od counts in octal. Only hexdump, with its words of four hex digits, counts in hex with as many digits.
std::size_t likeliestBase(std::string_view text)
{
    constexpr std::string_view odStart = "0000000 ";
    text.remove_prefix(ascii::skipBlanks(text, 0));
    return text.starts_with(odStart) && ascii::skipWhile(text, odStart.size(), ascii::isHexDigit) != odStart.size() + 4
               ? 1
               : 0;
}

} // namespace

TextDecoding readMessages(const TextToDecode& input, bool isDump)
{
    Guesses guesses{.base = likeliestBase(input.text)};
    std::optional<TextError> firstError;
    for (std::size_t failures = 0; failures < offsetBases.size();) {
        MessageReader reader(input, isDump, guesses);
        TextDecoding decoded = reader.run();
        if (reader.needsReversing()) {
            guesses.isReversed = true;
            continue;
        }
        if (decoded) {
            return decoded;
        }
        firstError = firstError.value_or(decoded.error());
        failures = reader.guessedBase() && decoded.error().code == codes::badSyntax ? failures + 1 : offsetBases.size();
        guesses.base = (guesses.base + 1) % offsetBases.size();
    }
    return *firstError;
}

} // namespace cbor::dump
