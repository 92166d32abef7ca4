#include "codec/syntax/notation/stored_writer.h"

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

constexpr std::uint64_t runBytes = std::uint64_t{1} << 20U;
constexpr std::uint64_t endlessItems = std::uint64_t{1} << 62U;

struct OpenLevel {
    std::uint64_t remaining = endlessItems;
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
    return {head.isIndefinite() ? endlessItems : head.argument * (isMap ? 2 : 1), isMap ? '}' : ']'};
}

/// Some of the children of an array, map or sequence.
struct Run {
    ByteRange range;
    std::uint64_t firstSlot = 0;
    bool inMap = false;
};

void writeRun(const SourcePtr& source, const Run& run, Sink& sink)
{
    // The state is in locals: as far as the compiler knows, any character that is written could change a member.
    const Bytes bytes = source->buffer();
    const Offset end = run.range.end;
    std::vector<OpenLevel> outer;
    OpenLevel level{endlessItems - run.firstSlot, run.inMap ? '}' : ']'};
    bool isFirst = run.firstSlot == 0;
    for (Offset position = run.range.begin; position < end && !sink.stopped();) {
        const Head head = decodeHead(&bytes[position]);
        Offset next = position + head.size();
        if (bytes[position] == breakByte) {
            level.remaining = 0;
        } else {
            char* const out = sink.reserve(2);
            out[0] = level.closer == '}' && level.remaining % 2 == 1 ? ':' : ',';
            out[1] = ' ';
            sink.commit(out + (std::exchange(isFirst, false) ? 0 : 2));
            --level.remaining;

            const bool isShortText = head.major == MajorType::TextString && head.argument <= shortText &&
                                     head.width == shortestWidth(head.argument);
            const bool mayBeWhole = head.isString() || (head.major == MajorType::Tag && (head.argument | 1U) == 3);
            if (isShortText && writeShortText(sink, bytes.subspan(next), head.argument)) {
                next += head.argument;
            } else if (head.major <= MajorType::Negative || head.major == MajorType::Simple) {
                writeScalar(head, sink);
                writeIndicator(head, sink);
            } else if (const auto after = mayBeWhole ? writeWhole(source, position, head, sink) : std::nullopt) {
                next = *after;
            } else {
                outer.push_back(std::exchange(level, writeOpening(head, sink)));
                isFirst = true;
            }
        }
        for (; level.remaining == 0; outer.pop_back()) {
            sink.put(level.closer);
            level = outer.back();
            isFirst = false;
        }
        position = next;
    }
}

/// Cuts a container's content at checkpoints, into runs of about a megabyte.
std::vector<Run> runsOf(const IndexEntry& entry, ByteRange content)
{
    std::vector<Run> runs{{content, 0, entry.major == MajorType::Map}};
    for (const Checkpoint& checkpoint : entry.checkpoints) {
        if (checkpoint.offset - runs.back().range.begin >= runBytes) {
            runs.back().range.end = checkpoint.offset;
            runs.push_back({{checkpoint.offset, content.end}, checkpoint.slot, runs.back().inMap});
        }
    }
    return runs;
}

/// Every other run is written to memory on the second core meanwhile.
void writeRuns(const SourcePtr& source, std::span<const Run> runs, Sink& sink)
{
    while (!runs.empty() && !sink.stopped()) {
        std::future<ByteVector> next;
        if (runs.size() > 1 && runs[1].range.size() <= 2 * runBytes) {
            next = std::async([&source, run = runs[1]] {
                MemorySink memory;
                writeRun(source, run, memory);
                return memory.takeBytes();
            });
        }
        writeRun(source, runs.front(), sink);
        runs = runs.subspan(next.valid() ? 2 : 1);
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
    const bool isLarge = range.size() >= 2 * runBytes && sink.room() >= range.size();
    if (isLarge && item.kind() == Kind::Sequence && item.count() > 1) {
        writeRuns(source, runsOf(source->index().top, range), sink);
    } else if (const IndexEntry* entry = isLarge ? source->entryAt(range.begin) : nullptr;
               entry != nullptr && (entry->major == MajorType::Array || entry->major == MajorType::Map)) {
        const Head head = source->headAt(range.begin);
        const char closer = writeOpening(head, sink).closer;
        writeRuns(source, runsOf(*entry, {range.begin + head.size(), range.end - (head.isIndefinite() ? 1 : 0)}), sink);
        sink.put(closer);
    } else {
        writeRun(source, {range}, sink);
    }
}

} // namespace cbor
