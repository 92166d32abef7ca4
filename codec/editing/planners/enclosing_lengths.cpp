#include "codec/core/base/wording.h"
#include "codec/editing/planners/codes.h"
#include "codec/editing/planners/replace.h"
#include "codec/navigation/fields.h"

namespace cbor {
namespace {

QString nameOfField(const FieldSite& site)
{
    return site.field->name.isEmpty() ? QString::number(site.field->index.value_or(site.position)) : site.field->name;
}

Problem wrongSizeFor(const FieldSite& site)
{
    const LayoutField& field = *site.field;
    if (field.longest == LayoutField::anySize) {
        return {codes::wrongType, Tr::tr("the field %1 holds a byte string"), nameOfField(site)};
    }
    return {codes::wrongLength,
            field.longest ? Tr::tr("the field %1 holds up to %2") : Tr::tr("the field %1 holds exactly %2"),
            nameOfField(site), byteCount(field.longest.value_or(field.range.size()))};
}

/// The bytes without a head that a changed stand-in stands for.
Result<ByteVector> rawBytesFor(const Item& standIn, const FieldSite& site)
{
    if (site.field->form == FieldForm::Bytes) {
        if (standIn.kind() != Kind::ByteString) {
            return wrongSizeFor(site);
        }
        return toVector(standIn.payload().bytes());
    }
    const std::uint64_t size = site.value.range.size();
    const std::uint64_t largest = size < 8 ? (std::uint64_t{1} << (8 * size)) - 1 : ~std::uint64_t{0};
    if (standIn.kind() != Kind::Unsigned || standIn.argument() > largest) {
        return Problem(codes::wrongValue, Tr::tr("the field %1 holds a number from 0 to %2"), nameOfField(site),
                       groupedNumber(largest));
    }
    return bigEndianBytes(standIn.argument(), size);
}

/// Carries an edit from the inside out, one string or field at a time.
class OutwardEdit {
public:
    OutwardEdit(Edit edit, const Source& source) : m_edit(std::move(edit)), m_source(&source) {}

    /// Whether the offsets of the splices are those of that source's buffer.
    [[nodiscard]] bool isIn(const Source& source) const { return source.sharesBufferWith(*m_source); }

    /// Turns an edit of a field's value into one of the bytes that the layout read.
    Status leaveField(const Step& step)
    {
        const FieldSite& site = *step.field;
        const Extent written = site.written();
        if (isStandIn(step) && isIn(*step.item.source())) {
            Result<ByteVector> raw = rawBytesFor(Item::top(Source::own(changedBytes())), site);
            if (!raw) {
                return raw.error();
            }
            replace(site.value, std::move(*raw));
        }
        if (site.field->decoded) {
            Result<ByteVector> spelled = site.layout->spell(site.whole.bytes(), *site.field, changedBytes());
            if (!spelled) {
                return spelled.error();
            }
            replace(written, std::move(*spelled));
        }
        const std::uint64_t size = written.range.size() + static_cast<std::uint64_t>(growth(m_edit));
        return size == written.range.size() ? Status() : resizeField(site, size);
    }

    /// Turns an edit of a string's payload into one of the string.
    Status leaveString(const Item& string)
    {
        if (!string.payloadRange() || !isIn(*string.source())) {
            return Problem(codes::notInPlace,
                           Tr::tr("the enclosing byte string at offset %1 is not stored in one piece; give it a "
                                  "definite length first"),
                           hexOffset(string.offset()));
        }
        const Head& head = string.head();
        if (const std::int64_t added = growth(m_edit); added != 0) {
            const Head longer = withArgument(head, head.argument + static_cast<std::uint64_t>(added));
            m_edit.push_back({{string.offset(), string.offset() + head.size()}, encodeHead(longer)});
        }
        return {};
    }

    Edit take()
    {
        sortSplices(m_edit);
        return std::exchange(m_edit, {});
    }

private:
    ByteVector changedBytes() { return applied(m_source->buffer(), take()); }

    void replace(const Extent& extent, ByteVector bytes)
    {
        m_edit = {{extent.range, std::move(bytes)}};
        m_source = extent.source.get();
    }

    Status resizeField(const FieldSite& site, std::uint64_t size)
    {
        if (!site.field->longest || size > *site.field->longest) {
            return wrongSizeFor(site);
        }
        Result<Edit> lengths = site.layout->lengthsFor(site.whole.bytes(), *site.field, size);
        if (!lengths) {
            return lengths.error();
        }
        const Offset start = site.whole.range.begin;
        for (Splice& splice : *lengths) {
            m_edit.push_back({{start + splice.range.begin, start + splice.range.end}, std::move(splice.bytes)});
        }
        return {};
    }

    Edit m_edit;
    const Source* m_source;
};

} // namespace

Result<Edit> withEnclosingLengths(const Trail& trail, Edit inner)
{
    const Item& target = trail.back().item;
    if (target.isComposed()) {
        return Problem(
            codes::notInPlace,
            Tr::tr("this value is put together from several parts, so it has no bytes of its own to change"));
    }
    OutwardEdit outward(std::move(inner), *target.source());
    for (std::size_t i = trail.size() - 1; i > 0; --i) {
        const Step& outer = trail[i - 1];
        Status status = trail[i].field ? outward.leaveField(trail[i]) : Status();
        // What a raw field holds is read in place, where no head stands before it.
        const bool hasHead = !isStandIn(outer) || !outward.isIn(*outer.field->value.source);
        if (status && outer.item.isString() && hasHead) {
            status = outward.leaveString(outer.item);
        }
        if (!status) {
            return status.error();
        }
    }
    if (!outward.isIn(*trail.front().item.site().source())) {
        return Problem(codes::notInPlace,
                       Tr::tr("this value comes from the dictionary, which is not part of the document"));
    }
    return outward.take();
}

} // namespace cbor
