#pragma once

#include "codec/analysis/structure/merged_tree.h"
#include "codec/core/base/sink.h"

namespace cbor::structure {

/// Some of the items of a line: those of one type, those with one value, or the containers that lack the member.
struct Subset {
    QString title;
    std::uint64_t count = 0;
    QString query;
};

/// One merged path as it is shown, with its tags and embedded CBOR folded in. All texts are printable().
struct Line {
    /// `.name`, `[1]`, `[*]` for the elements of a list, or `.*` for the values under keys that are data.
    QString step;
    /// All steps from the top, which is `.`.
    QString path;
    /// From a protocol or a schema; often empty.
    QString name;
    std::uint64_t count = 0;
    QString types;
    QString values;
    /// What the items take with their keys, and how much of that is keys, at any depth.
    std::uint64_t bytes = 0;
    std::uint64_t keyBytes = 0;
    /// Selects the items, with `$` as the top.
    QString query;
    std::vector<Subset> subsets;
    std::vector<Line> children;
};

Line linesOf(const Node& top);

/// A heading, and then a line of text for each path.
void writeLines(const Line& top, Sink& sink);

} // namespace cbor::structure
