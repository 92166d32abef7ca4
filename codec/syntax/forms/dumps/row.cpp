#include "codec/syntax/forms/dumps/row.h"

#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/dumps/characters_column.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>
#include <charconv>
#include <tuple>
#include <utility>
#include <vector>

namespace cbor::dump {
namespace {

/// Longer rows have no column of characters, which bounds the search for its start.
constexpr std::size_t longestRowWithColumn = 128;
constexpr std::size_t odOffsetDigits = 7;

/// A run of letters and digits.
struct Word {
    std::size_t start = 0;
    std::size_t end = 0;
    /// Without `0x`; empty unless all are hex digits.
    std::string_view digits;

    [[nodiscard]] std::size_t size() const { return end - start; }
    [[nodiscard]] bool isPrefixed() const { return !digits.empty() && digits.size() < size(); }
    /// 0 unless the word is whole bytes.
    [[nodiscard]] std::size_t byteCount() const
    {
        return digits.size() % 2 == 0 || (isPrefixed() && digits.size() == 1) ? (digits.size() + 1) / 2 : 0;
    }
};

bool inWord(char c)
{
    return ascii::isLetterOrDigit(c) || c == '_';
}

Word nextWord(std::string_view line, std::size_t from)
{
    const std::size_t start = ascii::skipWhile(line, from, [](char c) { return !inWord(c); });
    const std::size_t end = ascii::skipWhile(line, start, inWord);
    std::string_view digits = line.substr(start, end - start);
    digits.remove_prefix(digits.starts_with("0x") || digits.starts_with("0X") ? 2 : 0);
    return {start, end, std::ranges::all_of(digits, ascii::isHexDigit) ? digits : std::string_view()};
}

/// The end of a word, or of the `<symbol+8>` that gdb prints behind an address.
std::size_t endWithSymbol(std::string_view line, const Word& word)
{
    constexpr std::size_t longestSymbol = 256;
    const std::string_view rest = line.substr(word.end, longestSymbol);
    const std::size_t close = word.isPrefixed() && rest.starts_with(" <") ? rest.find(">:") : std::string_view::npos;
    return word.end + (close == std::string_view::npos ? 0 : close + 1);
}

/// Whether a word is a later part of a time or a decimal fraction.
bool continuesNumber(std::string_view line, const Word& word, std::string_view marks)
{
    return word.start >= 2 && marks.find(line[word.start - 1]) != std::string_view::npos &&
           ascii::isDigit(line[word.start - 2]);
}

std::optional<RowOffset> offsetFrom(std::string_view line, const Word& word, std::string_view gap, bool leadsLine)
{
    constexpr std::size_t mostDigits = 16;
    constexpr std::size_t pointerDigits = 8;
    const std::string_view digits = word.digits;
    if (digits.empty() || digits.size() > mostDigits || gap.find_first_not_of(" \t:]|-") != std::string_view::npos ||
        continuesNumber(line, word, ".:,")) {
        return std::nullopt;
    }
    RowOffset offset{.position = word.start, .digitCount = digits.size(), .hasColon = gap.find(':') < gap.size()};
    for (std::size_t base = 0; base < offsetBases.size(); ++base) {
        std::uint64_t value = 0;
        const char* const end = std::to_address(digits.end());
        if (std::from_chars(std::to_address(digits.begin()), end, value, offsetBases[base]).ptr == end) {
            offset.values[base] = value;
        }
    }
    const bool isPadded = digits.front() == '0' && (digits.size() > 2 || (leadsLine && offset.hasColon));
    offset.isAddress = isPadded || (word.isPrefixed() && digits.size() >= 4) ||
                       (digits.size() >= pointerDigits && !offset.values.back());
    return offset;
}

/// Goes through the runs of groups in a line, and keeps the best.
class RowFinder {
public:
    RowFinder(std::string_view line, const Row* previous) : m_line(line), m_previous(previous) {}

