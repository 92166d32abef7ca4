#include "codec/analysis/arrays/table/table.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"

namespace cbor {

Result<Table> Table::open(const Item& item, Progress& progress, std::uint64_t rowsToRead)
{
    Table table;
    table.m_item = item;
    table.m_declaration = std::make_shared<const ArrayDeclaration>(
        ArrayDeclaration::of(item, ArrayDeclaration::allChunks, [&progress] { return progress.cancelled(); }));
    const ArrayDeclaration& declaration = *table.m_declaration;
    if (!declaration.elements) {
        if (!declaration.flaws.empty()) {
            return declaration.flaws.front().problem;
        }
        return Problem(codes::notApplicable, Tr::tr("a table needs an array, a sequence or a byte string, not %1"),
                       typeName(item));
    }
    if (!item.isComplete()) {
        table.m_shortfall = Problem(codes::damaged, Tr::tr("the array is cut off or damaged"));
    }
    table.m_shape = declaration.shape.value_or(Shape{{declaration.count.value_or(0)}});
    if (declaration.type) {
        if (const Status opened = table.openBytes(progress); !opened) {
            return opened.error();
        }
    } else if (!declaration.shape && declaration.flaws.empty()) {
        table.findColumns(progress, rowsToRead);
    }
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    return table;
}

Status Table::openBytes(Progress& progress)
{
    m_form = Form::Typed;
    m_type = declaration().type;
    const auto& compressed = declaration().compressed;
    if (!compressed && !elements().isComposed()) {
        m_store = std::make_shared<const ElementStore>(elements(), progress);
        return {};
    }

    const std::uint64_t size = compressed ? compressed->size : elements().stringSize();
    if (size > limits::expansionBytes) {
        return Problem(codes::overLimit, Tr::tr("the byte string expands to %1, over the limit of 1 GiB"),
                       byteCount(size));
    }
    ByteVector bytes;
    bytes.reserve(compressed ? compressed->possibleSize() : size);
    const auto collect = [&](Bytes piece) {
        append(bytes, piece);
        progress.report(bytes.size(), size);
        return !progress.cancelled();
    };
    if (!compressed) {
        elements().forEachPiece(collect);
    } else if (const Status expanded = compressed->expand(collect); !expanded) {
        m_shortfall = expanded.error();
    }
    if (bytes.size() != size) {
        m_shape = {{bytes.size() / m_type->size}};
    }
    m_store = std::make_shared<const ElementStore>(std::move(bytes));
    return {};
}

void Table::findColumns(Progress& progress, std::uint64_t rowsToRead)
{
    const std::uint64_t rows = elements().count();
    const Item first = rows > 0 ? elements().child(0).untagged() : Item();
    if (!first.isContainer()) {
        return;
    }
    const bool records = first.kind() == Kind::Map;
    const std::uint64_t width = first.count();
    auto columns = std::make_shared<RecordColumns>();
    bool allKeys = true;
    const auto fits = [&](const Item& row, std::uint64_t number) {
        if (row.kind() != first.kind()) {
            return row.kind() == Kind::Malformed || row.kind() == Kind::Unresolved;
        }
        allKeys = allKeys && (!records || columns->learn(row, number));
        return records || row.count() == width || (row.count() < width && !row.isComplete());
    };

    for (Children list = elements().children(); !list.atEnd() && list.slot() < rowsToRead; list.advance()) {
        const Item& row = list.current();
        if (progress.cancelled() ||
            !(row.kind() == Kind::Tag ? fits(row.untagged(), list.slot()) : fits(row, list.slot()))) {
            return;
        }
        progress.report(list.slot(), rows);
    }
    m_provisional = rows > rowsToRead;
    const Shape shape{{rows, records ? columns->size() : width}};
    if (shape.count().value_or(0) == 0 || *shape.count() > std::numeric_limits<std::int64_t>::max()) {
        return;
    }
    m_form = records ? Form::Records : Form::Rows;
    m_shape = shape;
    m_sourceWidth = shape.dimensions.back();
    m_columns = std::move(columns);
    if (!allKeys) {
        m_shortfall =
            Problem(codes::overLimit, Tr::tr("the maps have more different keys than the limit of %1 columns"),
                    groupedNumber(RecordColumns::limit));
    }
}

Table Table::withType(const ElementType& type) const
{
    Table table = *this;
    table.m_type = type;
    table.m_mask.reset();
    table.m_shape = {{store().size() / type.size}};
    return table;
}

Table Table::withShape(Shape shape) const
{
    Table table = *this;
    table.m_shape = std::move(shape);
    return table;
}

Table Table::withMask(Mask mask) const
{
    Table table = *this;
    table.m_mask = std::move(mask);
    return table;
}

Trail Table::toElements(Trail trail) const
{
    for (const std::uint64_t slot : declaration().route) {
        trail.push_back({trail.back().item.child(slot), slot});
    }
    return trail;
}

QString Table::columnTitle(std::uint64_t column, const GuidePtr& guide) const
{
    constexpr std::uint64_t longestTitle = 4096;
    if (m_chosenColumns || m_rowOrder) {
        return arrangedTitle(column, guide);
    }
    const bool records = m_form == Form::Records;
    const std::uint64_t row = records ? columns().at(column).row : 0;
    if (const GuidePtr first = CellReader(*this, guide).guide((row * m_shape.dimensions.back()) + column)) {
        if (QString name = first->label().name; !name.isEmpty()) {
            return name;
        }
    }
    return records ? cellText(columns().at(column).key, longestTitle).text : QString();
}

Status Table::checkEditable() const
{
    if (const auto& compressed = declaration().compressed) {
        return Problem(codes::notApplicable, Tr::tr("this array is read-only: the data is compressed with %1"),
                       compressed->algorithm());
    }
    return {};
}

QString customaryMask(const Table& table)
{
    const std::optional<ElementType>& type = table.type();
    const bool isDetectorImage = table.declaration().compressed && table.declaration().shape &&
                                 type == table.declaration().type && type->numberClass == NumberClass::Unsigned;
    return isDetectorImage ? QString::number(~std::uint64_t{0} >> (64 - (8 * type->size))) : QString();
}

} // namespace cbor
