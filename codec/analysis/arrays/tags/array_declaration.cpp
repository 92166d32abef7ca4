#include "codec/analysis/arrays/tags/array_declaration.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"

namespace cbor {
namespace {

Result<Shape> readDimensions(const Item& list, bool columnMajor)
{
    if (list.kind() != Kind::Array) {
        return Problem(codes::wrongType, Tr::tr("the dimensions must be an array, not %1"), typeName(list));
    }
    if (list.count() == 0) {
        return Problem(codes::wrongShape, Tr::tr("the array of dimensions is empty"));
    }
    if (list.count() > limits::nesting) {
        return Problem(codes::overLimit, Tr::tr("there are %1 dimensions, over the limit of %2"),
                       groupedNumber(list.count()), groupedNumber(limits::nesting));
    }
    Shape shape{{}, columnMajor};
    for (const Item& dimension : list.children()) {
        if (dimension.kind() != Kind::Unsigned) {
            return Problem(codes::wrongType, Tr::tr("dimension %1 must be an unsigned integer, not %2"),
                           QString::number(shape.rank()), typeName(dimension));
        }
        if (dimension.argument() == 0) {
            return Problem(codes::wrongShape, Tr::tr("dimension %1 is zero"), QString::number(shape.rank()));
        }
        shape.dimensions.push_back(dimension.argument());
    }
    return shape;
}

class DeclarationReader {
public:
    DeclarationReader(std::uint64_t chunkLimit, const std::function<bool()>& cancelled)
        : m_chunkLimit(chunkLimit), m_cancelled(cancelled)
    {
    }

    ArrayDeclaration read(Item item)
    {
        while (item.kind() == Kind::Tag && !isArrayTag(item.argument()) &&
               m_declaration.route.size() < limits::nesting) {
            item = enter(item, 0);
        }
        m_declaration.tagged = item.kind() == Kind::Tag && isArrayTag(item.argument());
        if (item.isTag(rowMajorTag) || item.isTag(columnMajorTag)) {
            readShaped(item);
        } else {
            readFlat(item);
        }
        return std::move(m_declaration);
    }

private:
    Item enter(const Item& parent, std::uint64_t slot)
    {
        m_declaration.route.push_back(slot);
        return parent.child(slot);
    }

    /// Damage and broken references have findings of their own, so what follows from them is no problem here.
    void complain(const Item& tag, const Item& cause, Problem problem)
    {
        if (cause.kind() != Kind::Unresolved && tag.isComplete()) {
            m_declaration.flaws.push_back({tag.argument(), std::move(problem)});
        }
    }

    void complainOfType(const Item& tag, const Item& found, const QString& wanted)
    {
        complain(tag, found,
                 Problem(codes::wrongType, Tr::tr("tag %1 needs %2, not %3"), QString::number(tag.argument()), wanted,
                         typeName(found)));
    }

    void readShaped(const Item& tag)
    {
        const Item pair = enter(tag, 0);
        if (pair.kind() != Kind::Array) {
            complainOfType(tag, pair, Tr::tr("an array of dimensions and elements"));
            readFlat(pair);
            return;
        }
        if (pair.count() != 2) {
            complain(tag, pair,
                     Problem(codes::wrongLength,
                             Tr::tr("tag %1 needs an array of 2 items, the dimensions and the elements, but it has %2"),
                             QString::number(tag.argument()), groupedNumber(pair.count())));
            readFlat(pair.count() > 2 ? enter(pair, 1) : pair);
            return;
        }

        const Item elements = enter(pair, 1);
        const bool legal = elements.kind() == Kind::Array || elements.isTag(homogeneousTag) ||
                           (elements.kind() == Kind::Tag && isTypedArrayTag(elements.argument()));
        if (!legal) {
            complainOfType(tag, elements, Tr::tr("its elements in an array, a typed array or a homogeneous array"));
        }
        readFlat(elements);

        const Item dimensions = pair.child(0);
        const Result<Shape> shape = readDimensions(dimensions, tag.isTag(columnMajorTag));
        if (!shape) {
            complain(tag, dimensions, shape.error());
        } else if (legal && m_declaration.elements && m_declaration.flaws.empty()) {
            if (const Status fits = shape->holds(m_declaration.count.value_or(shape->count().value_or(0)))) {
                m_declaration.shape = *shape;
            } else {
                complain(tag, elements, fits.error());
            }
        }
    }

    void readFlat(Item item)
    {
        if (item.isTag(homogeneousTag)) {
            const Item content = enter(item, 0);
            if (content.kind() != Kind::Array) {
                complainOfType(item, content, Tr::tr("an array"));
            }
            item = content;
        }
        if (item.kind() == Kind::Tag && isTypedArrayTag(item.argument())) {
            readTyped(item);
        } else {
            readStorage(item, {});
        }
    }

    void readTyped(const Item& tag)
    {
        const Item content = enter(tag, 0);
        const auto type = ElementType::ofTag(tag.argument());
        const auto size = readStorage(content, type.value_or(ElementType{}));
        if (!type) {
            complain(tag, tag,
                     Problem(codes::reservedArrayTag,
                             Tr::tr("tag 76 is reserved and must not be used; an array of sint8 has tag 72")));
        } else if (content.kind() != Kind::ByteString && !content.isTag(compressedStringTag)) {
            complainOfType(tag, content, Tr::tr("a byte string"));
        } else if (size && *size % type->size != 0) {
            complain(tag, content,
                     Problem(codes::wrongLength, Tr::tr("a length of %1 is not a multiple of %2, the size of a %3"),
                             byteCount(*size), QString::number(type->size), type->name()));
        }
    }

    /// Returns the size of the bytes, if it found and measured any.
    std::optional<std::uint64_t> readStorage(Item item, const ElementType& type)
    {
        while (item.kind() == Kind::Tag && !item.isTag(compressedStringTag) &&
               m_declaration.route.size() < limits::nesting) {
            item = enter(item, 0);
        }
        std::optional<std::uint64_t> size;
        if (item.kind() == Kind::Array || item.kind() == Kind::Sequence) {
            m_declaration.elements = item;
            m_declaration.count = item.count();
        } else if (item.kind() == Kind::ByteString) {
            m_declaration.elements = item;
            m_declaration.type = type;
            size = measure(item);
        } else if (item.isTag(compressedStringTag)) {
            if (auto compressed = CompressedString::read(item)) {
                m_declaration.elements = enter(enter(item, 0), 2);
                m_declaration.type = type;
                m_declaration.compressed = *compressed;
                size = compressed->size;
            } else {
                complain(item, item.content(), compressed.error());
            }
        }
        if (size) {
            m_declaration.count = *size / type.size;
        }
        return size;
    }

    std::optional<std::uint64_t> measure(const Item& string) const
    {
        if (!string.head().isIndefinite()) {
            return string.stringSize();
        }
        std::uint64_t size = 0;
        std::uint64_t chunks = 0;
        for (const Item& chunk : string.chunks()) {
            if (++chunks > m_chunkLimit || (m_cancelled && m_cancelled())) {
                return std::nullopt;
            }
            size += chunk.kind() == Kind::ByteString ? chunk.stringSize() : 0;
        }
        return size;
    }

    ArrayDeclaration m_declaration;
    std::uint64_t m_chunkLimit;
    const std::function<bool()>& m_cancelled;
};

} // namespace

ArrayDeclaration ArrayDeclaration::of(const Item& item, std::uint64_t chunkLimit,
                                      const std::function<bool()>& cancelled)
{
    return DeclarationReader(chunkLimit, cancelled).read(item);
}

} // namespace cbor
