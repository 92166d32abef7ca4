#pragma once

#include "codec/analysis/arrays/elements/element_text.h"
#include "codec/analysis/arrays/table/table.h"

namespace cbor {

struct CellText {
    enum class Style : std::uint8_t {
        /// A record lacks the key.
        Missing,
        Number,
        /// A text string as it is, without quotes. It may hold line breaks and tabs.
        Text,
        /// Anything else, in diagnostic notation.
        Notation,
    };

    QString text;
    Style style = Style::Missing;
    /// False if it was cut at the limit, or the item is damaged or unresolved.
    bool whole = true;
};

/// An item as the content of a cell, cut to about `limit` bytes. Numbers have no encoding indicators.
CellText cellText(const Item& item, std::uint64_t limit, Radix radix = Radix::Decimal);
/// The value of an integer or a float. Unlike a double, this tells all 64-bit integers apart.
long double preciseValue(const Item& number);
/// Whether there is a mask, and the item is a number that equals the mask.
bool isMasked(const Item& item, const std::optional<Mask>& mask);

/// Reads the cells of a table from one thread. Cells in ascending order come fastest.
class CellReader {
public:
    /// `guide` is that of Table::item(); only guide() and meaning() need it.
    explicit CellReader(Table table, GuidePtr guide = {});

    [[nodiscard]] const Table& table() const { return m_table; }

    CellText text(std::uint64_t cell, std::uint64_t limit, Radix radix = Radix::Decimal);
    /// One number for each of `cells`: NaN for a cell that holds none or is masked, and 0 or 1 for a boolean.
    void readValues(std::span<const std::uint64_t> cells, double* values);
    double value(std::uint64_t cell);
    /// timeOf() the item in a cell; NaN for a cell that holds no date.
    double time(std::uint64_t cell);
    /// Whether a date comes before any number among the first cells of a line.
    bool startsWithTimes(const CellLine& line);

    /// The item in a cell of any form but Typed; null if it is missing. Valid until the next call.
    const Item* item(std::uint64_t cell);
    /// The guide of the item in a cell; null if nothing is known about the item.
    GuidePtr guide(std::uint64_t cell);
    /// What the tree shows beside the cell's value, such as a date or the name of a code; often empty.
    QString meaning(std::uint64_t cell, const ReadOptions& options);
    /// From Table::item() to the cell; to its row if it is missing, and to the byte string for Form::Typed.
    Route routeTo(std::uint64_t cell);
    /// The cell that a route from Table::item() leads to or into; for a whole row, its first cell. Nothing
    /// if the table leaves that row out.
    std::optional<std::uint64_t> cellAlong(std::span<const std::uint64_t> route);

private:
    /// Steps through a container, and jumps where that is faster.
    class Seeker {
    public:
        const Item& seek(const Item& container, std::uint64_t slot);

    private:
        std::optional<Children> m_children;
    };

    struct Field {
        std::uint64_t slot;
        Item value;
    };

    void loadRow(std::uint64_t row);
    /// The item in a column of the file, in the loaded row; null if it is missing.
    const Item* sourceItem(std::uint64_t column);
    /// For a cell of the loaded row that is not missing.
    [[nodiscard]] std::uint64_t slotInRow(std::uint64_t cell) const;
    [[nodiscard]] std::optional<std::uint64_t> columnAlong(std::span<const std::uint64_t> routeInRow);

    Table m_table;
    /// The guide of Table::elements().
    GuidePtr m_listGuide;
    Seeker m_inList;
    Seeker m_inRow;
    std::optional<std::uint64_t> m_rowNumber;
    /// The loaded row without its tags, of which there are m_rowTags.
    Item m_row;
    GuidePtr m_rowGuide;
    std::size_t m_rowTags = 0;
    std::uint64_t m_rowLength = 0;
    std::vector<std::optional<Field>> m_fields;
    /// From the row's member to the last item that item() gave, if that is nested; otherwise empty.
    Trail m_nested;
};

} // namespace cbor