    std::optional<Row> find()
    {
        Word before;
        for (Word word = nextWord(m_line, 0); word.size() > 0 && !(m_best && m_best->isConfirmed());) {
            Word last = word;
            if (word.byteCount() > 0 && !continuesNumber(m_line, word, ".")) {
                last = takeRun(before, word);
            }
            extendLead(last.end);
            m_hashed = endWithSymbol(m_line, last);
            before = last;
            word = nextWord(m_line, m_hashed);
        }
        if (m_best && !m_best->isConfirmed()) {
            m_best->slip = m_slip;
            m_best->rival = m_rival;
        }
        return std::move(m_best);
    }

private:
    /// Where a run could end and a column of characters begin.
    struct Boundary {
        std::size_t position;
        std::size_t byteCount;
    };

    void extendLead(std::size_t end)
    {
        constexpr std::uint64_t multiplier = 131;
        for (; m_hashed < end; ++m_hashed) {
            const char c = m_line[m_hashed];
            if (!ascii::isHexDigit(c) && !ascii::isBlank(c) &&
                std::string_view("x:-[]|").find(c) == std::string_view::npos) {
                m_lead = (m_lead * multiplier) + static_cast<Byte>(c);
            }
        }
    }

    [[nodiscard]] std::string_view between(const Word& left, const Word& right) const
    {
        return m_line.substr(left.end, right.start - left.end);
    }

    /// Whether `next` is one more group of the row, whose last group is `last`.
    [[nodiscard]] bool extends(const Row& row, const Word& last, const Word& next, std::string_view firstGap) const
    {
        constexpr std::size_t widestGap = 7;
        const std::string_view gap = between(last, next);
        const bool isSecond = row.bytes.size() == row.groupBytes;
        if (next.byteCount() == 0 || next.byteCount() > row.groupBytes || last.byteCount() < row.groupBytes ||
            next.isPrefixed() != last.isPrefixed() || gap.size() > widestGap) {
            return false;
        }
        if (firstGap == ":" || firstGap == "-") {
            return gap == firstGap && row.groupBytes == 1;
        }
        if (ascii::skipBlanks(gap, gap.starts_with(',') ? 1 : 0) < gap.size()) {
            return (gap == "-" || gap == " - " || gap == " | ") && row.bytes.size() % 4 == 0 && !isSecond;
        }
        if (ascii::at(m_line, next.end) == ':' && ascii::isDigit(ascii::at(m_line, next.end + 1))) {
            return row.hasAddress();
        }
        // Where the width changes, the words so far were an offset or a part of the lead.
        if (next.byteCount() < row.groupBytes) {
            const Word after = nextWord(m_line, next.end);
            return (!isSecond || row.hasAddress()) &&
                   (after.byteCount() != next.byteCount() || between(next, after) != " ");
        }
        return !isSecond || row.offset || row.groupBytes == 1 || gap.size() < 2 || last.digits.front() != '0';
    }

    /// Returns the last word of the run.
    Word takeRun(const Word& before, const Word& first)
    {
        Row row{.start = first.start,
                .groupBytes = first.byteCount(),
                .digits = first.isPrefixed() ? Digits::PrefixedHex : Digits::Hex};
        const std::string_view gapBefore = m_line.substr(m_hashed, first.start - m_hashed);
        extendLead(first.start);
        row.lead = m_lead;
        row.offset = offsetFrom(m_line, before, gapBefore, m_lead == 0);
        m_boundaries.clear();
        Word last = first;
        Word next = nextWord(m_line, last.end);
        const std::string_view firstGap = between(last, next);
        for (;; last = std::exchange(next, nextWord(m_line, next.end))) {
            for (std::size_t end = 2 - (last.digits.size() % 2); end <= last.digits.size(); end += 2) {
                const unsigned high = end > 1 ? ascii::digitValue(last.digits[end - 2]) : 0;
                row.bytes.push_back(static_cast<Byte>(high << 4U | ascii::digitValue(last.digits[end - 1])));
            }
            if (row.bytes.size() <= longestRowWithColumn) {
                m_boundaries.push_back({last.end, row.bytes.size()});
            }
            if (!extends(row, last, next, firstGap)) {
                break;
            }
        }
        row.end = last.end;
        row.isSpaced = firstGap != ":" && firstGap != "-";
        findTail(row);
        noteSlip(row, before, last, next);
        consider(std::move(row));
        return last;
    }

