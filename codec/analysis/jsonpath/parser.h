#pragma once

#include "codec/analysis/jsonpath/syntax.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/result.h"

namespace cbor::jsonpath {

/// The segments of a query, those within its filters included. Evaluation recurses once for each.
inline constexpr std::size_t mostSegments = 256;
/// Levels of filters, parentheses and functions.
inline constexpr std::size_t deepestExpression = 64;

/// What is wrong with the text of a query, and where.
struct SyntaxError {
    /// The part to underline, as indexes of the QString. It is empty if the text ends too early.
    qsizetype start = 0;
    qsizetype length = 0;
    QString message;

    /// "the query is broken at character 7: …"
    [[nodiscard]] Problem problem() const;
};

struct ParsedQuery {
    Path path;
    /// The patterns that can match nothing. The RFC makes that no error.
    std::vector<Problem> warnings;
};

/// Whether a text that a user gives as a path is meant as a query.
bool isQuery(const QString& text);

/// Reads RFC 9535, with the extensions of docs/queries.md. These give a meaning only to texts that the RFC refuses.
Result<ParsedQuery, SyntaxError> parseQuery(const QString& text, const Dialects& dialects = {});

/// For the start of a query that ends with `.` or `..`: a query for all the items that a name there could select.
std::optional<Path> candidatesAfter(const QString& start, const Dialects& dialects = {});

} // namespace cbor::jsonpath
