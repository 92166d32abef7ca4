#pragma once

#include "model/document/jobs.h"
#include "model/references/reference_navigator.h"

#include <QAbstractTableModel>
#include <QHash>

namespace cbor {

/// The references to one entry that are written in a document. They are found in the background, and paths are worked
/// out for the rows that are shown.
class UsesModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { OffsetColumn, PathColumn, ColumnCount };
    static constexpr std::size_t listedUses = 10'000;

    explicit UsesModel(Document& document, QObject* parent = nullptr);

    /// Nothing empties the list, which the owner must ask for when addresses become void.
    void setEntry(const std::optional<EntryAddress>& entry);
    [[nodiscard]] Offset offset(int row) const { return m_uses.at(static_cast<std::size_t>(row)); }
    /// "12 uses"
    [[nodiscard]] QString caption() const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

private:
    void search();
    void followDocument();
    [[nodiscard]] QString path(int row) const;

    Document& m_document;
    std::optional<EntryAddress> m_entry;
    /// Set until the uses are there.
    JobPtr m_job;
    std::vector<Offset> m_uses;
    mutable QHash<int, QString> m_paths;
};

} // namespace cbor
