#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/form_entry.h"

#include <charconv>

namespace cbor {
namespace {

constexpr std::size_t dumpRowBytes = 16;
/// hexdump and od without options write offsets of seven digits, and then words in the machine's byte order.
constexpr std::string_view wordDumpStart = "0000000 ";

std::size_t skipSpaces(std::string_view text, std::size_t offset)
{
    return ascii::skipWhile(text, offset, [](char c) { return c == ' ' || c == '\t'; });
}

/// Form::XxdDump or Form::CanonicalDump, by the first line.
std::optional<Form> dumpFormOf(std::string_view text)
{
    constexpr std::size_t longestLine = 1024;
    text = text.substr(ascii::skipBlanks(text, 0), longestLine);
    const std::string_view line = text.substr(0, ascii::lineEnd(text, 0));
    const std::size_t digits = ascii::skipWhile(line, 0, ascii::isHexDigit);
    const bool fromZero = line.find_first_not_of('0') >= digits;
    if (digits < 4 || digits > 16) {
        return std::nullopt;
    }
    if (line.substr(digits).starts_with(": ") && (fromZero || digits >= 7)) {
        return Form::XxdDump;
    }
    const std::size_t group = skipSpaces(line, digits);
    const std::size_t groupDigits = ascii::skipWhile(line, group, ascii::isHexDigit) - group;
    const bool hasBars = line.find('|') < line.find('#');
    const bool isCanonical = groupDigits == 2 && (hasBars || (fromZero && (group - digits >= 2 || digits >= 6)));
    return isCanonical || line.starts_with(wordDumpStart) ? std::optional(Form::CanonicalDump) : std::nullopt;
}

/// Checks the offsets, so that a lost line is noticed, and repeats a line where `*` says so.
class DumpReader {
public:
    explicit DumpReader(std::string_view text) : m_text(text), m_isXxd(dumpFormOf(text) == Form::XxdDump) {}

    Result<ByteVector, TextError> run()
    {
        std::size_t offset = ascii::skipBlanks(m_text, 0);
        if (m_text.substr(offset).starts_with(wordDumpStart)) {
            return TextError{offset, Tr::tr("this dump does not tell its byte order; make it with hexdump -C or xxd")};
        }
        for (; offset < m_text.size(); offset = ascii::skipBlanks(m_text, ascii::lineEnd(m_text, offset))) {
            if (m_text[offset] == '*' && m_lastRow != 0) {
                m_repeatMark = offset;
            } else if (const auto read = readLine(offset); !read) {
                return read.error();
            }
        }
        if (m_repeatMark) {
            return TextError{*m_repeatMark, Tr::tr("no offset follows this '*' to say how often the line repeats")};
        }
        return std::move(m_bytes);
    }

private:
    Result<void, TextError> readLine(std::size_t start)
    {
        std::uint64_t address = 0;
        const auto [end, status] = std::from_chars(&m_text[start], m_text.data() + m_text.size(), address, 16);
        if (status != std::errc()) {
            return TextError{start, Tr::tr("expected an offset, but found %1").arg(characterName(m_text, start))};
        }
        m_firstAddress = m_firstAddress.value_or(address);
        const std::uint64_t position = address - *m_firstAddress;
        if (m_repeatMark && address >= *m_firstAddress) {
            if (position > limits::expansionBytes) {
                return TextError{start, Tr::tr("the repeated lines expand beyond the limit of 1 GiB"),
                                 codes::overLimit};
            }
            repeatRowUpTo(position);
        }
        if (position != m_bytes.size()) {
            return TextError{start, Tr::tr("the offset should be %1 here, so bytes or lines are missing or too many")
                                        .arg(hexOffset(*m_firstAddress + m_bytes.size()))};
        }
        const auto afterAddress = static_cast<std::size_t>(end - m_text.data());
        return readGroups(skipSpaces(m_text, afterAddress + (ascii::at(m_text, afterAddress) == ':' ? 1 : 0)));
    }

    void repeatRowUpTo(std::uint64_t position)
    {
        const std::size_t start = m_bytes.size() - m_lastRow;
        const std::size_t rows = position > m_bytes.size() ? (position - start) / m_lastRow : 1;
        m_bytes.resize(start + (rows * m_lastRow));
        const std::span run = std::span(m_bytes).subspan(start);
        for (std::size_t filled = m_lastRow; filled < run.size(); filled *= 2) {
            std::ranges::copy(run.first(std::min(filled, run.size() - filled)), run.subspan(filled).begin());
        }
        m_repeatMark.reset();
    }

