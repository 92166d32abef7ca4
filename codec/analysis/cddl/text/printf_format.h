#pragma once

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/core/base/result.h"

#include <variant>

namespace cbor::cddl {

using PrintfValue = std::variant<Number, std::string>;

/// A conversion specification of C23 7.23.6.1, and the text before it.
struct Conversion {
    std::string prefix;
    std::string flags;
    std::size_t width = 0;
    std::optional<int> precision;
    char letter = 's';
    /// The type of its argument.
    const Node* type = nullptr;

    /// What printf writes, in any locale; nothing if the value is of the wrong sort.
    [[nodiscard]] std::optional<std::string> print(const PrintfValue& value) const;
    /// Values for which print() may give this text. The caller checks that it does.
    [[nodiscard]] std::vector<PrintfValue> readings(std::string_view text) const;
    /// No longer text is worth trying.
    [[nodiscard]] std::size_t longestText() const;
};

/// The controller of `.printf` (RFC 9741 2.3).
class PrintfFormat {
public:
    /// `elements` are the resolved types of the format string and its arguments.
    static Result<PrintfFormat> compile(const std::vector<const Node*>& elements);

    std::vector<Conversion> conversions;
    std::string suffix;
};

} // namespace cbor::cddl
