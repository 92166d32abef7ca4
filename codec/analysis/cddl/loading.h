#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/grammar/grammar.h"
#include "codec/analysis/cddl/schema.h"

namespace cbor::cddl {

/// One attempt to turn the texts of a schema into a Grammar, which is of use only if there are no errors.
struct LoadAttempt {
    std::unique_ptr<Grammar> grammar = std::make_unique<Grammar>();
    /// By Location::file: the user's texts, and then the modules.
    std::vector<SchemaText> texts;
    Complaints errors;
    Complaints warnings;
    /// Of the user's first `;# import` or `;# include`.
    std::optional<Location> firstDirective;
};

enum class Directives : std::uint8_t { CarriedOut, Comments };

LoadAttempt attemptLoad(const std::vector<SchemaText>& texts, bool draft11, const LoadOptions& options,
                        Directives directives, StackLimit stack);

/// Why a group cannot be the root.
Problem groupAsRoot(const Node& group);

} // namespace cbor::cddl
