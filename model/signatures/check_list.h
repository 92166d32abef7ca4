#pragma once

#include "codec/core/item/route.h"
#include "codec/security/verdicts/verdict.h"

namespace cbor {

/// From the worst to the best.
inline constexpr std::array allVerdicts{security::Verdict::Failed, security::Verdict::Unchecked,
                                        security::Verdict::Intact, security::Verdict::Verified};

/// A security::Check that refers to no item, and so outlives its pass.
struct ListedCheck {
    Route route;
    security::Verdict verdict = security::Verdict::Unchecked;
    QString sentence;
    /// It is of a signature or MAC whose signed bytes are known.
    bool hasSignedBytes = false;
};

/// The routes from `first` up to `end`, which is not one of them, in the order of a dictionary.
struct RouteRange {
    Route first;
    Route end;

    /// An item with all that is inside.
    static RouteRange within(const Route& item);
    /// An item with its tags and embedded CBOR, which `layers` leads through, but without its children.
    static RouteRange ofLayers(const Route& item, const Route& layers);
    /// The slots of a container from `first` up to `end`, with all that is inside.
    static RouteRange ofSlots(const Route& container, std::uint64_t first, std::uint64_t end);
};

/// The checks of a document, by verdict and by place. A look-up takes logarithmic time.
class CheckList {
public:
    /// Checks are expected to come roughly in the order of the document. Pointers to earlier ones become invalid.
    void add(std::vector<ListedCheck> checks);

    /// In the order in which they came.
    [[nodiscard]] const std::vector<ListedCheck>& with(security::Verdict verdict) const;
    [[nodiscard]] bool empty() const;
    /// Up to `most` checks, the worst first.
    [[nodiscard]] std::vector<const ListedCheck*> worstIn(const RouteRange& range, std::size_t most) const;
    /// The first check with signed bytes in the smallest item around a route that has any; null if there is none.
    [[nodiscard]] const ListedCheck* signatureNear(Route route) const;

private:
    /// Positions in `checks`, in the order of their routes.
    using Order = std::vector<std::size_t>;

    struct Group {
        std::vector<ListedCheck> checks;
        Order all;
        Order signatures;

        /// Sorts in the positions that were appended behind the first `sorted`.
        void sortTail(Order& order, std::size_t sorted) const;
        [[nodiscard]] std::span<const std::size_t> find(const Order& order, const RouteRange& range) const;
    };

    std::array<Group, allVerdicts.size()> m_groups;
};

} // namespace cbor
