#include "codec/navigation/cursor.h"

#include "codec/core/item/context.h"

namespace cbor {

Cursor::Cursor(Trail start, GuidePtr guide, const ReadOptions& options, WorkBudget* budget)
    : m_trail(std::move(start)), m_options(&options), m_budget(budget)
{
    m_notes.push_back({std::move(guide), isWrittenElsewhere(item())});
}

const GuidePtr& Cursor::guide()
{
    std::size_t known = m_notes.size() - 1;
    while (!m_notes[known].guide) {
        --known;
    }
    for (std::size_t i = known + 1; i < m_notes.size(); ++i) {
        const std::size_t step = m_trail.size() - m_notes.size() + i;
        m_notes[i].guide =
            childGuide(*m_notes[i - 1].guide, m_trail[step - 1].item, m_trail[step].slot, m_trail[step].item);
    }
    return *m_notes.back().guide;
}

const Label& Cursor::label()
{
    if (!m_label) {
        const GuidePtr& own = guide();
        m_label = own ? own->label() : Label();
    }
    return *m_label;
}

StringContents Cursor::contents()
{
    return item().isString() ? StringContents::of(m_trail.back(), label(), *m_options) : StringContents();
}

void Cursor::enter(Step child)
{
    m_notes.push_back({std::nullopt, isWithinReference() || isWrittenElsewhere(child.item)});
    m_trail.push_back(std::move(child));
    m_label.reset();
}

void Cursor::enter(Step child, GuidePtr guide)
{
    enter(std::move(child));
    m_notes.back().guide = std::move(guide);
}

bool Cursor::enterSlot(std::uint64_t slot)
{
    if (slot < item().slotCount()) {
        enter({item().child(slot), slot});
        return true;
    }
    std::optional<Step> inside = stepInside(m_trail.back(), slot, *m_options);
    if (inside) {
        enter(std::move(*inside));
    }
    return inside.has_value();
}

void Cursor::leave()
{
    m_trail.pop_back();
    m_notes.pop_back();
    m_label.reset();
}

bool Cursor::unwrap(Unwrapping which)
{
    if (m_notes.size() > limits::nesting) {
        return false;
    }
    if (item().kind() == Kind::Tag) {
        return enterSlot(0);
    }
    const StringContents guided = contents();
    if (guided.isWrapped()) {
        enter(open(guided, 0));
        return true;
    }
    // Many words are well-formed in base64.
    if (which == Unwrapping::AsGuided || guided.layout() != nullptr || item().kind() != Kind::ByteString) {
        return false;
    }
    // Almost any bytes start like some item.
    std::optional<Step> top = stepInside(m_trail.back(), 0, *m_options);
    if (!top || !top->item.isComplete()) {
        return false;
    }
    enter(std::move(*top));
    return true;
}

void Cursor::unwrapAll(Unwrapping which)
{
    while (unwrap(which)) {
    }
}

void Cursor::skipTags()
{
    while (item().kind() == Kind::Tag && unwrap()) {
    }
}

Step Cursor::open(const StringContents& contents, std::size_t position)
{
    Step step = contents.open(position);
    if (m_budget != nullptr && !isStandIn(step)) {
        if (!isWithinReference()) {
            m_budget->allowFor(*step.item.source());
        }
        if (!step.item.isPlain()) {
            m_budget->keep(step.item);
        }
    }
    return step;
}

bool isWrittenElsewhere(const Item& item)
{
    return item.reference() && item.reference()->borrowsValue;
}

} // namespace cbor
