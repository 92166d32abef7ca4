#pragma once

#include "codec/core/base/pace.h"
#include "codec/core/base/progress.h"
#include "codec/navigation/trail.h"

/// Decides which children of two containers stand for each other.
namespace cbor {

class TwinSkimmer;

/// Two children that correspond, or one that has no counterpart.
struct Pairing {
    std::optional<Step> left;
    std::optional<Step> right;
};

class Pairer {
public:
    virtual ~Pairer() = default;
    /// Nothing at the end. Children with the very same stored bytes may be left out.
    virtual std::optional<Pairing> next() = 0;
    /// At the end: whether equal keys came in another order.
    [[nodiscard]] virtual bool sawReordering() const { return false; }
};

/// Aligns arrays or sequences, so that one insertion is one difference.
std::unique_ptr<Pairer> pairElements(const Item& left, const Item& right, TwinSkimmer& skimmer,
                                     const Progress& progress, Pace pace);
/// Pairs the entries of maps by the values of their keys; duplicates in their order.
std::unique_ptr<Pairer> pairEntries(const Item& left, const Item& right, const Progress& progress);

/// Whether two items need no closer look.
bool haveSameBytes(const Item& left, const Item& right);

/// A cheap digest of an item's value. It only guides the pairing: what is paired is then compared in full.
struct Likeness {
    /// The same for equal values; for large items, only if their bytes are the same too.
    std::uint64_t hash = 0;
    /// One bit for each of its first children, so that items with much in common share many.
    std::uint64_t sketch = 0;
    Kind kind = Kind::Malformed;
};

Likeness likenessOf(const Item& item);

} // namespace cbor
