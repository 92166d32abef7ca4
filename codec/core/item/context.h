#pragma once

#include "codec/core/base/problem.h"
#include "codec/core/item/item.h"

/// What a scheme of references implements so that all readers see expanded values. Implementations may be used from
/// several threads at once.
namespace cbor {

/// The tables that are in force at some place, and the references that led there.
class Context {
public:
    virtual ~Context() = default;
    /// The value of the item written at `offset`: that item itself (with a context for its children), what it refers
    /// to, or an Unresolved item. `self` is this context.
    [[nodiscard]] virtual Item resolve(const ContextPtr& self, const SourcePtr& source, Offset offset) const = 0;
};

/// The content of a composed item. The count or length is the argument of the item's head.
class Composed {
public:
    virtual ~Composed() = default;
    /// For arrays, maps and tags.
    [[nodiscard]] virtual std::unique_ptr<SlotCursor> cursor(std::uint64_t firstSlot) const = 0;
    /// For strings; as Item::forEachPiece().
    virtual bool forEachPiece(const std::function<bool(Bytes)>& take) const = 0;
};

/// How a value was reached.
struct Reference {
    /// The reference as it is written.
    Item site;
    /// The table entries that the reference uses, as they are written.
    std::vector<Item> definitions;
    /// "shared 3", "prefix 1 + rump"
    QString label;
    /// Why the reference has no value, for an item of Kind::Unresolved. Null for all others.
    std::shared_ptr<const Problem> problem;
    /// False for a wrapper that only sets up tables or marks a value as sharable: its value is written within it.
    bool borrowsValue = true;
    /// If not null, all references with this key have the same value, so a pass can remember its result for it.
    const void* memoKey = nullptr;

    /// What a row says about the reference: the problem if there is one, and otherwise the label.
    [[nodiscard]] QString text() const { return problem ? problem->sentence() : label; }
};

} // namespace cbor
