#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/route.h"

#include <QString>

/// What can be done with all matches of a search or a query, also those beyond the end of the list. Each function finds
/// them anew in a job that the user can cancel, and waits for it.
namespace cbor {

class Document;
class MatchesModel;

struct ChangedMatches {
    std::uint64_t count = 0;
    /// As TypedValue::tagWarning.
    std::optional<QString> tagWarning;
};

/// Sets the matches of a query to a value, or replaces what a search has found. These two make one undo step, around
/// which `selected` is selected. Through a reference, they change only that place.
Result<ChangedMatches> replaceMatches(Document& document, const MatchesModel& matches, const QString& text,
                                      const Route& selected);
/// Removes the element or entry of each match.
Result<ChangedMatches> removeMatches(Document& document, const MatchesModel& matches, const Route& selected);

/// The value in the row of each match, as CBOR that stands alone: a sequence, or else one array.
Result<ByteVector> copyMatches(Document& document, const MatchesModel& matches, bool asArray);

} // namespace cbor
