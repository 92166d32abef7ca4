#pragma once

#include "codec/core/findings/findings.h"
#include "codec/navigation/trail.h"

#include <QAbstractTableModel>
#include <QHash>

namespace cbor {

class Document;
class DocumentCheck;

/// A document's errors and warnings, and on request its notes. Paths are worked out for the rows that are shown.
class FindingsModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { SeverityColumn, OffsetColumn, MessageColumn, PathColumn, ColumnCount };

    FindingsModel(const Document& document, const DocumentCheck& check, QObject* parent = nullptr);

    void setListsNotes(bool lists);
    [[nodiscard]] const Finding& finding(int row) const { return m_rows.at(static_cast<std::size_t>(row)); }
    [[nodiscard]] Trail trailOf(int row) const;
    /// Findings of the listed severities that are beyond the limit.
    [[nodiscard]] std::uint64_t unlistedCount() const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

private:
    void refresh();
    [[nodiscard]] QString text(const QModelIndex& index) const;

    const Document& m_document;
    const DocumentCheck& m_check;
    bool m_listsNotes = false;
    std::vector<Finding> m_rows;
    mutable QHash<int, QString> m_paths;
};

} // namespace cbor
