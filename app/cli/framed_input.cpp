#include "app/cli/framed_input.h"

#include "app/cli/console.h"
#include "codec/core/base/wording.h"
#include "codec/tasks/convert/choose_framing.h"

namespace cbor::cli {

FramedInput frameInput(const OpenedInput& input, const Options& options, const QString& about)
{
    ShownProgress progress(Tr::tr("reading"));
    const SourcePtr& source = input.scanned.source;
    if (options.framing || options.offset || options.length) {
        const FramingChoice choice{framingNamed(options.framing.value_or(QString())), options.offset.value_or(0),
                                   options.length};
        SourcePtr framed = Frames::read(source, choice, *progress);
        if (choice.framing != nullptr && choice.framing->isSearch() && Frames::of(*framed)->count() == 0) {
            say(about + Tr::tr("the scan found nothing that is clearly CBOR"));
        }
        return {std::move(framed), std::nullopt};
    }
    const FramingAdvice advice =
        mayHaveFraming(options.from, input.form) ? adviseFraming(*source, *progress) : FramingAdvice();
    if (advice.framing == nullptr) {
        return {source, std::nullopt};
    }
    if (advice.isProven) {
        say(about + Tr::tr("%1; --framing none reads it as plain CBOR").arg(advice.sentence));
        return {Frames::read(source, {advice.framing}, *progress), std::nullopt};
    }
    const QString hint =
        advice.framing->isSearch() ? Tr::tr("%2; --framing %1 lists the CBOR inside") : Tr::tr("%2; try --framing %1");
    if (advice.foreign) {
        return {source, advice.foreign->within(hint, advice.framing->name())};
    }
    say(about +
        (advice.resumesAt
             ? Tr::tr("%1; try --offset %2, or --framing scan").arg(advice.sentence, hexOffset(*advice.resumesAt))
             : hint.arg(advice.framing->name(), advice.sentence)));
    return {source, std::nullopt};
}

} // namespace cbor::cli