    /// The column can start with characters that look like groups, so the row may end before the run does.
    void findTail(Row& row) const
    {
        const auto endAt = [&row](const Boundary& boundary, Tail tail) {
            row.end = boundary.position;
            row.bytes.resize(boundary.byteCount);
            row.tail = tail;
        };
        std::optional<Boundary> otherColumn;
        for (std::size_t index = m_boundaries.size(); index-- > 0;) {
            const auto [position, count] = m_boundaries[index];
            // A character takes up to four bytes, and a short row is padded.
            if (m_line.size() - position > 8 * longestRowWithColumn) {
                break;
            }
            const std::size_t start = ascii::skipBlanks(m_line, position);
            const std::string_view column = m_line.substr(start);
            const bool standsApart = start - position >= 2 || column.starts_with('|');
            if (column.empty() || (!standsApart && (count < 4 || start == position))) {
                continue;
            }
            if (spellsAsColumn(column, Bytes(row.bytes).first(count))) {
                endAt(m_boundaries[index], Tail::Characters);
                return;
            }
            if (row.groupBytes > 1 && standsApart) {
                ByteVector reversed = toVector(Bytes(row.bytes).first(count));
                reverseGroups(reversed, row.groupBytes);
                if (spellsAsColumn(column, reversed)) {
                    endAt(m_boundaries[index], Tail::ReversedCharacters);
                    return;
                }
            }
            const bool fits = column.starts_with('|') || (standsApart && column.size() <= count + 4);
            if (!otherColumn && fits && row.end < m_line.size()) {
                otherColumn = m_boundaries[index];
            }
        }
        const std::size_t rest =
            ascii::skipWhile(m_line, row.end, [](char c) { return !inWord(c) && c != '#' && c != '/'; });
        if (otherColumn && m_line[ascii::skipBlanks(m_line, otherColumn->position)] != '#') {
            endAt(*otherColumn, Tail::OtherCharacters);
        } else if (rest < m_line.size() && m_line[rest] != '#' && !m_line.substr(rest).starts_with("//")) {
            // Whatever stands well apart from the groups behind an address is a column too.
            const bool isColumn = row.hasAddress() && row.lead == 0 && m_line.substr(row.end).starts_with("  ");
            row.tail = isColumn ? Tail::OtherCharacters : Tail::Text;
        }
    }

    void noteSlip(const Row& row, const Word& before, const Word& last, const Word& next)
    {
        if (m_slip || row.groupBytes != 1 || row.isConfirmed()) {
            return;
        }
        const auto isNearlyByte = [this](const Word& word) {
            return word.size() <= 3 && word.byteCount() == 0 &&
                   std::ranges::any_of(m_line.substr(word.start, word.size()), ascii::isDigit);
        };
        if (m_previous != nullptr && before.start == m_previous->start && isNearlyByte(before)) {
            m_slip = before.start;
        } else if (row.tail == Tail::Text && between(last, next) == " " && next.size() <= 3 && next.byteCount() == 0) {
            const Word after = nextWord(m_line, next.end);
            const bool goesOn = after.byteCount() == 1 && between(next, after) == " ";
            const bool isRun = row.bytes.size() > 1;
            if (isNearlyByte(next) ? goesOn || (isRun && after.size() == 0) : goesOn && isRun) {
                m_slip = next.start;
            }
        }
    }

    [[nodiscard]] auto meritOf(const Row& row) const
    {
        const bool endsWell = row.tail != Tail::Text;
        return std::tuple(row.isConfirmed(), row.isPlainlyBytes(), endsWell && row.hasAddress(),
                          endsWell && m_previous != nullptr && m_previous->lead == row.lead, isOneContainer(row.bytes),
                          row.bytes.size());
    }

    void consider(Row row)
    {
        if (const Merit merit = meritOf(row); !m_best || merit >= m_merit) {
            m_merit = merit;
            m_rival = m_best && m_best->isPlainlyBytes() ? m_best->start : m_rival;
            m_best = std::move(row);
        } else if (row.isPlainlyBytes() && m_best->tail == Tail::Text) {
            m_rival = row.start;
        }
    }

    using Merit = std::tuple<bool, bool, bool, bool, bool, std::size_t>;

