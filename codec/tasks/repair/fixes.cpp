#include "codec/tasks/repair/fixes.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/codes.h"
#include "codec/core/wire/float.h"
#include "codec/editing/planners/heads.h"
#include "codec/editing/planners/reencode.h"
#include "codec/editing/planners/structure.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/tasks/check/codes.h"
#include "codec/tasks/check/duplicate_keys.h"
#include "codec/tasks/repair/salvage.h"

#include <algorithm>

namespace cbor {
namespace {

/// Where a finding is.
struct FindingSite {
    FindingSite(const Finding& finding, const StoredDocument& document)
        : document(document),
          severity(finding.severity),
          range(finding.range()),
          trail(trailAt(document.top, range.begin, document.options, document.guide))
    {
    }

    [[nodiscard]] const Item& item() const { return trail.back().item; }

    /// A fix that runs a planner for the item at which the first `steps` of the trail end.
    [[nodiscard]] Fix fix(QString title, QString account, std::size_t steps, EditPlanner planner) const
    {
        Route route = routeOf(trail);
        route.resize(steps - 1);
        return {std::move(title), std::move(account),
                [top = document.top, options = document.options, route, planner = std::move(planner)] {
                    return planEdit(top, route, options, EditScope::SharedEntry, planner);
                }};
    }

    /// A fix that makes these splices within that item.
    [[nodiscard]] Fix splicing(QString title, QString account, std::size_t steps, Edit edit) const
    {
        return fix(std::move(title), std::move(account), steps,
                   [edit = std::move(edit)](const Trail& target) { return withEnclosingLengths(target, edit); });
    }

    const StoredDocument& document;
    Severity severity;
    ByteRange range;
    Trail trail;
};

/// The source whose fault a finding reports, and how to change that source.
struct FaultySource {
    SourcePtr source;
    /// The step of the trail that is the top of the source.
    std::size_t step = 0;

