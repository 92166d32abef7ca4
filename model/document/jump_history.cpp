#include "model/document/jump_history.h"

#include "model/document/document.h"
#include "model/document/selection.h"

#include <algorithm>

namespace cbor {

JumpHistory::JumpHistory(Document& document, Selection& selection, QObject* parent)
    : QObject(parent), m_document(document), m_selection(selection)
{
    connect(&selection, &Selection::aboutToJump, this, &JumpHistory::remember);
    connect(&document, &Document::changed, this, &JumpHistory::followEdit);
    connect(&document, &Document::loaded, this, [this] {
        m_behind.clear();
        m_ahead.clear();
    });
}

JumpHistory::Visit JumpHistory::here() const
{
    return {m_selection.route(), m_selection.focus(), m_document.readOptions().expand,
            m_selection.item().site().offset()};
}

bool JumpHistory::leadsElsewhere(const std::vector<Visit>& places) const
{
    return std::ranges::any_of(places, [now = here()](const Visit& place) { return place != now; });
}

void JumpHistory::remember()
{
    constexpr std::size_t rememberedPlaces = 100;
    m_ahead.clear();
    if (Visit now = here(); m_behind.empty() || m_behind.back() != now) {
        m_behind.push_back(std::move(now));
    }
    if (m_behind.size() > rememberedPlaces) {
        m_behind.erase(m_behind.begin());
    }
}

void JumpHistory::followEdit()
{
    const DocumentChange& change = m_document.lastChange();
    if (change.moves.empty()) {
        return;
    }
    for (std::vector<Visit>* const places : {&m_behind, &m_ahead}) {
        for (Visit& place : *places) {
            place.offset = place.route.empty() ? place.offset : change.shifted(place.offset);
            place.focus.reset();
        }
    }
}

Route JumpHistory::currentRouteOf(const Visit& place) const
{
    const auto endsAtThePlace = [&place](const Trail& trail) {
        return trail.back().item.site().offset() == place.offset;
    };
    if (endsAtThePlace(follow(m_document.top(), place.route, m_document.readOptions()))) {
        return place.route;
    }
    const Trail moved = trailAt(m_document.top(), place.offset, m_document.readOptions(), m_document.guide());
    return endsAtThePlace(moved) ? routeOf(moved) : place.route;
}

void JumpHistory::travel(std::vector<Visit>& from, std::vector<Visit>& to)
{
    Visit now = here();
    const auto isHere = [&](Visit place) {
        place.route = place.expanded == now.expanded ? currentRouteOf(place) : place.route;
        return place == now;
    };
    while (!from.empty() && isHere(from.back())) {
        from.pop_back();
    }
    if (from.empty()) {
        return;
    }
    const Visit place = std::move(from.back());
    from.pop_back();
    to.push_back(std::move(now));
    if (ReadOptions options = m_document.readOptions();
        std::exchange(options.expand, place.expanded) != place.expanded) {
        m_document.setReadOptions(std::move(options));
    }
    m_selection.select(currentRouteOf(place), nullptr, place.focus);
}

} // namespace cbor
