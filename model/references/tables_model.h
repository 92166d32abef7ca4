#pragma once

#include "codec/tasks/check/survey.h"
#include "model/references/reference_navigator.h"

#include <QAbstractTableModel>

namespace cbor {

class DocumentCheck;

/// An entry's name in the words of the badges: "shared 3". Where a table serves several kinds of reference, the name
/// lists them: "prefix/suffix 1".
QString entryName(const TableEntry& entry);

/// The entries of a document's tables with their use counts, as its last check found them.
/// Its rows outlast a switch between the expanded and the stored view.
class TablesModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { NameColumn, UsesColumn, OffsetColumn, ValueColumn, ColumnCount };

    TablesModel(const Document& document, const DocumentCheck& check, QObject* parent = nullptr);

    [[nodiscard]] EntryAddress address(int row) const { return {rowAt(row).offset, rowAt(row).inDictionary}; }
    [[nodiscard]] bool isUnused(int row) const { return rowAt(row).uses == 0; }
    [[nodiscard]] std::optional<int> rowOf(const EntryAddress& address) const;
    /// The innermost entry of the document whose bytes include an offset.
    [[nodiscard]] std::optional<int> rowAround(Offset offset) const;
    /// "7 entries, 1 unused · 24 references"
    [[nodiscard]] const QString& caption() const { return m_caption; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

signals:
    /// The bytes, the layout or the dictionary have changed, so all addresses are void.
    void invalidated();

private:
    [[nodiscard]] const TableEntry& rowAt(int row) const { return m_rows.at(static_cast<std::size_t>(row)); }
    [[nodiscard]] Item entryAt(int row) const;
    void dropIfStale();
    void fill();

    const Document& m_document;
    const DocumentCheck& m_check;
    std::vector<TableEntry> m_rows;
    QString m_caption;
    bool m_filled = false;
    /// What the rows were made from.
    std::weak_ptr<const Source> m_source;
    ReadOptions m_options;
};

} // namespace cbor