    [[nodiscard]] Fix splicing(const FindingSite& site, QString title, QString account, Edit edit) const
    {
        if (step > 0) {
            return site.splicing(std::move(title), std::move(account), step + 1, std::move(edit));
        }
        // References only lead backwards, so none that stays needs what is dropped from the end.
        return {std::move(title), std::move(account), [edit = std::move(edit)] { return Result<Edit>(edit); }};
    }
};

std::optional<FaultySource> faultySourceAt(const FindingSite& site)
{
    for (std::size_t step = 0; step < site.trail.size(); ++step) {
        const SourcePtr& source = site.trail[step].item.source();
        const auto& fault = source->index().fault;
        // What is nested beyond the limit may be valid, and is not given up.
        if (fault && fault->range == site.range && fault->code != FaultCode::TooDeep &&
            source->sharesBufferWith(*site.document.top.source())) {
            return FaultySource{source, step};
        }
    }
    return std::nullopt;
}

std::optional<Fix> keepWhatDecodes(const FindingSite& site)
{
    const auto faulty = faultySourceAt(site);
    if (!faulty) {
        return std::nullopt;
    }
    const StoredDocument& document = site.document;
    const ByteRange whole = faulty->source->range();
    Salvage kept = salvage(faulty->source, trailAt(document.top, whole.end - 1, document.options, document.guide));
    if (kept.dropped == whole) {
        return std::nullopt;
    }
    const QString account = kept.account();
    return faulty->splicing(site, Tr::tr("Keep What Decodes"), account, std::move(kept.edit));
}

/// Bytes behind a message often decode in part, as items that nobody wrote. A sequence of like items is not meant.
std::optional<Fix> removeTrailingBytes(const FindingSite& site)
{
    const auto faulty = faultySourceAt(site);
    if (!faulty) {
        return std::nullopt;
    }
    const Item first = Item::sequence(faulty->source).child(0);
    const ByteRange rest{first.range().end, faulty->source->range().end};
    if (!first.isComplete() || !first.head().hasSlots() || rest.size() > first.range().size()) {
        return std::nullopt;
    }
    const Salvage cut{{{rest, {}}}, rest};
    return faulty->splicing(site, Tr::tr("Remove Trailing Bytes"), cut.account(), cut.edit);
}

/// Removes the entry that `choose` picks, given the map and the slot of the duplicate key.
std::optional<Fix> removeEntry(const FindingSite& site, QString title,
                               Result<std::uint64_t> (*choose)(const Item& map, std::uint64_t slot))
{
    const std::uint64_t slot = site.trail.back().slot;
    if (enclosingMap(site.trail) == nullptr || slot % 2 != 0 || site.item().range() != site.range) {
        return std::nullopt;
    }
    return site.fix(std::move(title), Tr::tr("removed one of the two entries"), site.trail.size() - 1,
                    [slot, choose](const Trail& map) -> Result<Edit> {
                        const Result<std::uint64_t> chosen = choose(map.back().item, slot);
                        return chosen ? removeMember(map, *chosen / 2) : chosen.error();
                    });
}

std::optional<Fix> removeThisEntry(const FindingSite& site)
{
    return removeEntry(site, Tr::tr("Remove This Entry"),
                       [](const Item& /*map*/, std::uint64_t slot) { return Result<std::uint64_t>(slot); });
}

Result<std::uint64_t> slotOfEarlierKey(const Item& map, std::uint64_t slot)
{
    std::optional<std::uint64_t> earlier;
    Progress search;
    findDuplicateKeys(map, search, [&](const DuplicateKey& duplicate) {
        if (duplicate.slot == slot) {
            earlier = map.slotAt(duplicate.firstOffset);
            search.cancel();
        }
    });
    if (!earlier) {
        return Problem(codes::notApplicable,
                       Tr::tr("the earlier key is only the same through a reference; remove its entry in the tree"));
    }
    return *earlier;
}

std::optional<Fix> removeEarlierEntry(const FindingSite& site)
{
    return removeEntry(site, Tr::tr("Remove the Earlier Entry"), &slotOfEarlierKey);
}

/// The head may be that of a chunk, which is no item.
std::optional<Fix> shortenHead(const FindingSite& site)
{
    const Bytes written = slice(site.document.top.source()->buffer(), site.range);
    const std::optional<Head> head = readHead(written);
    if (!head || head->size() != written.size() || head->isIndefinite() || isShortest(*head)) {
        return std::nullopt;
    }
    const Head shortest =
        head->isFloat() ? shortestFloat(doubleBits(*head)) : shortestHead(head->major, head->argument);
    return site.splicing(head->isFloat() ? Tr::tr("Shorten the Float") : Tr::tr("Shorten the Head"),
                         Tr::tr("saved %1").arg(byteCount(head->size() - shortest.size())), site.trail.size(),
                         {{site.range, encodeHead(shortest)}});
}

std::optional<Fix> makeDefinite(const FindingSite& site)
{
    const Item& item = site.item();
    if (item.offset() != site.range.begin || !item.head().isIndefinite() || !item.isComplete()) {
        return std::nullopt;
    }
    return site.fix(Tr::tr("Give It a Definite Length"), Tr::tr("wrote the length into the head"), site.trail.size(),
                    [](const Trail& trail) {
                        const Item& target = trail.back().item;
                        return changeWidth(trail,
                                           shortestWidth(target.isString() ? target.stringSize() : target.count()));
                    });
}

/// Fixes all departures of a strict check at once: those of the document, or of one item of a framed input.
std::optional<Fix> reencodeAsChecked(const FindingSite& site)
{
    const std::optional<Encoding> encoding = site.document.encoding;
    const bool isInPart = site.document.top.isSequenceOfParts() && site.trail.size() > 1;
    const Item whole = site.trail[isInPart ? 1 : 0].item;
    // A note is about CBOR within a string, which re-encoding leaves alone.
    if (!encoding || site.severity != Severity::Error || !whole.isComplete()) {
        return std::nullopt;
    }
    return Fix{Tr::tr("Re-encode as %1").arg(encodingName(*encoding)),
               isInPart ? Tr::tr("wrote this item of the framing anew") : Tr::tr("wrote the whole document anew"),
               [whole, encoding]() -> Result<Edit> {
                   Result<ByteVector> bytes = reencode(whole, *encoding);
                   if (!bytes) {
                       return bytes.error();
                   }
                   Edit edit(1);
                   edit.front() = {whole.range(), std::move(*bytes)};
                   return edit;
               }};
}

bool isOnWholeText(const FindingSite& site)
{
    return site.item().kind() == Kind::TextString && site.item().isComplete();
}

std::optional<Fix> makeByteString(const FindingSite& site)
{
    const auto planner = [](const Trail& trail) {
        Edit edit;
        const auto retype = [&edit](const Item& string) {
            Head head = string.head();
            head.major = MajorType::ByteString;
            edit.push_back({{string.offset(), string.offset() + head.size()}, encodeHead(head)});
        };
        const Item& text = trail.back().item;
        retype(text);
        if (text.head().isIndefinite()) {
            for (const Item& chunk : text.chunks()) {
                retype(chunk);
            }
        }
        return withEnclosingLengths(trail, std::move(edit));
    };
    if (!isOnWholeText(site)) {
        return std::nullopt;
    }
    return site.fix(Tr::tr("Make It a Byte String"), Tr::tr("changed the type, and kept the content"),
                    site.trail.size(), planner);
}

std::optional<Fix> replaceInvalidBytes(const FindingSite& site)
{
    const auto planner = [](const Trail& trail) {
        constexpr std::string_view replacementCharacter = "\xef\xbf\xbd";
        const Payload text = trail.back().item.payload();
        ByteVector valid;
        for (Bytes rest = text.bytes(); !rest.empty();) {
            const std::size_t good = validUtf8Prefix(rest);
            append(valid, rest.first(good));
            if (good < rest.size()) {
                append(valid, asBytes(replacementCharacter));
            }
            rest = rest.subspan(std::min(good + 1, rest.size()));
        }
        return replaceContent(trail, std::move(valid));
    };
    if (!isOnWholeText(site)) {
        return std::nullopt;
    }
    return site.fix(Tr::tr("Replace the Invalid Bytes"), Tr::tr("put U+FFFD in the place of each invalid byte"),
                    site.trail.size(), planner);
}

struct Remedy {
    std::vector<ProblemCode> problems;
    /// In the order in which they are offered. Each gives nothing where it does not suit.
    std::vector<std::optional<Fix> (*)(const FindingSite&)> fixes;
};

const Remedy* remedyFor(ProblemCode code)
{
    static const std::vector<Remedy> remedies{
        {{codes::truncated, codes::reservedHead, codes::misplacedIndefinite, codes::badSimpleValue, codes::badChunk,
          codes::misplacedBreak},
         {&keepWhatDecodes, &removeTrailingBytes}},
        {{codes::duplicateKey}, {&removeThisEntry, &removeEarlierEntry}},
        {{codes::invalidUtf8}, {&makeByteString, &replaceInvalidBytes}},
        {{codes::longHead, codes::longFloat}, {&shortenHead, &reencodeAsChecked}},
        {{codes::indefiniteLength}, {&makeDefinite, &reencodeAsChecked}},
        {{codes::keyOrder, codes::longBignum, codes::shortFloat, codes::unreducedFloat, codes::unnormalizedText},
         {&reencodeAsChecked}},
    };
    const auto found = std::ranges::find_if(
        remedies, [code](const Remedy& remedy) { return std::ranges::count(remedy.problems, code) > 0; });
    return found == remedies.end() ? nullptr : &*found;
}

} // namespace

std::vector<Fix> fixesFor(const Finding& finding, const StoredDocument& document)
{
    const Remedy* const remedy = remedyFor(finding.problem.code());
    if (remedy == nullptr) {
        return {};
    }
    const FindingSite site(finding, document);
    std::vector<Fix> fixes;
    for (const auto offer : remedy->fixes) {
        if (std::optional<Fix> fix = offer(site)) {
            fixes.push_back(std::move(*fix));
        }
    }
    return fixes;
}

std::optional<Fix> salvageFor(const Finding& finding, const StoredDocument& document)
{
    const Remedy* const remedy = remedyFor(finding.problem.code());
    return remedy == remedyFor(codes::truncated) ? keepWhatDecodes({finding, document}) : std::nullopt;
}

} // namespace cbor
