#pragma once

#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

struct Definition;

/// Knows the syntax of every scheme: tells what the item at one place refers to. For use within an attempt of the
/// evaluator.
class LinkReader {
public:
    LinkReader(Evaluator& evaluator, const StoredPlace& site) : m_evaluator(evaluator), m_site(site) {}

    Link read();

private:
    Link readTag(std::uint64_t tag);
    Link readTag6();
    Link readSetUp(std::uint64_t tag);
    Link readStringReference();
    Link readSharedValue();
    Link readRecordDefinition(std::uint64_t tag);
    Link readRecord(std::uint64_t id);
    Link shared(std::uint64_t index);
    Link argument(packed::ArgumentUse use, StoredPlace rump);

    /// The content of the site's tag. An array that is written there is syntax, so nothing is spliced into it.
    Resolution content();
    Result<PackingTablePtr, FlawPtr> readTable(const Member& member);
    StoredPlace placeOf(const Definition& definition);
    [[nodiscard]] Link wrapper(HopKind kind, StoredPlace value) const;
    [[nodiscard]] Link broken(Problem problem) const;
    [[nodiscard]] Link missing(HopKind kind, std::uint64_t index, const QString& why) const;
    [[nodiscard]] Link deferred(HopKind kind, std::uint64_t index) const;
    /// missing() or deferred(), for a question to the DocumentOrder.
    [[nodiscard]] Link notFound(HopKind kind, std::uint64_t index, const QString& why) const;

    Evaluator& m_evaluator;
    const StoredPlace& m_site;
};

} // namespace cbor::references
