#pragma once

#include "codec/analysis/compare/compare.h"
#include "model/document/jobs.h"
#include "model/document/mailbox.h"

#include <QAbstractTableModel>

#include <vector>

namespace cbor {

class Document;

/// Compares two documents in the background, and lists the differences as they are found.
/// When either document changes, the model compares again. Both documents must outlive the model.
class DifferencesModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { KindColumn, PathColumn, TextColumn, ColumnCount };
    /// The most differences in value that are listed; as many in encoding may be.
    static constexpr std::size_t listedDifferences = 10'000;

    struct ListedDifference {
        DifferenceKind kind;
        Route left;
        Route right;
        QString path;
        QString text;
    };

    DifferencesModel(Document& left, Document& right, QObject* parent = nullptr);
    ~DifferencesModel() override;

    void setListsEncodings(bool lists);
    [[nodiscard]] bool isComparing() const { return m_comparing; }
    /// The progress of the comparison, from 0 to 1.
    [[nodiscard]] double fraction() const { return m_job ? m_job->fraction() : 0; }
    void stop();
    [[nodiscard]] QString summary() const;
    [[nodiscard]] const ListedDifference& entry(int row) const
    {
        return m_entries.at(m_rows.at(static_cast<std::size_t>(row)));
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

signals:
    void progressed();

private:
    void clear();
    void restart();
    void collect();
    void listFrom(std::size_t first);

    Document& m_left;
    Document& m_right;
    bool m_listsEncodings = false;
    bool m_comparing = false;
    std::shared_ptr<Mailbox<ListedDifference>> m_mailbox;
    std::vector<ListedDifference> m_entries;
    /// The entries that are listed.
    std::vector<std::size_t> m_rows;
    QString m_endNote;
    JobPtr m_job;
    Jobs m_jobs;
};

} // namespace cbor
