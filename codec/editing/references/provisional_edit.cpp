#include "codec/editing/references/provisional_edit.h"

#include "codec/core/base/wording.h"
#include "codec/editing/references/inliner.h"
#include "codec/references/resolver/codes.h"

namespace cbor::references {
namespace {

/// What a planner made of an item: a change to it, or nothing if it changed the container instead.
using Outcome = Result<std::optional<ProvisionalEdit>>;

Outcome changedContainer()
{
    return std::optional<ProvisionalEdit>();
}

Problem dictionaryFailure()
{
    return {codes::dictionaryEntry, Tr::tr("this value comes from the dictionary, which is not part of the document")};
}

/// Runs a planner. A tag that it puts before the item takes in the item's head, so that it counts as a change to the
/// item and not as a new neighbour.
Result<Edit> runPlanner(const EditPlanner& planner, const Trail& trail)
{
    Result<Edit> edit = planner(trail);
    const Item& item = trail.back().item;
    if (edit && edit->size() == 1 && item.kind() <= Kind::Float) {
        Splice& splice = edit->front();
        const auto head = readHead(splice.bytes);
        if (splice.range == ByteRange{item.offset(), item.offset()} && head && head->major == MajorType::Tag &&
            head->size() == splice.bytes.size()) {
            splice.range.end += item.head().size();
            appendHead(splice.bytes, item.head());
        }
    }
    return edit;
}

class ExpandedPlanner {
public:
    ExpandedPlanner(Evaluator& evaluator, std::span<const Stop> stops, EditScope scope, const EditPlanner& planner)
        : m_evaluator(evaluator),
          m_source(evaluator.resolver()->root()->source),
          m_stops(stops),
          m_last(stops.size() - 1),
          m_scope(scope),
          m_planner(planner)
    {
    }

    Result<ProvisionalEdit> run()
    {
        const std::size_t anchor = anchorStop();
        const Outcome ofValue = changeValue(anchor);
        if (ofValue && *ofValue) {
            return **ofValue;
        }
        Result<ProvisionalEdit> ofPlace = changePlace(anchor);
        // A planner that refuses the value may yet suit its place. It must not get to alter the reference instead.
        if (!ofValue && (!ofPlace || m_alteredReference)) {
            return ofValue.error();
        }
        return ofPlace;
    }

private:
    /// The innermost stop whose bytes may be changed.
    [[nodiscard]] std::size_t anchorStop() const
    {
        std::size_t stop = m_scope == EditScope::SharedEntry ? m_last : 0;
        while (stop < m_last && !m_stops[stop].borrowsValue() && !m_stops[stop + 1].detached) {
            ++stop;
        }
        return stop;
    }

    /// Where a new value for a stop is written.
    [[nodiscard]] const StoredPlace& destination(std::size_t stop) const
    {
        const Stop& at = m_stops[stop];
        return m_scope == EditScope::SharedEntry && !at.resolution.flaw ? at.resolution.place : at.own;
    }

    Outcome changeValue(std::size_t anchor)
    {
        const Resolution& resolution = m_stops[m_last].resolution;
        const StoredPlace& place = destination(anchor);
        if (place.environment->source != m_source) {
            return dictionaryFailure();
        }
        Outcome outcome = changedContainer();
        if (anchor == m_last && (resolution.flaw || (!resolution.composite && place.key() == resolution.place.key()))) {
            outcome = changeInPlace(place);
        } else {
            outcome = changeCopy(anchor, !resolution.flaw, m_last);
        }
        // In a merged map or a record, `undefined` would not be a value.
        if (anchor == m_last && m_last > 0 && m_scope == EditScope::ThisPlace && outcome && *outcome &&
            m_stops[m_last - 1].resolution.composite && m_stops[m_last - 1].resolution.kind == Kind::Map &&
            (*outcome)->edit.size() == 1 &&
            (*outcome)->edit.front().bytes == encodeHead(shortestHead(MajorType::Simple, simpleUndefined))) {
            return changeCopy(m_last - 1, !resolution.flaw, m_last);
        }
        return outcome;
    }

    Outcome changeInPlace(const StoredPlace& place)
    {
        const Result<Edit> edit = runPlanner(m_planner, storedTrail(m_source, place.offset));
        if (!edit) {
            return edit.error();
        }
        if (!edit->empty() && !isConfinedTo(*edit, place.range())) {
            return changedContainer();
        }
        return std::optional(ProvisionalEdit{*edit, place.range()});
    }

