#include "tests/fuzz/targets/wire_properties.h"

#include "codec/core/item/walk.h"
#include "codec/core/wire/scanner.h"

#include <QCborStreamReader>

namespace cbor::fuzz {
namespace {

/// Reads a string without looking at its content, since invalid UTF-8 is well-formed.
bool skipStringWithQt(QCborStreamReader& reader, QByteArray& scratch)
{
    QCborStreamReader::StringResultCode status = QCborStreamReader::Ok;
    while (status == QCborStreamReader::Ok) {
        status = reader.readStringChunk(scratch.data(), scratch.size()).status;
    }
    return status == QCborStreamReader::EndOfString;
}

/// Qt reads one item, so a sequence is handed over as the content of an array of indefinite length.
bool isWellFormedForQt(Bytes sequence)
{
    const QByteArray array = '\x9f' + toByteArray(sequence) + '\xff';
    QByteArray scratch(array.size(), '\0');
    QCborStreamReader reader(array);
    bool sound = reader.enterContainer();
    while (sound && reader.lastError() == QCborError::NoError && reader.containerDepth() > 0) {
        if (!reader.hasNext()) {
            sound = reader.leaveContainer();
        } else if (reader.isContainer()) {
            sound = reader.enterContainer();
        } else {
            sound = reader.isString() || reader.isByteArray() ? skipStringWithQt(reader, scratch) : reader.next();
        }
    }
    return sound && reader.lastError() == QCborError::NoError && reader.currentOffset() == array.size();
}

/// Everything that readers can learn from an index.
struct IndexFacts {
    std::vector<std::uint64_t> facts;

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot)
    {
        // Each fact takes a walk, so all of them together would be quadratic.
        constexpr std::size_t mostFacts = 1000;
        const Offset byRandomAccess = parent != nullptr ? parent->child(slot).offset() : item.offset();
        facts.insert(facts.end(), {item.offset(), byRandomAccess, item.range().end, item.slotCount(), item.stringSize(),
                                   item.isComplete() ? 1U : 0U});
        return facts.size() < mostFacts ? Visit::Children : Visit::Stop;
    }
    void leave(const Item& /*item*/) {}
};

std::vector<std::uint64_t> factsOf(Bytes bytes, Index index)
{
    IndexFacts reader{{index.itemCount, index.soundEnd}};
    if (const auto& fault = index.fault) {
        reader.facts.insert(reader.facts.end(),
                            {static_cast<std::uint64_t>(fault->code), fault->range.begin, fault->range.end});
    }
    walk(Item::sequence(std::make_shared<const Source>(bytes, std::move(index), nullptr)), reader);
    return reader.facts;
}

ByteRange shortRangeIn(Bytes bytes, Choices& choices)
{
    constexpr std::uint64_t longest = 6;
    const Offset begin = choices.below(bytes.size() + 1);
    return {begin, begin + choices.below(std::min(bytes.size() - begin, longest) + 1)};
}

} // namespace

void compareWithQt(const Source& source, Verdict& verdict)
{
    // Qt's stream reader has no limit on nesting.
    if (const auto& fault = source.index().fault; !fault || fault->code != FaultCode::TooDeep) {
        verdict.expect(source.isWellFormed() == isWellFormedForQt(source.buffer()), "Qt agrees on well-formedness",
                       source.isWellFormed() ? "we accept" : "we refuse");
    }
}

void compareScans(Bytes input, Choices& choices, Verdict& verdict)
{
    const std::uint64_t stride = std::uint64_t{4} << choices.below(4);
    Scanner portions(0, stride);
    const Bytes start = input.first(choices.below(input.size() + 1));
    portions.advance(start);
    factsOf(start, portions.snapshot(start));
    while (!portions.advance(input, 2 * stride)) {
    }
    const auto before = std::make_shared<const Index>(portions.finish(input));
    verdict.expect(factsOf(input, *before) ==
                       factsOf(input, scan(input, {0, input.size()}, Scanner::defaultStride, Pace::General)),
                   "pace, strides and portions do not change what is read");

    const Edit edit{{shortRangeIn(input, choices), toVector(slice(input, shortRangeIn(input, choices)))}};
    const ByteVector edited = applied(input, edit);
    verdict.expect(std::ranges::equal(applied(edited, inverse(input, edit)), input), "undo restores the bytes");
    Scanner again(0, stride);
    again.reuse(before, edit);
    again.advance(edited);
    verdict.expect(factsOf(edited, again.finish(edited)) == factsOf(edited, scan(edited, {0, edited.size()})),
                   "a reused index equals a fresh one");
}

} // namespace cbor::fuzz
