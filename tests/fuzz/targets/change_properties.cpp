#include "tests/fuzz/targets/change_properties.h"

#include "codec/core/base/sink.h"
#include "codec/core/item/value.h"
#include "codec/editing/planners/reencode.h"
#include "codec/editing/planners/structure.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/check.h"

namespace cbor::fuzz {
namespace {

/// Changes a member of the item if it has any, or else replaces it.
EditPlanner choosePlanner(const Item& item, Choices& choices)
{
    const std::uint64_t members = item.isContainer() ? item.count() : 0;
    const std::uint64_t action = choices.below(members > 0 ? 5 : 2);
    const std::uint64_t index = choices.below(std::max<std::uint64_t>(members, 1));
    return [action, index](const Trail& trail) -> Result<Edit> {
        switch (action) {
        case 0:
            return replaceBytes(trail, {0x07});
        case 1:
            return replaceBytes(trail, {0x82, 0x65, 'f', 'r', 'e', 's', 'h', 0x01});
        case 2:
            return removeMember(trail, index);
        case 3:
            return duplicateMember(trail, index);
        default:
            return moveMember(trail, index, 0);
        }
    };
}

Result<SourcePtr> editedSource(const SourcePtr& source, const Route& route, const ReadOptions& options, EditScope scope,
                               const EditPlanner& planner, Verdict& verdict)
{
    const Result<Edit> edit = planEdit(openTop(source, options), route, options, scope, planner);
    if (!edit) {
        verdict.expectSentence(edit.error().sentence());
        return edit.error();
    }
    SourcePtr edited = Source::own(applied(source->buffer(), *edit));
    verdict.expect(edited->isWellFormed() || edited->index().fault->code == FaultCode::TooDeep,
                   "an edit keeps a document well-formed");
    return edited;
}

void editAnywhere(const SourcePtr& source, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    const Item top = openTop(source, options);
    const Route route = choices.route(top);
    const EditPlanner planner = choosePlanner(follow(top, route, options).back().item, choices);
    static_cast<void>(editedSource(source, route, options, EditScope::ThisPlace, planner, verdict));
}

void editOnePlace(const SourcePtr& source, const SourcePtr& flat, const ReadOptions& options, Choices& choices,
                  Verdict& verdict)
{
    const Item top = openTop(source, options);
    Route route = choices.route(top);
    route.resize(route.size() - (!route.empty() && choices.oneIn(2) ? 1 : 0));
    const EditPlanner planner = choosePlanner(follow(top, route, options).back().item, choices);
    verdict.expect(!sharingOf(top, route, options).isShared || mayBeShared(top, route, options),
                   "the quick test finds all that is shared");
    static_cast<void>(editedSource(source, route, options, EditScope::SharedEntry, planner, verdict));
    const ReadOptions asStored{.expand = false, .dialects = options.dialects};
    editAnywhere(source, asStored, choices, verdict);

    const auto edited = editedSource(source, route, options, EditScope::ThisPlace, planner, verdict);
    const Result<Edit> plain = planner(follow(Item::top(flat), route, asStored));
    if (!edited || !plain || !(*edited)->isWellFormed()) {
        return;
    }
    const Item expected = Item::top(Source::own(applied(flat->buffer(), *plain)));
    const Item value = openTop(*edited, options);
    verdict.expect(canonicalBytes(value, 4 * outputCap) == canonicalBytes(expected, 4 * outputCap),
                   "an edit changes one place only",
                   notationText(Item::top(*edited), 300) + " is not " + notationText(expected, 300));
}

QString resultsOfPasses(const SourcePtr& source, const ReadOptions& options)
{
    const CheckReport report = checkSource(source, options);
    QStringList lines;
    for (const Finding& finding : report.findings.listed()) {
        lines.append(QString::number(finding.range().begin) + u' ' + finding.sentence());
    }
    // Findings at one offset come in no set order.
    lines.sort();
    lines.append(QString::number(report.findings.count(Severity::Error)));
    MemorySink notation;
    const Status written = writeNotation(Item::top(source), notation, {.read = options});
    lines.append(notation.text() + (written ? QString() : written.error().sentence()));
    const Result<ByteVector> bytes = unpacked(source, options);
    lines.append(bytes ? QString::fromLatin1(toByteArray(*bytes).toHex()) : bytes.error().sentence());
    return lines.join(u';');
}

} // namespace

void unpackAndEdit(const SourcePtr& source, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    const Item top = openTop(source, options);
    Result<ByteVector> bytes = unpacked(source, options);
    if (!bytes) {
        verdict.expectSentence(bytes.error().sentence());
        editAnywhere(source, options, choices, verdict);
        return;
    }
    const Result<HugeCount> size = expandedSize(top);
    verdict.expect(size && size->exact() == bytes->size(), "unpacking writes the size that was measured");
    const SourcePtr flat = Source::own(std::move(*bytes));
    if (verdict.expect(flat->isWellFormed(), "unpacking gives well-formed CBOR") &&
        verdict.expect(sameValue(top, Item::top(flat)), "unpacking keeps the value")) {
        editOnePlace(source, flat, options, choices, verdict);
    }
}

void compareWithGeneralPace(const SourcePtr& source, const ReadOptions& options, Verdict& verdict)
{
    const QString quick = resultsOfPasses(source, options);
    ReadOptions general = options;
    general.pace = Pace::General;
    const QString expected = resultsOfPasses(source, general);
    verdict.expect(quick == expected, "the pace changes no result", quick.left(280) + " is not " + expected);
}

void packAndUnpack(const SourcePtr& source, Choices& choices, Verdict& verdict)
{
    const auto layout = static_cast<PackedLayout>(choices.below(static_cast<unsigned>(PackedLayout::Draft19) + 1));
    Result<ByteVector> packed = pack(source, layout);
    if (!packed) {
        verdict.expectSentence(packed.error().sentence());
        return;
    }
    verdict.expect(packed->size() <= source->buffer().size(), "packing does not add bytes");
    const Result<ByteVector> again = unpacked(Source::own(std::move(*packed)), {.dialects = {.packed = layout}});
    verdict.expect(again && std::ranges::equal(*again, source->buffer()), "unpacking undoes packing",
                   dialectName(layout));
}

void reencodeTwice(const SourcePtr& source, Choices& choices, Verdict& verdict)
{
    const auto encoding = static_cast<Encoding>(choices.below(static_cast<unsigned>(Encoding::Dcbor) + 1));
    const Findings departures = strictFindings(source, {encoding}, Progress::unwatched());
    for (const Finding& finding : departures.listed()) {
        verdict.expectSentence(finding.sentence());
    }
    const Result<ByteVector> once = reencode(Item::top(source), encoding);
    if (!once) {
        verdict.expectSentence(once.error().sentence());
        return;
    }
    const Item result = Item::top(Source::own(*once));
    const Result<ByteVector> twice = reencode(result, encoding);
    verdict.expect(twice && *twice == *once, "re-encoding twice changes nothing more");
    verdict.expect(rulesOf(encoding).floats != FloatRule::Shortest || judgeEncoding(result).preferred,
                   "re-encoding gives preferred encoding");
    const Findings left = strictFindings(result.source(), {encoding}, Progress::unwatched());
    for (const Finding& finding : left.listed()) {
        const std::string_view code = finding.problem.code().name;
        verdict.expect(code.starts_with("excluded-") || code == "leftover", "re-encoding leaves only what it must",
                       finding.sentence());
    }
}

} // namespace cbor::fuzz
