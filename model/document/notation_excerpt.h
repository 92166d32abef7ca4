#pragma once

#include "codec/syntax/notation/writer.h"
#include "model/document/shortened_strings.h"

namespace cbor {

/// The indented notation of an item around the selection, short enough for a text widget, with the place of each item
/// in it. It holds no Items, so it outlives an edit, though it is then out of date.
class NotationExcerpt {
public:
    /// A stretch of text(), in UTF-16 units.
    struct Stretch {
        int begin = 0;
        int end = 0;
    };

    /// The excerpt of the outermost item of `trail` that is short, or else of the last one: with its long strings
    /// shortened, and if need be only its start. `style.guide` is the guide of the top.
    static NotationExcerpt around(const Trail& trail, NotationStyle style);

    [[nodiscard]] const QString& text() const { return m_text; }
    /// The route of the item that is written.
    [[nodiscard]] const Route& route() const { return m_route; }
    [[nodiscard]] bool isCut() const { return m_cut; }
    [[nodiscard]] bool isShortened() const { return m_shortened; }
    /// What makes text() whole again, if standsForItem().
    [[nodiscard]] const ShortenedStrings& shortenedStrings() const { return m_strings; }
    /// False if the text is cut, if its shortened strings are too large to keep, or if the item is damaged or holds
    /// a reference without a value.
    [[nodiscard]] bool standsForItem() const { return m_standsForItem; }

    /// Routes are from the top of the document. Nothing if the item is not in the text.
    [[nodiscard]] std::optional<Stretch> stretchOf(const Route& route) const;
    [[nodiscard]] Route routeAt(int position) const;

private:
    void write(const Item& item, NotationStyle style, bool shorten);
    [[nodiscard]] int positionOf(Offset utf8Offset) const;

    QString m_text;
    ByteVector m_utf8;
    Route m_route;
    std::vector<NotationSpan> m_spans;
    ShortenedStrings m_strings;
    bool m_cut = false;
    bool m_shortened = false;
    bool m_standsForItem = false;
};

} // namespace cbor
