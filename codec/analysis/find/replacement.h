#pragma once

#include "codec/analysis/find/query.h"
#include "codec/editing/planners/replace.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor {

/// What Find and Replace puts in the place of what a Query finds: text within strings, bytes within byte strings, and
/// whole numbers and simple values. Names, meanings, tags and bytes beyond one string stay as they are.
class Replacement {
public:
    /// As in a search, `text` is plain text, or else text in quotes. For numbers and bytes it is notation.
    Replacement(Query query, const QString& text, const Dialects& dialects);

    /// Whether there is anything to replace in an item that the search has found.
    [[nodiscard]] bool appliesTo(const Item& item, const Progress& progress) const;
    /// For an item that it appliesTo(). Fails if the text is not what such an item needs.
    [[nodiscard]] Result<EditPlanner> plannerFor(const Item& item) const;

private:
    Query m_query;
    QString m_text;
    /// The text as notation, if it is that.
    std::optional<ParsedNotation> m_notation;
    Item m_value;
};

} // namespace cbor
