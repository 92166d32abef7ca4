#include "codec/navigation/fields.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/navigation/spelled_text.h"
#include "codec/references/expansion/expand.h"

#include <algorithm>

namespace cbor {
namespace {

Extent extentOfCopy(ByteVector bytes)
{
    const std::uint64_t size = bytes.size();
    return {Source::own(std::move(bytes)), {0, size}};
}

/// Has no source if the string would have to be copied, and is too large for that.
Extent extentOfPayload(const Step& string)
{
    if (isStandIn(string)) {
        return string.field->value;
    }
    if (const auto range = string.item.payloadRange()) {
        return {string.item.source(), *range};
    }
    return string.item.stringSize() > limits::expansionBytes ? Extent()
                                                             : extentOfCopy(toVector(string.item.payload().bytes()));
}

Item standInFor(Bytes raw, FieldForm form)
{
    ByteVector encoded;
    if (form == FieldForm::Bytes) {
        appendString(encoded, MajorType::ByteString, raw);
    } else {
        std::uint64_t number = 0;
        for (const Byte byte : raw) {
            number = number << 8U | byte;
        }
        appendHead(encoded, MajorType::Unsigned, number);
    }
    return Item::top(Source::own(std::move(encoded)));
}

Item topOf(const Extent& cbor, const ReadOptions& options)
{
    const bool isScanned = cbor.range == cbor.source->range();
    return openTop(isScanned ? cbor.source : Source::within(cbor.source, cbor.range), options);
}

} // namespace

Extent FieldSite::written() const
{
    return {whole.source, {whole.range.begin + field->range.begin, whole.range.begin + field->range.end}};
}

// No table reaches into a string, so the dictionary stays behind.
StringContents::StringContents(const Step& string, ReadOptions options)
    : m_whole(extentOfPayload(string)), m_options(std::move(options))
{
    m_options.dictionary.reset();
}

StringContents StringContents::of(const Step& string, const Label& label, const ReadOptions& options)
{
    const Layout* const ofField = string.field ? string.field->field->inner : nullptr;
    if (const Layout* const layout = ofField != nullptr ? ofField : label.layout) {
        return fields(string, *layout, options);
    }
    return label.embedsCbor() ? embedded(string, options) : StringContents();
}

StringContents StringContents::embedded(const Step& string, const ReadOptions& options)
{
    if (string.item.kind() == Kind::TextString) {
        return string.item.stringSize() <= maxSpelledText ? fields(string, spelledCborLayout(), options)
                                                          : StringContents();
    }
    return string.item.kind() == Kind::ByteString ? StringContents(string, options) : StringContents();
}

StringContents StringContents::fields(const Step& string, const Layout& layout, const ReadOptions& options)
{
    StringContents contents = string.item.isString() ? StringContents(string, options) : StringContents();
    if (contents.m_whole.source) {
        contents.m_layout = &layout;
        contents.m_list = std::make_shared<const FieldList>(layout.read(contents.m_whole.bytes()));
    }
    return contents;
}

std::size_t StringContents::size() const
{
    if (m_list) {
        return m_list->fields.size();
    }
    return m_whole.source ? 1 : 0;
}

bool StringContents::isWrapped() const
{
    return size() == 1 && (!m_list || m_list->fields.front().form == FieldForm::Wrapped);
}

Step StringContents::open(std::size_t position) const
{
    if (!m_list) {
        return {topOf(m_whole, m_options), 0};
    }
    const LayoutField& field = m_list->fields[position];
    auto site = std::make_shared<FieldSite>(FieldSite{m_layout, m_whole, {m_list, &field}, position, {}});
    site->value = field.decoded ? extentOfCopy(*field.decoded) : site->written();
    Item item = field.isRaw() ? standInFor(site->value.bytes(), field.form) : topOf(site->value, m_options);
    return {std::move(item), slotAt(position), std::move(site)};
}

std::uint64_t StringContents::slotAt(std::size_t position) const
{
    return m_list && m_layout != &spelledCborLayout() ? m_layout->slotOf(m_list->fields[position].id) : 0;
}

const LayoutField* StringContents::fieldAt(std::size_t position) const
{
    return m_list ? &m_list->fields[position] : nullptr;
}

std::optional<std::size_t> StringContents::positionOfSlot(std::uint64_t slot) const
{
    const auto position =
        m_list && slot != 0 ? m_list->positionOf(Layout::fieldIdOf(slot)) : std::optional<std::size_t>(0);
    return position && !empty() && slotAt(*position) == slot ? position : std::nullopt;
}

std::optional<std::size_t> StringContents::positionOfKey(const Item& key) const
{
    if (!m_list) {
        return std::nullopt;
    }
    const std::vector<LayoutField>& all = m_list->fields;
    for (std::size_t position = key.argument(); key.kind() == Kind::Unsigned && position < all.size(); ++position) {
        if (all[position].name.isEmpty() && all[position].index.value_or(position) == key.argument()) {
            return position;
        }
    }
    if (key.kind() != Kind::TextString || key.stringSize() == 0) {
        return std::nullopt;
    }
    const auto named = std::ranges::find(all, toQString(key.payload().text()), &LayoutField::name);
    return named != all.end() ? m_list->positionOf(named->id) : std::nullopt;
}

std::optional<std::size_t> StringContents::positionAt(const Source& source, Offset offset) const
{
    if (empty() || !m_whole.source->sharesBufferWith(source) || !m_whole.range.contains(offset)) {
        return std::nullopt;
    }
    if (!m_list) {
        return 0;
    }
    const Offset within = offset - m_whole.range.begin;
    const auto field = std::ranges::partition_point(
        m_list->fields, [within](const LayoutField& each) { return each.range.end <= within; });
    return field != m_list->fields.end() && field->range.contains(within) ? m_list->positionOf(field->id)
                                                                          : std::nullopt;
}

std::optional<Step> stepInside(const Step& string, std::uint64_t slot, const ReadOptions& options)
{
    const Layout* const layout = slot == 0 ? nullptr : Layout::ofSlot(slot);
    const StringContents contents = layout != nullptr ? StringContents::fields(string, *layout, options)
                                                      : StringContents::embedded(string, options);
    const auto position = contents.positionOfSlot(slot);
    return position ? std::optional(contents.open(*position)) : std::nullopt;
}

bool isFieldStep(const Trail& trail, std::size_t step)
{
    return trail[step].field && trail[step].field->field->form != FieldForm::Wrapped;
}

bool isStandIn(const Step& step)
{
    return step.field && step.field->field->isRaw();
}

} // namespace cbor
