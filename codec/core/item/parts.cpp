#include "codec/core/item/parts.h"

#include <mutex>
#include <unordered_map>

namespace cbor {
namespace {

class PartTops final : public Composed, public std::enable_shared_from_this<PartTops> {
public:
    PartTops(SourcePtr source, std::function<Item(SourcePtr)> openPart)
        : m_source(std::move(source)), m_openPart(std::move(openPart))
    {
    }

    [[nodiscard]] std::unique_ptr<SlotCursor> cursor(std::uint64_t firstSlot) const override
    {
        return std::make_unique<PartCursor>(shared_from_this(), firstSlot);
    }

    bool forEachPiece(const std::function<bool(Bytes)>& /*take*/) const override { return true; }

private:
    class PartCursor final : public SlotCursor {
    public:
        PartCursor(std::shared_ptr<const PartTops> tops, std::uint64_t slot) : m_tops(std::move(tops)), m_slot(slot) {}
        Item next() override { return m_tops->topOf(m_slot++); }

    private:
        std::shared_ptr<const PartTops> m_tops;
        std::uint64_t m_slot;
    };

    [[nodiscard]] Item topOf(std::uint64_t slot) const
    {
        Item top = m_openPart(m_source->parts()->open(slot));
        if (!top.context() && !top.reference()) {
            return top;
        }
        const std::scoped_lock lock(m_mutex);
        return m_resolving.try_emplace(slot, std::move(top)).first->second;
    }

    SourcePtr m_source;
    std::function<Item(SourcePtr)> m_openPart;
    mutable std::mutex m_mutex;
    /// The tops that have references are kept, so that no Reference::memoKey comes twice.
    mutable std::unordered_map<std::uint64_t, Item> m_resolving;
};

class RawContent final : public Composed {
public:
    explicit RawContent(SourcePtr source) : m_source(std::move(source)) {}

    [[nodiscard]] std::unique_ptr<SlotCursor> cursor(std::uint64_t /*firstSlot*/) const override { return nullptr; }

    bool forEachPiece(const std::function<bool(Bytes)>& take) const override
    {
        return take(slice(m_source->buffer(), m_source->range()));
    }

private:
    SourcePtr m_source;
};

} // namespace

std::shared_ptr<const Composed> partsOf(SourcePtr source, std::function<Item(SourcePtr)> openPart)
{
    return std::make_shared<const PartTops>(std::move(source), std::move(openPart));
}

std::shared_ptr<const Composed> rawContentOf(SourcePtr source)
{
    return std::make_shared<const RawContent>(std::move(source));
}

} // namespace cbor
