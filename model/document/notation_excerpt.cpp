#include "model/document/notation_excerpt.h"

#include "codec/navigation/fields.h"

namespace cbor {

namespace {

// A text widget lays this much out, highlighted, in a few frames.
constexpr std::uint64_t shortItemBytes = 4096;
constexpr std::uint64_t shortTextBytes = 24'000;
constexpr std::uint64_t cutTextBytes = 8000;

} // namespace

NotationExcerpt NotationExcerpt::around(const Trail& trail, NotationStyle style)
{
    constexpr std::size_t enclosingLevels = 24;

    NotationExcerpt excerpt;
    style.pretty = true;
    for (std::size_t i = 0; i < trail.size(); ++i) {
        const Item& item = trail[i].item;
        if (i > 0) {
            style.guide = childGuide(style.guide, trail[i - 1].item, trail[i].slot, item);
            excerpt.m_route.push_back(trail[i].slot);
        }
        const bool isLast = i + 1 == trail.size();
        const bool isShort = item.range().size() <= shortItemBytes;
        const bool startsRow = i == 0 || trail[i - 1].item.isContainer() || isFieldStep(trail, i);
        if (!isLast && (!isShort || !startsRow || i + enclosingLevels < trail.size())) {
            continue;
        }
        excerpt.write(item, style, item.range().size() > shortTextBytes);
        if (isLast && excerpt.m_cut && item.range().size() <= shortTextBytes) {
            excerpt.write(item, style, true);
        }
        if (!excerpt.m_cut && excerpt.stretchOf(routeOf(trail))) {
            break;
        }
    }
    return excerpt;
}

void NotationExcerpt::write(const Item& item, NotationStyle style, bool shorten)
{
    std::vector<ShortenedString> shortened;
    m_spans.clear();
    style.spans = &m_spans;
    style.shortened = shorten ? &shortened : nullptr;
    MemorySink sink(item.range().size() <= shortTextBytes ? shortTextBytes : cutTextBytes);
    const Status written = writeNotation(item, sink, style);
    m_text = sink.text();
    m_cut = sink.stopped();
    m_utf8 = sink.takeBytes();
    m_shortened = !shortened.empty();
    auto strings = written && !m_cut ? ShortenedStrings::of(asText(m_utf8), shortened) : std::nullopt;
    m_standsForItem = strings.has_value();
    m_strings = std::move(strings).value_or(ShortenedStrings());
}

int NotationExcerpt::positionOf(Offset utf8Offset) const
{
    const Bytes before = Bytes(m_utf8).first(std::min<std::size_t>(utf8Offset, m_utf8.size()));
    return static_cast<int>(std::min(toQString(asText(before)).size(), m_text.size()));
}

std::optional<NotationExcerpt::Stretch> NotationExcerpt::stretchOf(const Route& route) const
{
    if (m_spans.empty() || route.size() < m_route.size() ||
        !std::equal(m_route.begin(), m_route.end(), route.begin())) {
        return std::nullopt;
    }
    auto span = m_spans.begin();
    for (const std::uint64_t slot : std::span(route).subspan(m_route.size())) {
        const auto parent = static_cast<std::size_t>(span - m_spans.begin());
        span = std::find_if(span + 1, m_spans.end(),
                            [&](const NotationSpan& child) { return child.parent == parent && child.slot == slot; });
        if (span == m_spans.end()) {
            return std::nullopt;
        }
    }
    return Stretch{positionOf(span->text.begin), positionOf(span->text.end)};
}

Route NotationExcerpt::routeAt(int position) const
{
    const auto offset = static_cast<Offset>(m_text.left(position).toUtf8().size());
    // Spans come in the order of their starts, so the last one around the offset is the innermost.
    std::size_t innermost = 0;
    for (std::size_t i = 0; i < m_spans.size() && m_spans[i].text.begin <= offset; ++i) {
        innermost = offset <= m_spans[i].text.end ? i : innermost;
    }
    Route route = m_route;
    for (std::size_t i = innermost; i != 0; i = m_spans[i].parent) {
        route.insert(route.begin() + std::ssize(m_route), m_spans[i].slot);
    }
    return route;
}

} // namespace cbor
