#pragma once

#include "codec/editing/planners/replace.h"
#include "codec/meaning/protocols/interpretation.h"

/// What a user types to replace the last item of a trail, in the window's editor or for `set`.
namespace cbor {

struct TypedValue {
    EditPlanner planner;
    /// What the entry will become, worded as a problem is: "text, 5 bytes", "changes the type to integer".
    QString outcome;
    /// Set if the new value goes without a tag that the old one has: sentences that name it, and say how to keep it.
    std::optional<QString> tagWarning;
};

/// Text in the item's natural form (natural_form.h) keeps its tags, so `2.50` over a decimal fraction is one again.
/// Any other text is notation, and replaces the tags too. So does a small integer over a bignum of more than 64 bits,
/// since what is in preferred serialization stays so.
Result<TypedValue> readTypedValue(const Trail& trail, const QString& text, const ReadOptions& options,
                                  const Interpretations& interpretations = {});

/// As readTypedValue(), for a user who sees the outcome before it applies. Where that function refuses, an entry over a
/// text string is text, unless the entry starts like notation. Over anything else, a date is a date: midnight in UTC
/// where a time is due, and otherwise one with its tag.
Result<TypedValue> readPlainEntry(const Trail& trail, const QString& text, const ReadOptions& options,
                                  const Interpretations& interpretations = {});

/// What an item is, in plain words: "text, 5 bytes", "integer", "map, 2 entries".
QString plainDescription(const Item& item);

/// A sentence that says what may be typed besides notation; empty if there is nothing.
QString typingHint(const Trail& trail, const ReadOptions& options, const Interpretations& interpretations = {});

} // namespace cbor
