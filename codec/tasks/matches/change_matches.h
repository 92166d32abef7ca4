#pragma once

#include "codec/editing/references/plan_each.h"
#include "codec/meaning/protocols/interpretation.h"

/// Edits of all the matches of a query, which are given by their routes.
namespace cbor {

/// The document that the matches are in.
struct MatchedDocument {
    Item top;
    ReadOptions options;
    Interpretations interpretations;
};

struct MatchesEdit : BulkEdit {
    /// The first TypedValue::tagWarning, and the first signatureWarning().
    std::optional<QString> tagWarning;
    std::optional<QString> sealWarning;
};

/// Sets each match to a value, which is read for that match as readTypedValue() reads it. A value that cannot be read
/// fails with codes::badSyntax.
Result<MatchesEdit> planSetMatches(const MatchedDocument& document, std::vector<Route> matches, const QString& value,
                                   EditScope scope, Progress& progress);

} // namespace cbor
