#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/dumps/messages.h"
#include "codec/syntax/forms/dumps/row.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>

namespace cbor {
namespace {

constexpr std::size_t dumpRowBytes = 16;

/// Whether the second line's offset is that of the first plus the first line's bytes.
bool offsetsAddUp(const dump::Row& first, std::string_view secondLine)
{
    const std::optional<dump::RowOffset> second = dump::leadingOffset(secondLine);
    const auto addsUp = [&](std::size_t base) {
        return first.offset->values[base] && second->values[base] == *first.offset->values[base] + first.bytes.size();
    };
    return second && first.bytes.size() >= 4 && second->digitCount >= 4 && (addsUp(0) || addsUp(1) || addsUp(2));
}

/// Form::XxdDump or Form::CanonicalDump if the text starts with an offset. Many such texts would also do as plain hex.
std::optional<Form> dumpFormOf(std::string_view text)
{
    constexpr std::size_t longestStart = 2048;
    constexpr std::size_t odDigits = 7;
    text = text.substr(ascii::skipBlanksAndHashComments(text, 0), longestStart);
    const auto takeLine = [&text] {
        const std::string_view line = text.substr(0, ascii::lineEnd(text, 0));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        return line.substr(0, line.find_last_not_of(" \t\r") + 1);
    };
    const std::string_view line = takeLine();
    const std::optional<dump::RowOffset> offset = dump::leadingOffset(line);
    if (!offset || offset->digitCount < 2) {
        return std::nullopt;
    }
    const std::size_t digits = offset->digitCount;
    const std::size_t end = ascii::skipWhile(line, 0, ascii::isLetterOrDigit);
    const bool isPrefixed = end > digits;
    if (!isPrefixed && digits >= 4 && line.substr(end).starts_with(": ") && (offset->isZero() || digits >= odDigits)) {
        // Time stamps and tags look like this too, but then no group follows.
        const std::size_t group = ascii::skipBlanks(line, end + 1);
        return ascii::isHexDigit(ascii::at(line, group + 1)) && ascii::isHexDigit(line[group])
                   ? std::optional(Form::XxdDump)
                   : std::nullopt;
    }
    if (digits == odDigits && offset->isZero() && ascii::at(line, end) == ' ') {
        return Form::CanonicalDump;
    }
    const std::optional<dump::Row> row = dump::findRow(line, nullptr);
    if (!row || !row->offset || row->offset->position != 0) {
        return std::nullopt;
    }
    const bool hasColon = offset->hasColon && line.find(':', row->start) >= row->end;
    const bool standsApart =
        row->groupBytes == 1 && digits >= 4 &&
        (line.find('|') < line.find('#') || (offset->isZero() && (row->start - end >= 2 || digits >= 6)) ||
         (isPrefixed && row->digits == dump::Digits::Hex && row->start - end >= 2));
    const bool isDump =
        (hasColon && offset->isAddress) || standsApart || row->isConfirmed() || offsetsAddUp(*row, takeLine());
    return isDump ? std::optional(Form::CanonicalDump) : std::nullopt;
}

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
            .decode = [](const TextToDecode& input) { return dump::readMessages(input, true); },
            .encode = writeDump<Dump>};
}

} // namespace

FormEntry xxdDumpForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "an xxd dump"), .text = dumpCodec<Form::XxdDump>(200)};
}

/// Any other dump that starts with an offset. It is written as by hexdump -C.
FormEntry canonicalDumpForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a hex dump"), .text = dumpCodec<Form::CanonicalDump>(300)};
}

FormEntry logForm()
{
    const auto decode = [](const TextToDecode& input) {
        return startsAsValues(input.text) ? notThisForm() : dump::readMessages(input, false);
    };
    return {.name = QT_TRANSLATE_NOOP("Tr", "hex in a log or dump"),
            .text = TextCodec{.rank = 1100, .isSearch = true, .family = Form::Hex, .decode = decode}};
}

} // namespace cbor
