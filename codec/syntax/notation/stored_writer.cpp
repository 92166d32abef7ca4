#include "codec/syntax/notation/stored_writer.h"

#include "codec/core/wire/nesting.h"
#include "codec/syntax/notation/scalars.h"

#include <cstring>
#include <future>

namespace cbor {
namespace {

/// Texts up to this length are copied whole, with what follows them, and checked word by word.
constexpr std::size_t shortText = 64;

/// Has the high bit set in some byte if any byte of the word is not printable ASCII, or is a quote or a backslash.
constexpr std::uint64_t specialBytes(std::uint64_t word)
{
    constexpr std::uint64_t ones = 0x0101'0101'0101'0101U;
    return (word | (word + ones) | (word - (ones * ' ')) | ((word ^ (ones * '"')) - ones) |
            ((word ^ (ones * '\\')) - ones)) &
           (ones * 0x80);
}

/// Eight bytes behind the text must be readable.
bool isPlainAscii(const Byte* text, std::size_t size)
{
    static constexpr std::array<Byte, 16> masks{255, 255, 255, 255, 255, 255, 255, 255};
    constexpr std::uint64_t letters = 0x6161'6161'6161'6161U;
    std::uint64_t special = 0;
    std::uint64_t word = 0;
    for (; size > sizeof word; size -= sizeof word, text += sizeof word) {
        std::memcpy(&word, text, sizeof word);
        special |= specialBytes(word);
    }
    std::uint64_t mask = 0;
    std::memcpy(&word, text, sizeof word);
    std::memcpy(&mask, &masks[sizeof word - size], sizeof mask);
    return (special | specialBytes((word & mask) | (letters & ~mask))) == 0;
}

constexpr std::uint64_t portionBytes = std::uint64_t{1} << 20U;

struct OpenLevel {
    std::uint64_t slotsLeft = endlessSlots;
    char closer = 0;
};

/// Writes the text that `rest` starts with, unless it needs escapes.
bool writeShortText(Sink& sink, Bytes rest, std::size_t size)
{
    if (rest.size() < shortText + 8 || !(isPlainAscii(rest.data(), size) || needsNoEscapes(rest.first(size)))) {
        return false;
    }
    char* const out = sink.reserve(shortText + 2);
    out[0] = '"';
    std::memcpy(out + 1, rest.data(), shortText);
    out[size + 1] = '"';
    sink.commit(out + size + 2);
    return true;
}

/// Writes a string or a bignum, and returns its end; nothing for any other tag.
std::optional<Offset> writeWhole(const SourcePtr& source, Offset position, const Head& head, Sink& sink)
{
    if (head.major == MajorType::ByteString && head.width == Width::Immediate) {
        sink.write("h'");
        sink.writeHex(source->buffer().subspan(position + 1, head.argument));
        sink.put('\'');
    } else if (head.isString()) {
        writeString(Item::stored(source, position), sink);
    } else if (const auto digits = exactBignumText(Item::stored(source, position))) {
        sink.write(*digits);
    } else {
        return std::nullopt;
    }
    return source->endOf(position);
}

OpenLevel writeOpening(const Head& head, Sink& sink)
{
    if (head.major == MajorType::Tag) {
        sink.writeDecimal(head.argument);
        writeIndicator(head, sink);
        sink.put('(');
        return {1, ')'};
    }
    const bool isMap = head.major == MajorType::Map;
    sink.put(isMap ? '{' : '[');
    if (head.width != Width::Immediate && !isShortest(head)) {
        writeIndicator(head, sink);
        sink.put(' ');
    }
    return {declaredSlots(head), isMap ? '}' : ']'};
}

/// Some of the children of an array, map or sequence.
struct Portion {
    ByteRange range;
    std::uint64_t firstSlot = 0;
    bool inMap = false;
};

void writePortion(const SourcePtr& source, const Portion& portion, Sink& sink)
{
    // The state is in locals: as far as the compiler knows, any character that is written could change a member.
    const Bytes bytes = source->buffer();
    const Offset end = portion.range.end;
    Nesting<OpenLevel> nesting({endlessSlots - portion.firstSlot, portion.inMap ? '}' : ']'});
    OpenLevel& level = nesting.innermost();
    bool isFirst = portion.firstSlot == 0;
    for (Offset position = portion.range.begin; position < end && !sink.stopped();) {
        const Head head = decodeHead(&bytes[position]);
        Offset next = position + head.size();
        if (bytes[position] == breakByte) {
            level.slotsLeft = 0;
        } else {
            char* const out = sink.reserve(2);
            out[0] = level.closer == '}' && level.slotsLeft % 2 == 1 ? ':' : ',';
            out[1] = ' ';
            sink.commit(out + (std::exchange(isFirst, false) ? 0 : 2));
            --level.slotsLeft;

            const bool isShortText =
                head.major == MajorType::TextString &&
                (head.width == Width::Immediate ||
                 (head.width == Width::One && head.argument >= oneByteInfo && head.argument <= shortText));
            const bool mayBeWhole = head.isString() || head.isBignumTag();
            if (isShortText && writeShortText(sink, bytes.subspan(next), head.argument)) {
                next += head.argument;
            } else if (head.major <= MajorType::Negative || head.major == MajorType::Simple) {
                writeScalar(head, sink);
                if (head.isFloat() || head.width != shortestWidth(head.argument)) {
                    writeIndicator(head, sink);
                }
            } else if (const auto after = mayBeWhole ? writeWhole(source, position, head, sink) : std::nullopt) {
                next = *after;
            } else {
                nesting.open(writeOpening(head, sink));
                isFirst = true;
            }
        }
        nesting.closeFinished([&](const OpenLevel& finished) {
            sink.put(finished.closer);
            isFirst = false;
        });
        position = next;
    }
}

/// Cuts a container's content at checkpoints, into portions of about a megabyte.
std::vector<Portion> portionsOf(const IndexEntry& entry, ByteRange content)
{
    std::vector<Portion> portions{{content, 0, entry.major == MajorType::Map}};
    for (const Checkpoint& checkpoint : entry.checkpoints) {
        if (checkpoint.offset - portions.back().range.begin >= portionBytes) {
            portions.back().range.end = checkpoint.offset;
            portions.push_back({{checkpoint.offset, content.end}, checkpoint.slot, portions.back().inMap});
        }
    }
    return portions;
}

/// Every other portion is written to memory on the second core meanwhile.
void writePortions(const SourcePtr& source, std::span<const Portion> portions, Sink& sink)
{
    while (!portions.empty() && !sink.stopped()) {
        std::future<ByteVector> next;
        if (portions.size() > 1 && portions[1].range.size() <= 2 * portionBytes) {
            next = std::async([&source, portion = portions[1]] {
                MemorySink memory;
                writePortion(source, portion, memory);
                return memory.takeBytes();
            });
        }
        writePortion(source, portions.front(), sink);
        portions = portions.subspan(next.valid() ? 2 : 1);
        if (next.valid()) {
            sink.write(next.get());
        }
    }
}

} // namespace

void writeStoredNotation(const Item& item, Sink& sink)
{
    const SourcePtr& source = item.source();
    const ByteRange range = item.range();
    const bool isLarge = range.size() >= 2 * portionBytes && sink.room() >= range.size();
    if (isLarge && item.kind() == Kind::Sequence && item.count() > 1) {
        writePortions(source, portionsOf(source->index().top, range), sink);
    } else if (const IndexEntry* entry = isLarge ? source->entryAt(range.begin) : nullptr;
               entry != nullptr && (entry->major == MajorType::Array || entry->major == MajorType::Map)) {
        const Head head = source->headAt(range.begin);
        const char closer = writeOpening(head, sink).closer;
        writePortions(source,
                      portionsOf(*entry, {range.begin + head.size(), range.end - (head.isIndefinite() ? 1 : 0)}), sink);
        sink.put(closer);
    } else {
        writePortion(source, {range}, sink);
    }
}

} // namespace cbor
