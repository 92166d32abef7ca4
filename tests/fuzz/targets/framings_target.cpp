#include "codec/analysis/outline/outline_writer.h"
#include "codec/core/base/sink.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/framings/framings.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/convert/choose_framing.h"
#include "tests/fuzz/targets/common.h"

namespace cbor::fuzz {
namespace {

void expectEveryByteShown(const Frames& frames, std::uint64_t size, Verdict& verdict)
{
    Offset reached = 0;
    const auto expectNext = [&](ByteRange range) {
        verdict.expect(std::exchange(reached, range.end) == range.begin, "headers and items leave no gap");
    };
    for (std::uint64_t index = 0; index <= frames.count(); ++index) {
        const std::vector<FrameHeader> headers = frames.headersBefore(index);
        verdict.expect(headers.size() == frames.headerCountBefore(index), "headers are counted right");
        for (const FrameHeader& header : headers) {
            verdict.expectSentence(header.name + header.value);
            expectNext(header.range);
        }
        if (index < frames.count()) {
            expectNext(frames.open(index)->range());
        }
    }
    verdict.expect(reached == size, "headers and items reach the end");
}

void expectEditKeepsOtherItems(const Frames& frames, Bytes input, Choices& choices, Verdict& verdict)
{
    const std::uint64_t changed = choices.below(frames.count());
    ByteVector map{initialByte(MajorType::Map, 1), 0};
    appendString(map, MajorType::ByteString, ByteVector(choices.below(300)));
    const Result<Edit> edit = frames.withLengths({{frames.open(changed)->range(), map}});
    if (!edit) {
        verdict.expectSentence(edit.error().sentence());
        return;
    }
    const SourcePtr edited = frames.after(*edit, Source::own(applied(input, *edit)));
    const Frames& after = *Frames::of(*edited);
    bool isAsMeant = after.count() == frames.count();
    for (std::uint64_t index = 0; isAsMeant && index < frames.count(); ++index) {
        isAsMeant = std::ranges::equal(slice(edited->buffer(), after.open(index)->range()),
                                       index == changed ? Bytes(map) : slice(input, frames.open(index)->range()));
    }
    verdict.expect(isAsMeant, "an edit changes its own item only");
}

} // namespace

void fuzzFramings(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const SourcePtr plain = Source::own(toVector(input));
    if (const FramingAdvice advice = adviseFraming(*plain); advice.framing != nullptr) {
        verdict.expectSentence(advice.sentence);
    }
    const framings::CarBlocks archive = framings::carBlocks(input);
    for (const framings::CarBlock& block : archive.blocks) {
        verdict.expect(block.cid.end == block.data.begin && block.data.end <= input.size(), "a block follows its CID");
    }
    for (const Framing* const framing : allFramings()) {
        FramingChoice choice{framing};
        if (choices.oneIn(8)) {
            choice = {framing, choices.below(input.size() + 2), choices.below(input.size() + 2)};
        }
        const SourcePtr source = Frames::read(plain, choice);
        const Frames& frames = *Frames::of(*source);
        expectEveryByteShown(frames, input.size(), verdict);
        const ReadOptions options{.expand = false};
        const Item top = openTop(source, options);
        readRows(top, meaningGuide(top, options), options, verdict);
        readFindings(checkSource(source, options).findings, top, options, verdict);
        MemorySink outline(outputCap);
        static_cast<void>(writeOutline(Row::top(top, nullptr, options), options, 2, outline, Progress::unwatched()));
        if (frames.count() > 0 && frames.status()) {
            expectEditKeepsOtherItems(frames, input, choices, verdict);
        }
    }
}

} // namespace cbor::fuzz
