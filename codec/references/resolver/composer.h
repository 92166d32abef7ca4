#pragma once

#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

/// "a text string", for messages.
QString describe(const Resolution& resolution);

/// Makes the value of one reference out of others: the functions of draft-ietf-cbor-packed, and records. For use
/// within an attempt of the evaluator, and for one value.
class Composer {
public:
    Composer(Evaluator& evaluator, const StoredPlace& site) : m_evaluator(evaluator), m_site(site) {}

    /// The value of an Argument or Record link.
    Resolution composed(const Link& link);
    /// The array at the site, with the elements of each tag 1115 that it refers to in place of that reference.
    Resolution spliced();

private:
    Resolution applyArgument(const Link& link, Hop& use);
    Resolution applyFunction(const Resolution& function, const Resolution& right);
    Resolution concatenate(const Resolution& left, const Resolution& right, Kind rumpKind);
    /// A string result has the type `stringKind`, or that of the first piece.
    Resolution join(const Resolution& separator, const Resolution& list, std::optional<Kind> stringKind);
    /// Values start at the slot `firstValue`.
    Resolution record(const Resolution& keys, const Resolution& values, std::uint64_t firstValue, bool dropsUndefined);
    /// All operands are strings, or all arrays, or all maps.
    Resolution chain(std::span<const Resolution> operands, Kind kind);
    Resolution mergeMaps(std::span<const Resolution> maps);

    bool isUndefined(const Member& member);
    /// Bytes that are equal for equal keys; empty for a key that has no value.
    std::optional<std::string> keyIdentity(const Member& key);
    Resolution finish(Kind kind);
    [[nodiscard]] Resolution invalid(Problem problem) const;

    Evaluator& m_evaluator;
    const StoredPlace& m_site;
    PackedLayout m_layout = PackedLayout::Draft19;
    Composite m_result;
    std::size_t m_height = 0;
};

} // namespace cbor::references
