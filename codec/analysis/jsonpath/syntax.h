#pragma once

#include "codec/core/item/item.h"

#include <QString>

#include <variant>

/// A parsed query. The words are those of RFC 9535.
namespace cbor::jsonpath {

struct Expression;

/// A name selector, an index selector, or any other key in notation.
struct KeySelector {
    /// In its canonical encoding.
    Item key;
    /// Set for a text, which may also be a name from a protocol or a schema.
    QString name;
};

struct WildcardSelector {};

struct SliceSelector {
    std::optional<std::int64_t> start;
    std::optional<std::int64_t> end;
    std::int64_t step = 1;
};

struct FilterSelector {
    std::shared_ptr<const Expression> condition;
};

using Selector = std::variant<KeySelector, WildcardSelector, SliceSelector, FilterSelector>;

struct Segment {
    std::vector<Selector> selectors;
    /// `..`
    bool isDescendant = false;

    /// Null unless the segment selects one child at most.
    [[nodiscard]] const KeySelector* onlyKey() const
    {
        return !isDescendant && selectors.size() == 1 ? std::get_if<KeySelector>(selectors.data()) : nullptr;
    }
};

struct Path {
    /// Starts with `$`, and not with `@`.
    bool isAbsolute = true;
    std::vector<Segment> segments;

    [[nodiscard]] bool isSingular() const
    {
        return std::ranges::all_of(segments, [](const Segment& each) { return each.onlyKey() != nullptr; });
    }
};

enum class Operation : std::uint8_t {
    Or,
    And,
    Not,
    /// `a != b` is Not over Equal, and `a > b` is `b < a`.
    Equal,
    Less,
    LessOrEqual,
    Literal,
    /// As a condition, this tests whether there is a match.
    Query,
    Length,
    Count,
    Match,
    Search,
    Value,
    Tag,
    Type,
    Size,
};

/// Well-typed, as section 2.4.3 demands.
struct Expression {
    Operation operation = Operation::Literal;
    std::vector<Expression> operands;
    Item literal;
    Path path;
};

} // namespace cbor::jsonpath