    /// The column of characters starts with a bar, or after a gap that is wider than any between groups.
    Result<void, TextError> readGroups(std::size_t offset)
    {
        const std::size_t rowStart = m_bytes.size();
        const std::size_t widestGap = m_isXxd ? 1 : 2;
        while (offset < m_text.size() && !ascii::isBlank(m_text[offset]) && m_text[offset] != '|') {
            const std::size_t end = ascii::skipWhile(m_text, offset, [](char c) { return !ascii::isBlank(c); });
            const auto group = decodeBase(m_text.substr(offset, end - offset), Base::Hex, {.anyAlphabet = true});
            if (!group) {
                return TextError{offset + group.error().offset, group.error().message};
            }
            append(m_bytes, *group);
            offset = skipSpaces(m_text, end);
            if (offset - end > widestGap || (!m_isXxd && m_bytes.size() - rowStart == dumpRowBytes)) {
                break;
            }
        }
        m_lastRow = m_bytes.size() - rowStart;
        return {};
    }

    std::string_view m_text;
    bool m_isXxd;
    ByteVector m_bytes;
    std::optional<std::uint64_t> m_firstAddress;
    std::size_t m_lastRow = 0;
    std::optional<std::size_t> m_repeatMark;
};

void writeDumpAddress(Offset offset, Sink& sink)
{
    sink.writeText(hexOffset(offset, 8).mid(2));
}

void writeDumpRow(Bytes row, Sink& sink, bool xxd)
{
    sink.put(xxd ? ':' : ' ');
    for (std::size_t column = 0; column < dumpRowBytes; ++column) {
        sink.write(!xxd && column == dumpRowBytes / 2 ? " " : "");
        sink.write(xxd && column % 2 == 1 ? "" : " ");
        if (column < row.size()) {
            sink.writeHex(row.subspan(column, 1));
        } else {
            sink.write("  ");
        }
    }
    sink.write(xxd ? "  " : "  |");
    for (const Byte byte : row) {
        sink.put(byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.');
    }
    sink.write(xxd ? "" : "|");
}

/// As the two programs write by default.
template <Form Dump>
Status writeDump(Bytes bytes, const TextLayout& /*layout*/, MemorySink& sink)
{
    const bool xxd = Dump == Form::XxdDump;
    const auto rowAt = [bytes](Offset offset) {
        return bytes.subspan(offset, std::min<std::size_t>(dumpRowBytes, bytes.size() - offset));
    };
    bool repeating = false;
    for (Offset offset = 0; offset < bytes.size() && !sink.stopped(); offset += dumpRowBytes) {
        const bool repeats = !xxd && offset != 0 && std::ranges::equal(rowAt(offset), rowAt(offset - dumpRowBytes));
        if (repeats) {
            sink.write(repeating ? "" : "\n*");
        } else {
            sink.write(offset == 0 ? "" : "\n");
            writeDumpAddress(offset, sink);
            writeDumpRow(rowAt(offset), sink, xxd);
        }
        repeating = repeats;
    }
    if (!xxd && !bytes.empty()) {
        sink.put('\n');
        writeDumpAddress(bytes.size(), sink);
    }
    return {};
}

template <Form Dump>
TextCodec dumpCodec(int rank)
{
    return {.rank = rank,
            .isMarked = [](std::string_view text) { return dumpFormOf(text) == Dump; },
            .family = Form::Hex,
            .decode = [](const TextToDecode& input) { return asDecoding(DumpReader(input.text).run()); },
            .encode = writeDump<Dump>};
}

} // namespace

FormEntry xxdDumpForm()
{
    return {.name = QT_TRANSLATE_NOOP("cbor", "an xxd dump"), .text = dumpCodec<Form::XxdDump>(200)};
}

/// The dumps of hexdump -C and of Wireshark.
FormEntry canonicalDumpForm()
{
    return {.name = QT_TRANSLATE_NOOP("cbor", "a hex dump"), .text = dumpCodec<Form::CanonicalDump>(300)};
}

} // namespace cbor
