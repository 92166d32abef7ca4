#pragma once

#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

/// "a text string", for messages.
QString describe(const Shape& shape);

/// Makes the value of one reference out of others: the functions of draft-ietf-cbor-packed, and records. For use
/// within an attempt of the evaluator, and for one value.
class Composer {
public:
    Composer(Evaluator& evaluator, const StoredPlace& site) : m_evaluator(evaluator), m_site(site) {}

    /// The value of an Argument or Record link.
    Shape composed(const Link& link);
    /// The array at the site, with the elements of each tag 1115 that it refers to in place of that reference.
    Shape spliced();

private:
    Shape applyArgument(const Link& link, Hop& use);
    Shape applyFunction(const Shape& function, const Shape& right);
    Shape concatenate(const Shape& left, const Shape& right, Kind rumpKind);
    /// A string result has the type `stringKind`, or that of the first piece.
    Shape join(const Shape& separator, const Shape& list, std::optional<Kind> stringKind);
    /// Values start at the slot `firstValue`.
    Shape record(const Shape& keys, const Shape& values, std::uint64_t firstValue, bool dropsUndefined);
    /// All operands are strings, or all arrays, or all maps.
    Shape chain(std::span<const Shape> operands, Kind kind);
    Shape mergeMaps(std::span<const Shape> maps);

    bool isUndefined(const Member& member);
    /// Bytes that are equal for equal keys; empty for a key that has no value.
    std::optional<std::string> keyIdentity(const Member& key);
    Shape finish(Kind kind);
    [[nodiscard]] Shape invalid(Problem problem) const;

    Evaluator& m_evaluator;
    const StoredPlace& m_site;
    PackedLayout m_layout = PackedLayout::Draft19;
    Composite m_result;
    std::size_t m_height = 0;
};

} // namespace cbor::references
