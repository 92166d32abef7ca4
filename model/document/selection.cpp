#include "model/document/selection.h"

#include "model/document/document.h"

namespace cbor {

Selection::Selection(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::aboutToChange, this, [this] {
        m_formerOffset = item().site().offset();
        m_formerlyExpanded = m_document.readOptions().expand;
    });
    connect(&document, &Document::itemsExpired, this, [this] {
        m_trail.clear();
        m_members.reset();
    });
    connect(&document, &Document::settled, this, &Selection::followDocument);
}

const Trail& Selection::trail() const
{
    if (!m_trail.empty()) {
        return m_trail;
    }
    m_trail = follow(m_document.top(), m_route, m_document.readOptions());
    if (const Item last = m_trail.back().item;
        m_trail.size() <= m_route.size() && last.isContainer() && last.count() > 0) {
        m_trail.push_back({last.child(last.slotCount() - 1), last.slotCount() - 1});
    }
    m_trail = rowTrail(std::move(m_trail));
    return m_trail;
}

bool Selection::standsFor(const Route& route) const
{
    return routeOf(rowTrail(follow(m_document.top(), route, m_document.readOptions()))) == routeOf(trail());
}

GuidePtr Selection::guide() const
{
    return guideAlong(trail(), m_document.guide());
}

void Selection::select(const Route& route, QObject* origin, std::optional<ByteRange> focus)
{
    m_route = route;
    m_focus = focus;
    m_members.reset();
    m_trail.clear();
    emit changed(origin);
}

void Selection::selectMembers(Route container, MemberSet members, const Route& route, QObject* origin,
                              std::optional<ByteRange> focus)
{
    m_route = route;
    m_focus = focus;
    m_container = std::move(container);
    m_members = std::move(members);
    m_trail.clear();
    emit changed(origin);
}

Trail Selection::containerTrail() const
{
    return follow(m_document.top(), m_container, m_document.readOptions());
}

void Selection::selectBytes(ByteRange bytes, QObject* origin)
{
    select(routeOf(trailAt(m_document.top(), bytes.begin, m_document.readOptions(), m_document.guide())), origin,
           bytes);
}

void Selection::followDocument()
{
    const DocumentChange& change = m_document.lastChange();
    const std::uint64_t size = m_document.bytes().size();
    if (change.route) {
        select(*change.route);
    } else if (!change.moves.empty()) {
        const ByteRange written = change.moves.back().after;
        selectBytes(m_focus ? ByteRange{std::min(m_focus->begin, size), std::min(m_focus->end, size)} : written);
    } else if (m_formerlyExpanded != m_document.readOptions().expand) {
        select(routeOf(trailAt(m_document.top(), m_formerOffset, m_document.readOptions(), m_document.guide())));
    } else {
        select(Route(m_route), nullptr, m_focus && m_focus->end <= size ? m_focus : std::nullopt);
    }
}

} // namespace cbor
