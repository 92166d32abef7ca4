#include "codec/analysis/arrays/tags/array_tags.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/analysis/arrays/elements/element_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/findings/check_context.h"
#include "codec/core/item/value.h"
#include "codec/syntax/notation/writer.h"

namespace cbor {
namespace {

constexpr std::uint64_t chunksWhilePainting = 4096;

QString firstValues(const ArrayDeclaration& declaration)
{
    constexpr std::uint64_t mostValues = 8;
    constexpr qsizetype enoughText = 48;
    const Item& elements = *declaration.elements;
    const std::uint64_t available = std::min(declaration.count.value_or(0), mostValues);
    const Payload bytes = declaration.type ? elements.payload(available * declaration.type->size) : Payload();

    QString text;
    std::uint64_t shown = 0;
    for (; shown < available && text.size() < enoughText; ++shown) {
        text += QLatin1String(shown > 0 ? ", " : "");
        text += declaration.type
                    ? elementText(*declaration.type, bytes.bytes().data() + (shown * declaration.type->size))
                    : notationText(elements.child(shown), enoughText);
    }
    if (shown != declaration.count) {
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
                           Problem(codes::notHomogeneous,
                                   Tr::tr("the array is not homogeneous: element 0 is %1, but element %2 is %3"),
                                   typeName(first), QString::number(rest.slot()), typeName(rest.current())));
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
    const ArrayDeclaration declaration = ArrayDeclaration::of(tag, chunksWhilePainting);
    Label label;
    label.embedding = Embedding::Opaque;
    if (!declaration.elements) {
        return label;
    }
    Shape flat;
    if (declaration.count) {
        flat.dimensions.push_back(*declaration.count);
    }
    label.type = arrayTypeText(declaration.type, declaration.shape.value_or(flat));
    label.meaning = declaration.compressed ? compressionText(*declaration.compressed) : firstValues(declaration);
    return label;
}

std::vector<Detail> arrayDetails(const Item& tag)
{
    const ArrayDeclaration declaration = ArrayDeclaration::of(tag, chunksWhilePainting);
    std::vector<Detail> details;
    if (declaration.type) {
        details.push_back({Tr::tr("Element type"), declaration.type->name()});
        if (declaration.type->size > 1) {
            details.push_back({Tr::tr("Byte order"),
                               declaration.type->littleEndian ? Tr::tr("little-endian") : Tr::tr("big-endian")});
        }
    }
    if (declaration.shape) {
        details.push_back({Tr::tr("Shape"), declaration.shape->text()});
        details.push_back(
            {Tr::tr("Order"), declaration.shape->columnMajor ? Tr::tr("column-major") : Tr::tr("row-major")});
    }
    if (declaration.count) {
        details.push_back({Tr::tr("Elements"), groupedNumber(*declaration.count)});
    }
    if (declaration.compressed) {
        details.push_back({Tr::tr("Compression"), compressionText(*declaration.compressed)});
    }
    return details;
}

void checkArrayTag(const Item& tag, CheckContext& context)
{
    const auto cancelled = [&context] { return context.cancelled(); };
    const ArrayDeclaration declaration = ArrayDeclaration::of(tag, ArrayDeclaration::allChunks, cancelled);
    for (const ArrayDeclaration::Flaw& flaw : declaration.flaws) {
        if (flaw.tag == tag.argument()) {
            context.report(Severity::Error, tag, flaw.problem);
        }
    }
    if (tag.isTag(homogeneousTag)) {
        checkHomogeneous(tag, context);
    } else if (tag.isTag(compressedStringTag) && declaration.compressed && tag.isComplete()) {
        if (const Status sound = declaration.compressed->verify(cancelled); !sound) {
            context.report(Severity::Error, tag, sound.error());
        }
    }
}

} // namespace cbor
