#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/file_name.h"
#include "codec/core/item/value.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/notation/parse/stand_ins.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/convert/typed_value.h"
#include "codec/tasks/generate/valid_sample.h"

#include <future>

namespace cbor::cli {
namespace {

/// The operand's item as bytes that stand alone, with references only if it is all of its source and may keep them.
Result<SourcePtr> standingAlone(const Operand& operand, bool expand, Progress& progress)
{
    if (!expand && operand.source()->content() == SourceContent::Cbor) {
        return operand.source();
    }
    if (const Findings damage = operand.isFramed() && !operand.isPart() ? damageOf(*operand.source()) : Findings();
        !damage.listed().empty()) {
        return damage.listed().front().problem;
    }
    MemorySink sink;
    const Item item = expand ? operand.item() : Item::sequence(operand.source());
    const Status written = operand.isPart() || !expand
                               ? writeOutput(item, OutputForm::Cbor, {}, sink, progress).status
                               : writeUnpacked(operand.source(), operand.readOptions(), sink, progress);
    if (!written) {
        return written.error();
    }
    return Source::own(sink.takeBytes());
}

/// Applies `--encoding` and `--pack`.
Result<SourcePtr> transformed(const Operand& operand, const Options& options)
{
    ShownProgress progress(Tr::tr("encoding"));
    auto source = standingAlone(operand, options.unpack || options.at, *progress);
    const auto scanned = [](Result<ByteVector> bytes) {
        return bytes ? Result<SourcePtr>(Source::own(std::move(*bytes))) : bytes.error();
    };
    if (source && options.encoding) {
        source = scanned(reencode(Item::top(*source), *options.encoding, *progress));
        if (const QString left = source ? departuresLeft((*source)->buffer(), *options.encoding, *progress) : QString();
            !left.isEmpty()) {
            say(Tr::tr("warning: %1").arg(left));
        }
    }
    if (source && options.pack) {
        source = scanned(pack(*source, options.dialects.packed.value_or(PackedLayout::Draft19), *progress));
    }
    return source;
}

Exit writeOperand(const Operand& operand, OutputForm form, const Options& options)
{
    // The exact forms keep references unless told otherwise; the others cannot express them.
    const bool keepsReferences = isExact(form) && !options.unpack && !options.at;
    const bool isAnnotated = form == OutputForm::Notation && (options.comments || options.embedded);
    const Operand shown = keepsReferences ? operand.asStored() : operand;
    const Item item = keepsReferences && !isAnnotated ? Item::sequence(operand.source()) : shown.item();
    const OutputStyle style{{.pretty = options.pretty,
                             .guide = isAnnotated || !isExact(form) ? shown.itemGuide() : nullptr,
                             .comments = options.comments,
                             .embedded = options.embedded,
                             .read = operand.readOptions()},
                            options.slice,
                            true};
    QStringList losses;
    const Exit status = deliver(options, isBinary(form), [&](Sink& sink) {
        OutputReport report = writeOutput(item, form, style, sink, *ShownProgress::ofOutput(options));
        losses = report.losses;
        // Damage is a finding, and is listed as one.
        return report.status || item.isComplete() || sink.position() == 0 ? report.status : Problem(codes::damaged, {});
    });
    for (const QString& loss : losses) {
        say(Tr::tr("warning: %1").arg(loss));
    }
    return status;
}

Exit refuseOwnForm(const InputForm& form, const QString& cause, const Options& options)
{
    return fail(Exit::Trouble, Tr::tr("%1 cannot be written as %2 again: %3; name another file, or a form with --to")
                                   .arg(printablePath(options.output), form.name(), cause));
}

/// A text or compressed file is not replaced by binary unless --to asks for that.
Exit writeInOwnForm(const Operand& operand, OutputForm /*form*/, const Options& options)
{
    const auto content = encodeInForm(operand.source()->buffer(), operand.form());
    if (!content) {
        return refuseOwnForm(operand.form(), content.error().sentence(), options);
    }
    return deliver(options, false, [&content](Sink& sink) {
        sink.write(*content);
        return Status();
    });
}

Exit transformAndWrite(const Operand& operand, OutputForm defaultForm, Options options)
{
    const OutputForm form = options.to.value_or(defaultForm);
    const bool writesEdit = options.command == u"set" || options.command == u"sign" || options.command == u"repair";
    const Bytes written = operand.isPart() ? operand.item().storedBytes() : operand.source()->buffer();
    if (operand.form().madeStandIns && form != OutputForm::Notation && notation::holdsStandIn(written)) {
        return fail(Exit::Data, Tr::tr("nothing was written, since the input has stand-ins for data that it lacks; "
                                       "--to diag writes them as tags, which can then be converted"));
    }
    if (operand.isFramed() && writesEdit && (options.encoding || options.pack || options.unpack)) {
        return fail(Exit::Trouble, Tr::tr("%1 keeps the framing, so --encoding, --pack and --unpack do not apply; "
                                          "convert writes the items alone")
                                       .arg(options.command));
    }
    if (operand.isFramed() && writesEdit &&
        (form == OutputForm::Cbor || form == OutputForm::Hex || form == OutputForm::Base64)) {
        options.at.reset();
        return transformAndWrite(operand.unframed(), defaultForm, options);
    }
    if (operand.isFramed() && !options.framing && !options.offset && !options.length && overwritesInput(options)) {
        return fail(Exit::Trouble, Tr::tr("this would write the items without their framing over the input; name "
                                          "another file, or the framing with --framing"));
    }
    const bool asksForRewriting =
        options.to || options.pretty || options.encoding || options.pack || options.unpack || options.at;
    if (const InputForm& own = operand.form(); !asksForRewriting && !own.loss.isEmpty() && overwritesInput(options)) {
        return refuseOwnForm(own, own.loss, options);
    }
    const auto write = writesEdit && !options.to && !operand.form().isPlainCbor() && overwritesInput(options)
                           ? &writeInOwnForm
                           : &writeOperand;
    if (!options.encoding && !options.pack) {
        return write(operand, form, options);
    }
    const auto source = transformed(operand, options);
    if (!source) {
        return fail(Exit::Data, source.error().sentence());
    }
    options.unpack = false;
    options.at.reset();
    return write(operand.derived(*source), form, options);
}

/// Checks on the second core meanwhile. Findings do not make it fail.
Exit writeAndCheck(const Operand& operand, OutputForm defaultForm, const Options& options)
{
    Progress progress;
    std::future<Findings> findings = std::async(std::launch::async, [&] { return operand.check(progress); });
    const Exit status = transformAndWrite(operand, defaultForm, options);
    if (status == Exit::Trouble) {
        progress.cancel();
    } else {
        operand.sayFindings(findings.get());
    }
    return status;
}

} // namespace

Exit writeEdited(const Operand& operand, const Edit& edit, const Options& options)
{
    const auto changed = operand.edited(edit);
    return changed ? writeAndCheck(*changed, OutputForm::Cbor, options)
                   : fail(changed.error().code() == codes::outOfMemory ? Exit::Trouble : Exit::Data,
                          changed.error().sentence());
}

Exit writeChecked(const Operand& operand, const Options& options)
{
    return transformAndWrite(operand, OutputForm::Cbor, options);
}

Exit runConvert(const Options& options)
{
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    const Exit status = writeAndCheck(*operand, OutputForm::Notation, options);
    const bool damaged =
        operand->isPart() ? !operand->item().isComplete() : !damageOf(*operand->source()).listed().empty();
    return std::max(status, damaged || operand->form().damage ? Exit::Data : Exit::Fine);
}

Exit runSet(const Options& options)
{
    if (jsonpath::isQuery(options.operands.at(1))) {
        return runSetMatches(options);
    }
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    const ReadOptions& read = operand->readOptions();
    const auto trail = resolvePath(operand->top(), options.operands.at(1), read, operand->topGuide());
    if (!trail) {
        return fail(Exit::Data, trail.error().sentence());
    }
    const auto typed = readTypedValue(*trail, options.operands.at(2), read);
    if (!typed) {
        return fail(Exit::Trouble, Tr::tr("cannot read the value: %1").arg(typed.error().sentence()));
    }
    const Result<Edit> edit = planEdit(operand->top(), routeOf(*trail), read,
                                       options.shared ? EditScope::SharedEntry : EditScope::ThisPlace, typed->planner);
    if (!edit) {
        return fail(Exit::Data, edit.error().sentence());
    }
    if (typed->tagWarning) {
        say(Tr::tr("warning: %1").arg(*typed->tagWarning));
    }
    if (const auto warning = signatureWarning(*trail, read);
        warning && !trimmed(operand->source()->buffer(), *edit).empty()) {
        say(Tr::tr("warning: %1").arg(*warning));
    }
    return writeEdited(*operand, *edit, options);
}

Exit runGenerate(const Options& options)
{
    const auto schema = loadSchema(options);
    if (!schema) {
        return schema.error();
    }
    auto bytes = generateValidSample(**schema, options.rule, options.seed, options.dialects);
    if (!bytes) {
        return fail(Exit::Data, bytes.error().sentence());
    }
    return transformAndWrite(Operand::generated(std::move(*bytes), options, *schema), OutputForm::Cbor, options);
}

} // namespace cbor::cli
