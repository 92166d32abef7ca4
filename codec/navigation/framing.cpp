#include "codec/navigation/framing.h"

namespace cbor {

void Division::add(ByteRange range, PartKind kind, std::uint8_t role)
{
    if (!range.empty()) {
        parts.push_back({range, kind, role});
    }
}

Result<Edit> Framing::lengthsAfter(Bytes /*bytes*/, std::span<const FramePart> /*parts*/,
                                   std::span<const Resize> /*resizes*/) const
{
    return Edit();
}

FieldList Framing::read(Bytes bytes) const
{
    const Division division = divide(bytes, mostFramesInString, Progress::unwatched());
    FieldList list{{}, division.status};
    std::uint64_t index = 0;
    QStringList namesBeforeItem;
    for (const FramePart& part : division.parts) {
        LayoutField& field = list.fields.emplace_back();
        field.id = list.fields.size();
        field.range = part.range;
        if (part.kind == PartKind::Header) {
            field.name = describe(bytes, part).name + u'-' + QString::number(index);
            // Empty frames put several headers of one name before an item.
            if (namesBeforeItem.contains(field.name)) {
                field.name += u'-' + QString::number(field.id);
            } else {
                namesBeforeItem.append(field.name);
            }
        } else {
            field.form = part.kind == PartKind::Cbor ? FieldForm::Cbor : FieldForm::Bytes;
            field.longest = LayoutField::anySize;
            field.index = index++;
            namesBeforeItem.clear();
        }
    }
    return list;
}

Result<Edit> Framing::lengthsFor(Bytes bytes, const LayoutField& field, std::uint64_t size) const
{
    const Resize resize{field.id - 1, size};
    return lengthsAfter(bytes, divide(bytes, mostFramesInString, Progress::unwatched()).parts, {&resize, 1});
}

} // namespace cbor
