#include "codec/analysis/arrays/array_tags.h"

#include "codec/analysis/arrays/element_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/findings/check_context.h"
#include "codec/core/item/value.h"
#include "codec/syntax/notation/writer.h"

namespace cbor {
namespace {

constexpr std::uint64_t chunksWhilePainting = 4096;

QString firstValues(const ArrayLayout& layout)
{
    constexpr std::uint64_t mostValues = 8;
    constexpr qsizetype enoughText = 48;
    const Item& elements = *layout.elements;
    const std::uint64_t available = std::min(layout.count.value_or(0), mostValues);
    const Payload bytes = layout.type ? elements.payload(available * layout.type->size) : Payload();

    QString text;
    std::uint64_t shown = 0;
    for (; shown < available && text.size() < enoughText; ++shown) {
        text += QLatin1String(shown > 0 ? ", " : "");
        text += layout.type ? elementText(*layout.type, bytes.bytes().data() + (shown * layout.type->size))
                            : notationText(elements.child(shown), enoughText);
    }
    if (shown != layout.count) {
        text += shown > 0 ? QStringLiteral(", …") : QStringLiteral("…");
    }
    return u'[' + text + u']';
}

QString compressionText(const CompressedString& compressed)
{
    return Tr::tr("%1, expands to %2").arg(compressed.algorithm(), roundedSize(compressed.size));
}

/// RFC 8746 3.2 leaves "the same type" to the application. All numbers count as one type here, because many encoders
/// write a float that has no fraction as an integer.
std::pair<Kind, std::uint64_t> applicationType(const Item& item)
{
    if (item.isInteger() || item.kind() == Kind::Float || item.isTag(2) || item.isTag(3)) {
        return {Kind::Float, 0};
    }
    if (item.isSimple(simpleTrue)) {
        return {Kind::Simple, simpleFalse};
    }
    return {item.kind(), item.kind() == Kind::Tag || item.kind() == Kind::Simple ? item.argument() : 0};
}

void checkHomogeneous(const Item& tag, CheckContext& context)
{
    const Item array = tag.content();
    if (array.kind() != Kind::Array || array.count() == 0) {
        return;
    }
    const auto hasValue = [](const Item& item) {
        return item.kind() != Kind::Malformed && item.kind() != Kind::Unresolved;
    };
    const Item first = array.child(0);
    const auto expected = applicationType(first);
    for (Children rest = array.children(); hasValue(first) && !rest.atEnd(); rest.advance()) {
        if (applicationType(rest.current()) != expected && hasValue(rest.current())) {
            context.report(Severity::Warning, tag,
                           Tr::tr("the array is not homogeneous: element 0 is %1, but element %2 is %3")
                               .arg(typeName(first), QString::number(rest.slot()), typeName(rest.current())));
            return;
        }
        if (rest.slot() % 4096 == 0 && context.cancelled()) {
            return;
        }
    }
}

} // namespace

QString arrayTypeText(const std::optional<ElementType>& type, const Shape& shape)
{
    return (type ? type->name() : Tr::tr("array")) + u'[' + shape.text() + u']';
}

Label arrayLabel(const Item& tag)
{
    const ArrayLayout layout = ArrayLayout::of(tag, chunksWhilePainting);
    Label label;
    label.embedding = Embedding::Opaque;
    if (!layout.elements) {
        return label;
    }
    Shape flat;
    if (layout.count) {
        flat.dimensions.push_back(*layout.count);
    }
    label.type = arrayTypeText(layout.type, layout.shape.value_or(flat));
    label.meaning = layout.compressed ? compressionText(*layout.compressed) : firstValues(layout);
    return label;
}

std::vector<Detail> arrayDetails(const Item& tag)
{
    const ArrayLayout layout = ArrayLayout::of(tag, chunksWhilePainting);
    std::vector<Detail> details;
    if (layout.type) {
        details.push_back({Tr::tr("Element type"), layout.type->name()});
        if (layout.type->size > 1) {
            details.push_back(
                {Tr::tr("Byte order"), layout.type->littleEndian ? Tr::tr("little-endian") : Tr::tr("big-endian")});
        }
    }
    if (layout.shape) {
        details.push_back({Tr::tr("Shape"), layout.shape->text()});
        details.push_back({Tr::tr("Order"), layout.shape->columnMajor ? Tr::tr("column-major") : Tr::tr("row-major")});
    }
    if (layout.count) {
        details.push_back({Tr::tr("Elements"), groupedNumber(*layout.count)});
    }
    if (layout.compressed) {
        details.push_back({Tr::tr("Compression"), compressionText(*layout.compressed)});
    }
    return details;
}

void checkArrayTag(const Item& tag, CheckContext& context)
{
    const auto cancelled = [&context] { return context.cancelled(); };
    const ArrayLayout layout = ArrayLayout::of(tag, ArrayLayout::allChunks, cancelled);
    for (const ArrayLayout::Flaw& problem : layout.problems) {
        if (problem.tag == tag.argument()) {
            context.report(Severity::Error, tag, problem.message);
        }
    }
    if (tag.isTag(homogeneousTag)) {
        checkHomogeneous(tag, context);
    } else if (tag.isTag(compressedStringTag) && layout.compressed && tag.isComplete()) {
        if (const Status sound = layout.compressed->verify(cancelled); !sound) {
            context.report(Severity::Error, tag, sound.error().sentence());
        }
    }
}

} // namespace cbor
