#pragma once

#include "model/signatures/check_list.h"

#include <QAbstractTableModel>
#include <QHash>

namespace cbor {

class Document;
class DocumentVerdicts;

/// The checks of a document as a list: the worst verdict first, and within a verdict in the order of the search.
class VerdictsModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { VerdictColumn, PathColumn, SentenceColumn, ColumnCount };

    VerdictsModel(const Document& document, const DocumentVerdicts& verdicts, QObject* parent = nullptr);

    /// Valid until control returns to the event loop.
    [[nodiscard]] const ListedCheck& check(int row) const;
    /// `PATH: VERDICT: SENTENCE`
    [[nodiscard]] QString line(int row) const;
    /// With names from protocols and schemas.
    [[nodiscard]] QString pathOf(const ListedCheck& check) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

private:
    void clear();
    void addNewRows();
    [[nodiscard]] QString text(int row, int column) const;

    const Document& m_document;
    const DocumentVerdicts& m_verdicts;
    /// The rows of each verdict that views have been told of.
    std::array<int, allVerdicts.size()> m_rows{};
    /// By row.
    mutable QHash<int, QString> m_paths;
};

} // namespace cbor
