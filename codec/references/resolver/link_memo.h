#pragma once

#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

/// Evaluator::linkAt() for passes over many references: those that are spelled alike in one environment are read only
/// once. For one thread at a time.
class LinkMemo {
public:
    explicit LinkMemo(Evaluator& evaluator);

    /// The link of an item with a whole head. It is valid until the next call.
    const Link& linkAt(const EnvironmentPtr& environment, Offset site, const Head& head);

private:
    /// What decides the link of a reference, apart from its environment and its place.
    struct Spelling {
        /// Nothing is remembered if this is 0.
        std::uint64_t form = 0;
        std::uint64_t number = 0;
        friend bool operator==(Spelling, Spelling) = default;
    };
    struct Bucket {
        Spelling spelling;
        /// The sites for which the link holds. It keeps their environment alive, so no other can have that address.
        ByteRange sites;
        Link link;
    };

    /// Also finds where the rump would be.
    static Spelling spellingOf(const Source& source, Offset site, const Head& head, Offset& rump);
    Bucket& bucketFor(Spelling spelling);
    const Link& read(Spelling spelling, const StoredPlace& site, Offset rump);

    Evaluator& m_evaluator;
    bool m_remembers;
    /// As many as a power of two.
    std::vector<Bucket> m_buckets;
    std::uint64_t m_remembered = 0;
    Link m_unremembered;
};

} // namespace cbor::references