    std::string_view m_line;
    const Row* m_previous;
    std::uint64_t m_lead = 0;
    /// The end of the text that m_lead covers.
    std::size_t m_hashed = 0;
    std::vector<Boundary> m_boundaries;
    std::optional<Row> m_best;
    Merit m_merit;
    std::optional<std::size_t> m_slip;
    std::optional<std::size_t> m_rival;
};

/// How the numbers behind an address are written, if not in hex: od prints octal, and od and gdb print decimal.
std::optional<Row> numbersStyle(std::string_view numbers, const RowOffset& offset)
{
    std::size_t shortest = numbers.size();
    std::size_t longest = 0;
    bool isPadded = false;
    for (std::size_t start = 0; start < numbers.size();) {
        const std::size_t end = std::min(numbers.find_first_of(" \t", start), numbers.size());
        shortest = std::min(shortest, end - start);
        longest = std::max(longest, end - start);
        isPadded = isPadded || (numbers[start] == '0' && end - start > 1);
        start = ascii::skipBlanks(numbers, end);
    }
    if (offset.digitCount == odOffsetDigits && shortest == longest && (longest == 3 || longest == 6) &&
        numbers.find_first_of("89-") == std::string_view::npos) {
        return Row{.groupBytes = longest / 3, .digits = Digits::Octal};
    }
    const bool isDecimal = !isPadded && (shortest % 2 == 1 || longest == 3 || numbers.find('-') < numbers.size());
    return isDecimal ? std::optional(Row{.digits = Digits::Decimal}) : std::nullopt;
}

std::optional<Row> rowOfNumbers(std::string_view line, const Row* previous)
{
    const std::optional<RowOffset> offset = leadingOffset(line);
    if (!offset || !offset->isAddress) {
        return std::nullopt;
    }
    const std::size_t start = ascii::skipWhile(line, endWithSymbol(line, nextWord(line, 0)),
                                               [](char c) { return c == ':' || ascii::isBlank(c); });
    const std::string_view numbers = line.substr(start);
    if (numbers.empty() || numbers.find_first_not_of("0123456789- \t") != std::string_view::npos) {
        return std::nullopt;
    }
    const bool goesOn = previous != nullptr && previous->hasAddress() && !offset->isZero();
    std::optional<Row> row =
        goesOn ? Row{.groupBytes = previous->groupBytes, .digits = previous->digits} : numbersStyle(numbers, *offset);
    if (!row || (row->digits != Digits::Decimal && row->digits != Digits::Octal)) {
        return std::nullopt;
    }
    for (std::size_t position = start; position < line.size();) {
        int value = 0;
        const auto [end, status] = std::from_chars(line.data() + position, line.data() + line.size(), value,
                                                   row->digits == Digits::Octal ? 8 : 10);
        position = static_cast<std::size_t>(end - line.data());
        if (status != std::errc() || value < -128 || value >= 1 << (8 * row->groupBytes) ||
            (position < line.size() && !ascii::isBlank(line[position]))) {
            return std::nullopt;
        }
        for (std::size_t byte = row->groupBytes; byte-- > 0;) {
            row->bytes.push_back(static_cast<Byte>(value >> (8 * byte)));
        }
        position = ascii::skipBlanks(line, position);
    }
    row->start = start;
    row->end = line.size();
    row->offset = offset;
    return row;
}

} // namespace

bool Row::isPlainlyBytes() const
{
    constexpr std::size_t fewest = 4;
    constexpr std::size_t beyondDoubt = 8;
    const auto isNoDecimal = [](Byte byte) { return byte < 0x10 || byte >= 0x80 || (byte & 0xfU) > 9; };
    return groupBytes == 1 && (bytes.size() >= beyondDoubt ||
                               (isSpaced && bytes.size() >= fewest && std::ranges::any_of(bytes, isNoDecimal)));
}

std::optional<Row> findRow(std::string_view line, const Row* previous)
{
    std::optional<Row> numbers = rowOfNumbers(line, previous);
    return numbers ? std::move(numbers) : RowFinder(line, previous).find();
}

std::optional<RowOffset> leadingOffset(std::string_view line)
{
    const Word word = nextWord(line, 0);
    const std::string_view gap = line.substr(endWithSymbol(line, word), 1);
    return word.start == ascii::skipBlanks(line, 0) && gap != "-" ? offsetFrom(line, word, gap, true) : std::nullopt;
}

} // namespace cbor::dump