    Result<ProvisionalEdit> changePlace(std::size_t anchor)
    {
        if (anchor == m_last && m_last > 0 && m_stops[m_last - 1].resolution.composite) {
            --anchor;
        }
        if (anchor < m_last) {
            if (destination(anchor).environment->source != m_source) {
                return dictionaryFailure();
            }
            const Outcome outcome = changeCopy(anchor, false, anchor);
            if (!outcome) {
                return outcome.error();
            }
            if (*outcome) {
                return **outcome;
            }
            // The planner has gone up through tags, so those are the item that it means.
            return ExpandedPlanner(m_evaluator, m_stops.first(anchor + 1), m_scope, m_planner).changePlace(anchor);
        }
        const StoredPlace& site = m_stops[m_last].site;
        if (site.environment->source != m_source) {
            return dictionaryFailure();
        }
        Result<ProvisionalEdit> provisional = planStoredEdit(storedTrail(m_source, site.offset), m_planner);
        if (provisional) {
            noteAlteration(provisional->edit, site.range());
        }
        return provisional;
    }

    /// Writes the value of `anchor` out, and runs the planner on that copy. Its edit must stay within the stop `bound`.
    Outcome changeCopy(std::size_t anchor, bool lastAsValue, std::size_t bound)
    {
        const StoredPlace& place = destination(anchor);
        const Result<ByteVector> value = inlined(m_evaluator, m_stops.subspan(anchor), place, lastAsValue);
        if (!value) {
            return value.error();
        }

        // The copy gets neighbours, so that a planner that is after its container shows it.
        const bool inMap = anchor > 0 && m_stops[anchor - 1].resolution.kind == Kind::Map;
        const std::uint64_t ownSlot = 2 + (inMap ? m_stops[anchor].slot % 2 : 0);
        constexpr std::uint64_t scratchSlots = 6;
        ByteVector scratch = encodeHead(inMap ? shortestHead(MajorType::Map, scratchSlots / 2)
                                              : shortestHead(MajorType::Array, scratchSlots));
        for (std::uint64_t slot = 0; slot < scratchSlots; ++slot) {
            append(scratch, slot == ownSlot ? Bytes(*value) : Bytes(encodeHead(shortestHead(MajorType::Simple, slot))));
        }
        Route route{ownSlot};
        for (const Stop& stop : m_stops.subspan(anchor + 1)) {
            route.push_back(stop.slot);
        }
        const SourcePtr copy = Source::own(std::move(scratch));
        const Trail trail = follow(Item::top(copy), route, {.expand = false});
        if (!copy->isWellFormed() || trail.size() != route.size() + 1) {
            return Problem(codes::damaged,
                           Tr::tr("this place cannot be changed alone: its value is damaged or nested too deep"));
        }

        const Result<Edit> edit = runPlanner(m_planner, trail);
        if (!edit) {
            return edit.error();
        }
        if (trimmed(copy->buffer(), *edit).empty()) {
            return std::optional(ProvisionalEdit{{}, place.range()});
        }
        if (!isConfinedTo(*edit, trail[1 + bound - anchor].item.range())) {
            return changedContainer();
        }
        if (!lastAsValue) {
            noteAlteration(*edit, trail.back().item.range());
        }
        const ByteRange range = trail[1].item.range();
        const ByteVector changed = applied(copy->buffer(), *edit);
        const Offset end = range.end + static_cast<std::uint64_t>(growth(*edit));
        return std::optional(
            ProvisionalEdit{{{place.range(), toVector(slice(changed, {range.begin, end}))}}, place.range(), true});
    }

    void noteAlteration(const Edit& edit, ByteRange reference)
    {
        m_alteredReference = isConfinedTo(edit, reference) && edit.front().range != reference;
    }

    Evaluator& m_evaluator;
    SourcePtr m_source;
    std::span<const Stop> m_stops;
    std::size_t m_last;
    EditScope m_scope;
    const EditPlanner& m_planner;
    bool m_alteredReference = false;
};

} // namespace

bool isConfinedTo(const Edit& edit, ByteRange item)
{
    // Within an indefinite length, adding or removing a sibling changes no head outside the item.
    const auto altersItem = [item](const Splice& splice) {
        return splice.range.begin < item.end && splice.range.end > item.begin &&
               (splice.range != item || !splice.bytes.empty());
    };
    return std::ranges::all_of(edit, [item](const Splice& splice) { return item.contains(splice.range); }) &&
           std::ranges::any_of(edit, altersItem);
}

Result<ProvisionalEdit> planStoredEdit(const Trail& trail, const EditPlanner& planner)
{
    Result<Edit> edit = runPlanner(planner, trail);
    if (!edit) {
        return edit.error();
    }
    std::size_t step = trail.size() - 1;
    while (step > 0 && !isConfinedTo(*edit, trail[step].item.range())) {
        --step;
    }
    return ProvisionalEdit{std::move(*edit), trail[step].item.range()};
}

Result<ProvisionalEdit> planExpandedEdit(Evaluator& evaluator, std::span<const Stop> stops, EditScope scope,
                                         const EditPlanner& planner)
{
    return ExpandedPlanner(evaluator, stops, scope, planner).run();
}

} // namespace cbor::references
