#include "codec/tasks/convert/output_form.h"

#include "codec/analysis/arrays/output/export.h"
#include "codec/core/base/utf8.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/base_n.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/unpack.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/forms/literals/c_array.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/annotated.h"
#include "codec/syntax/notation/scalars.h"

namespace cbor {
namespace {

Status writeInBase(const Item& item, Base base, Padding padding, Sink& sink)
{
    BaseSink encoder(sink, base, padding);
    Status status = writeExpanded(item, encoder);
    encoder.finish();
    return status;
}

Status writeAnnotated(const Item& item, Sink& sink)
{
    if (item.isPlain()) {
        // Bytes behind a fault belong to no item, but they are part of the whole.
        const ByteRange whole = item.source()->range();
        writeAnnotatedHex(*item.source(), item.offset() == whole.begin && !item.isComplete() ? whole : item.range(),
                          sink);
        return {};
    }
    MemorySink expanded;
    if (Status status = writeExpanded(item, expanded); !status) {
        return status;
    }
    const SourcePtr source = Source::own(expanded.takeBytes());
    writeAnnotatedHex(*source, source->range(), sink);
    return {};
}

/// Text without quotes or escapes, bytes as hex digits, and numbers without tags or indicators.
Status writePlainValue(const Item& outermost, Sink& sink)
{
    const Item item = outermost.untagged();
    if (const auto digits = exactBignumText(outermost)) {
        sink.write(*digits);
    } else if (item.isString()) {
        const Payload payload = item.payload();
        if (item.kind() == Kind::TextString && isUtf8(payload.bytes())) {
            sink.write(payload.bytes());
        } else {
            sink.writeHex(payload.bytes());
        }
    } else if (item.isInteger() || item.kind() == Kind::Float || item.kind() == Kind::Simple) {
        writeScalar(item.head(), sink);
    } else {
        return writeNotation(item, sink);
    }
    return {};
}

OutputReport writeAsJson(const Item& item, bool lines, const NotationStyle& style, Sink& sink)
{
    const JsonReport report = writeJson(item, sink,
                                        {.indent = style.pretty && !lines ? 2U : 0U,
                                         .lines = lines,
                                         .embeddingGuide = style.embedded ? style.guide : nullptr,
                                         .read = style.read});
    return {report.status, report.losses};
}

OutputReport writeInForm(const Item& item, OutputForm form, const OutputStyle& style, Sink& sink, Progress& progress)
{
    switch (form) {
    case OutputForm::Notation:
        return {writeNotation(item, sink, style.notation)};
    case OutputForm::Json:
    case OutputForm::JsonLines:
        return writeAsJson(item, form == OutputForm::JsonLines, style.notation, sink);
    case OutputForm::Annotated:
        return {writeAnnotated(item, sink)};
    case OutputForm::Hex:
        return {writeInBase(item, Base::Hex, Padding::Without, sink)};
    case OutputForm::Base64:
        return {writeInBase(item, Base::Base64, Padding::With, sink)};
    case OutputForm::Cbor:
        return {writeExpanded(item, sink)};
    case OutputForm::Draft00:
        return {writeDraft00(item, sink)};
    case OutputForm::Csv:
        return {exportCsv(item, style.slice, sink, progress, style.notation.guide)};
    case OutputForm::Npy:
        return {exportNpy(item, style.slice, sink, progress)};
    case OutputForm::CArray:
        return {writeCArray(item, sink)};
    case OutputForm::PlainValue:
        return {writePlainValue(item, sink)};
    }
    return {};
}

} // namespace

QStringList outputFormNames()
{
    return {"diag", "json", "jsonl", "annotated", "hex", "base64", "cbor", "cbor-00", "csv", "npy"};
}

std::optional<OutputForm> outputFormNamed(const QString& name)
{
    const qsizetype position = outputFormNames().indexOf(name);
    return position < 0 ? std::nullopt : std::optional(static_cast<OutputForm>(position));
}

bool isBinary(OutputForm form)
{
    return form == OutputForm::Cbor || form == OutputForm::Draft00 || form == OutputForm::Npy;
}

bool isExact(OutputForm form)
{
    return form != OutputForm::Json && form != OutputForm::JsonLines && form != OutputForm::Csv &&
           form != OutputForm::Npy;
}

OutputReport writeOutput(const Item& item, OutputForm form, const OutputStyle& style, Sink& sink, Progress& progress)
{
    if (Status expandable = checkExpandable(item, progress); !expandable) {
        return {expandable};
    }
    const std::uint64_t start = sink.position();
    OutputReport report = writeInForm(item, form, style, sink, progress);
    const bool endsItsLines = form == OutputForm::Annotated || form == OutputForm::Csv;
    if (style.finalLineBreak && !isBinary(form) && !endsItsLines && sink.position() > start) {
        sink.put('\n');
    }
    return report;
}

} // namespace cbor
