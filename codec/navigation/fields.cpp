#include "codec/navigation/fields.h"

#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"

namespace cbor {
namespace {

constexpr std::uint64_t longestCredentialId = 0xffff;

ByteVector standInFor(Bytes raw, FieldForm form)
{
    ByteVector encoded;
    if (form == FieldForm::Bytes) {
        appendString(encoded, MajorType::ByteString, raw);
        return encoded;
    }
    std::uint64_t number = 0;
    for (const Byte byte : raw) {
        number = number << 8U | byte;
    }
    return encodeHead(shortestHead(MajorType::Unsigned, number));
}

/// The last `size` bytes of a number.
ByteVector bigEndianField(std::uint64_t number, std::uint64_t size)
{
    return toVector(Bytes(encodeHead({MajorType::Unsigned, Width::Eight, number})).last(size));
}

/// The reverse of standInFor().
Result<ByteVector> rawBytesFor(const Item& value, const ByteField& field)
{
    const QString name = fieldName(field.slot());
    const std::uint64_t size = field.within.size();
    if (field.form() == FieldForm::BigEndian) {
        const std::uint64_t largest = (std::uint64_t{1} << (8 * size)) - 1;
        if (value.kind() != Kind::Unsigned || value.argument() > largest) {
            return Problem(codes::wrongValue, Tr::tr("the field %1 holds a number from 0 to %2"), name,
                           groupedNumber(largest));
        }
        return bigEndianField(value.argument(), size);
    }
    const bool isBytes = value.kind() == Kind::ByteString;
    if (field.id == FieldId::CredentialId || field.id == FieldId::Undecoded) {
        if (!isBytes || value.stringSize() > longestCredentialId) {
            return Problem(codes::wrongLength, Tr::tr("the field %1 holds up to %2"), name,
                           byteCount(longestCredentialId));
        }
    } else if (!isBytes || value.stringSize() != size) {
        return Problem(codes::wrongLength, Tr::tr("the field %1 holds exactly %2"), name, byteCount(size));
    }
    return toVector(value.payload().bytes());
}

} // namespace

bool holdsFields(const Item& item, const GuidePtr& guide)
{
    return item.kind() == Kind::ByteString && guide && guide->label().embedding == Embedding::Fields;
}

std::optional<ByteRange> rangeOfField(const Item& byteString, const ByteField& field)
{
    const auto whole = byteString.payloadRange();
    return whole ? std::optional(ByteRange{whole->begin + field.within.begin, whole->begin + field.within.end})
                 : std::nullopt;
}

Item openField(const Item& byteString, const ByteField& field, const ReadOptions& options)
{
    const Payload payload = byteString.payload();
    const Bytes bytes = slice(payload.bytes(), field.within);
    if (field.form() != FieldForm::Cbor) {
        return Item::top(Source::own(standInFor(bytes, field.form())));
    }
    const auto range = rangeOfField(byteString, field);
    return openTop(range ? Source::within(byteString.source(), *range) : Source::own(toVector(bytes)),
                   {options.expand, options.dialects, nullptr});
}

std::optional<Item> openInside(const Item& byteString, std::uint64_t slot, const ReadOptions& options)
{
    if (slot == 0) {
        return openEmbedded(byteString, options);
    }
    const auto field = authenticatorLayout(byteString).find(slot);
    return field ? std::optional(openField(byteString, *field, options)) : std::nullopt;
}

std::optional<Step> stepToFieldAt(const Item& byteString, Offset offset, const ReadOptions& options)
{
    for (const ByteField& field : authenticatorLayout(byteString).fields) {
        if (const auto range = rangeOfField(byteString, field); range && range->contains(offset)) {
            return Step{openField(byteString, field, options), field.slot()};
        }
    }
    return std::nullopt;
}

bool isFieldStep(const Trail& trail, std::size_t step)
{
    return step > 0 && trail[step].slot > 0 && trail[step - 1].item.kind() == Kind::ByteString;
}

std::optional<ByteField> rawFieldAt(const Trail& trail)
{
    if (!isFieldStep(trail, trail.size() - 1)) {
        return std::nullopt;
    }
    const auto field = authenticatorLayout(trail[trail.size() - 2].item).find(trail.back().slot);
    return field && field->form() != FieldForm::Cbor ? field : std::nullopt;
}

Result<Edit> editOfRawField(const Trail& trail, const Edit& ofStandIn)
{
    const Item& string = trail[trail.size() - 2].item;
    const ByteField field = *rawFieldAt(trail);
    const auto range = rangeOfField(string, field);
    if (!range) {
        return Problem(
            codes::notApplicable,
            Tr::tr("the byte string at offset %1 is not stored in one piece, so its fields cannot be changed"),
            hexOffset(string.offset()));
    }
    auto raw = rawBytesFor(Item::top(Source::own(applied(trail.back().item.source()->buffer(), ofStandIn))), field);
    if (!raw) {
        return raw.error();
    }
    Edit edit;
    if (raw->size() != range->size()) {
        const Head head = withArgument(string.head(), string.argument() - range->size() + raw->size());
        edit.push_back({{string.offset(), string.payloadRange()->begin}, encodeHead(head)});
        if (field.id == FieldId::CredentialId) {
            // Its length stands right before it.
            edit.push_back({{range->begin - 2, range->begin}, bigEndianField(raw->size(), 2)});
        }
    }
    edit.push_back({*range, std::move(*raw)});
    return edit;
}

} // namespace cbor
