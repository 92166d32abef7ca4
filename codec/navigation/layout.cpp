#include "codec/navigation/layout.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/head.h"

#include <algorithm>
#include <mutex>

namespace cbor {
namespace {

/// A slot has the field's id in this many low bits, and the layout's number above them.
constexpr unsigned fieldIdBits = 48;

struct LivingLayouts {
    std::mutex mutex;
    /// By number. No layout has the number 0.
    std::vector<const Layout*> all{nullptr};
};

LivingLayouts& livingLayouts()
{
    static LivingLayouts living;
    return living;
}

std::uint64_t takeNumber(const Layout* layout)
{
    const std::scoped_lock lock(livingLayouts().mutex);
    livingLayouts().all.push_back(layout);
    return livingLayouts().all.size() - 1;
}

} // namespace

std::optional<std::size_t> FieldList::positionOf(std::uint64_t id) const
{
    const auto field = std::ranges::lower_bound(fields, id, {}, &LayoutField::id);
    return field != fields.end() && field->id == id ? std::optional(static_cast<std::size_t>(field - fields.begin()))
                                                    : std::nullopt;
}

Layout::Layout() : m_number(takeNumber(this)) {}

Layout::~Layout()
{
    const std::scoped_lock lock(livingLayouts().mutex);
    livingLayouts().all[m_number] = nullptr;
}

Result<Edit> Layout::lengthsFor(Bytes /*bytes*/, const LayoutField& /*field*/, std::uint64_t /*size*/) const
{
    return Edit();
}

Result<ByteVector> Layout::spell(Bytes /*bytes*/, const LayoutField& /*field*/, Bytes /*decoded*/) const
{
    return Problem(codes::notApplicable, Tr::tr("this value is read from other bytes, and cannot be written back"));
}

std::uint64_t Layout::slotOf(std::uint64_t fieldId) const
{
    return (m_number << fieldIdBits) | fieldId;
}

const Layout* Layout::ofSlot(std::uint64_t slot)
{
    const std::scoped_lock lock(livingLayouts().mutex);
    const std::uint64_t number = slot >> fieldIdBits;
    return number < livingLayouts().all.size() ? livingLayouts().all[number] : nullptr;
}

std::uint64_t Layout::fieldIdOf(std::uint64_t slot)
{
    return (slot >> fieldIdBits) == 0 ? 0 : slot & ((std::uint64_t{1} << fieldIdBits) - 1);
}

ByteVector bigEndianBytes(std::uint64_t number, std::uint64_t size)
{
    return toVector(Bytes(encodeHead({MajorType::Unsigned, Width::Eight, number})).last(size));
}

} // namespace cbor
