#pragma once

#include "codec/editing/references/plan_each.h"
#include "codec/meaning/protocols/interpretation.h"

#include <QStringList>

/// Edits of all the matches of a query or a search, which are given by their routes.
namespace cbor {

/// The document that the matches are in.
struct MatchedDocument {
    Item top;
    ReadOptions options;
    Interpretations interpretations;
};

struct MatchesEdit : BulkEdit {
    /// That tags are lost or signatures broken, each said once.
    QStringList warnings;
};

/// Sets each match to a value, which is read for that match as readTypedValue() reads it. A value that cannot be read
/// fails with codes::badSyntax.
Result<MatchesEdit> planSetMatches(const MatchedDocument& document, std::vector<Route> matches, const QString& value,
                                   EditScope scope, Progress& progress);

} // namespace cbor
