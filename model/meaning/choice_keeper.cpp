#include "model/meaning/choice_keeper.h"

#include "codec/meaning/protocols/meaning.h"
#include "model/document/document.h"

namespace cbor {

namespace {

/// The route of the outermost item that starts at an offset.
std::optional<Route> routeOfItemAt(const Document& document, Offset offset, const Interpretations& interpretations)
{
    const ReadOptions& options = document.readOptions();
    Trail trail = trailAt(document.top(), offset, options, meaningGuide(document.top(), options, interpretations));
    const auto step = std::ranges::find_if(trail, [offset](const Step& candidate) {
        return candidate.item.kind() != Kind::Sequence && candidate.item.site().offset() == offset;
    });
    if (step == trail.end()) {
        return std::nullopt;
    }
    trail.erase(step + 1, trail.end());
    return routeOf(trail);
}

} // namespace

ChoiceKeeper::ChoiceKeeper(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::aboutToChange, this, &ChoiceKeeper::noteRanges);
    connect(&document, &Document::settled, this, &ChoiceKeeper::followEdit);
}

void ChoiceKeeper::noteRanges()
{
    m_ranges.clear();
    for (const auto& [route, interpretation] : m_document.interpretations()) {
        const Item item = follow(m_document.top(), route, m_document.readOptions()).back().item.site();
        if (routeOfItemAt(m_document, item.offset(), m_document.interpretations()) == route) {
            m_ranges.emplace(route, item.range());
        }
    }
}

void ChoiceKeeper::followEdit()
{
    const DocumentChange& change = m_document.lastChange();
    if (change.moves.empty() || m_document.isLoading()) {
        return;
    }
    // Outer routes come first, so a byte string that the user has opened is open again before its content is sought.
    Interpretations moved;
    for (const auto& [route, interpretation] : m_document.interpretations()) {
        const auto range = m_ranges.find(route);
        if (range == m_ranges.end()) {
            moved.emplace(route, interpretation);
        } else if (!change.removed(range->second)) {
            moved.emplace(routeOfItemAt(m_document, change.shifted(range->second.begin), moved).value_or(route),
                          interpretation);
        }
    }
    if (moved != m_document.interpretations()) {
        // Not from within the document's own change.
        QMetaObject::invokeMethod(this, [this, moved] { m_document.setInterpretations(moved); }, Qt::QueuedConnection);
    }
}

} // namespace cbor
