#include "codec/core/item/guide.h"

namespace cbor {
namespace {

class CombinedGuide final : public Guide {
public:
    CombinedGuide(GuidePtr first, GuidePtr second) : m_first(std::move(first)), m_second(std::move(second)) {}

    [[nodiscard]] Label label() const override { return combinedLabel(m_first->label(), m_second->label()); }

    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override
    {
        return combinedGuide(m_first->child(slot, item, key), m_second->child(slot, item, key));
    }

    [[nodiscard]] std::vector<Detail> details() const override
    {
        std::vector<Detail> all = m_first->details();
        std::ranges::move(m_second->details(), std::back_inserter(all));
        return all;
    }

    [[nodiscard]] std::vector<Choice> choices() const override
    {
        std::vector<Choice> first = m_first->choices();
        return first.empty() ? m_second->choices() : first;
    }

private:
    GuidePtr m_first;
    GuidePtr m_second;
};

} // namespace

Label combinedLabel(Label first, const Label& second)
{
    if (first.name.isEmpty() || (first.nameIsInformal && !second.name.isEmpty() && !second.nameIsInformal)) {
        first.name = second.name;
        first.nameIsInformal = second.nameIsInformal;
    }
    for (QString Label::* part : {&Label::type, &Label::meaning}) {
        if ((first.*part).isEmpty()) {
            first.*part = second.*part;
        }
    }
    const bool firstIsUnsure = first.embedding == Embedding::Unknown || first.embedding == Embedding::Guessed;
    if (firstIsUnsure && second.embedding != Embedding::Unknown) {
        first.embedding = second.embedding;
        first.layout = second.layout;
    }
    return first;
}

GuidePtr combinedGuide(GuidePtr first, GuidePtr second)
{
    if (!first || !second) {
        return first ? first : second;
    }
    return std::make_shared<const CombinedGuide>(std::move(first), std::move(second));
}

bool holdsCbor(const Item& item, const GuidePtr& guide)
{
    return item.kind() == Kind::ByteString && guide && guide->label().embedsCbor();
}

GuidePtr childGuide(const GuidePtr& guide, const Item& parent, std::uint64_t slot, const Item& child)
{
    if (!guide) {
        return {};
    }
    if (parent.kind() == Kind::Map && slot % 2 == 1) {
        const Item key = parent.child(slot - 1);
        return guide->child(slot, child, &key);
    }
    return guide->child(slot, child, nullptr);
}

} // namespace cbor
