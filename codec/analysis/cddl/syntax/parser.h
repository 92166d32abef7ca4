#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/grammar/node.h"
#include "codec/analysis/cddl/syntax/directive.h"

#include <QSet>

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

/// The Reference nodes in the body of a definition, the uses of its parameters included, in the order of the text.
std::vector<const Node*> referencesIn(const Definition& definition);
QSet<QString> namesDefinedBy(const std::vector<Definition>& definitions);

struct ParsedText {
    std::vector<Definition> definitions;
    /// The comments for which isDirective() holds.
    std::vector<Word> directives;
};

/// Parses texts into trees of nodes. After a fault it goes on at the next rule.
struct SyntaxTrees {
    /// Each node takes some hundred bytes.
    static constexpr std::size_t mostNodes = 500'000;
    static Problem tooLarge();

    NodePool nodes;
    Complaints complaints;

    ParsedText parse(QStringView text, int file, bool draft11, StackLimit stack);
};

} // namespace cbor::cddl
