#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/grammar/node.h"

namespace cbor::cddl {

enum class Assignment : std::uint8_t { Define, AddType, AddGroup };

/// One `name = ...`, `name /= ...` or `name //= ...`.
struct Definition {
    QString name;
    Location where;
    QStringList parameters;
    Assignment assignment = Assignment::Define;
    const Node* body = nullptr;
    /// Equal for two definitions that are the same word for word.
    QString spelling;
};

/// Parses texts into trees of nodes. After a fault it goes on at the next rule.
struct SyntaxTrees {
    NodePool nodes;
    Complaints complaints;

    std::vector<Definition> parse(QStringView text, int file, bool draft11, StackLimit stack);
};

} // namespace cbor::cddl
