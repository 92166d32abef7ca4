#pragma once

#include "codec/analysis/find/query.h"
#include "codec/navigation/trail.h"
#include "model/document/jobs.h"
#include "model/document/mailbox.h"

#include <QAbstractTableModel>

namespace cbor {

class Document;

/// Searches a document in the background, and lists the matches as they are found.
/// When the document changes, it searches again.
class MatchesModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { OffsetColumn, PathColumn, ValueColumn, ColumnCount };
    static constexpr std::size_t listedMatches = 100'000;

    struct Match {
        Route route;
        /// Where it is written; through a reference, that may be in a table.
        Offset offset = 0;
    };

    explicit MatchesModel(Document& document, QObject* parent = nullptr);

    /// Nothing clears the list.
    void setQuery(std::optional<Query> query);
    [[nodiscard]] bool isSearching() const { return m_job != nullptr || (m_query && m_waitsForLoad); }
    /// "12 matches", with the reason if the search ended early.
    [[nodiscard]] QString summary() const;
    [[nodiscard]] const Route& routeOf(int row) const { return m_matches.at(static_cast<std::size_t>(row)).route; }
    /// The first row whose item is not before that route; rowCount() if there is none.
    [[nodiscard]] int firstFrom(const Route& route) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

signals:
    /// Rows have arrived, or the search has begun or ended.
    void progressed();

private:
    void clear();
    void restart();
    void collect();

    Document& m_document;
    std::optional<Query> m_query;
    JobPtr m_job;
    std::shared_ptr<Mailbox<Match>> m_mailbox;
    std::vector<Match> m_matches;
    QString m_endNote;
    bool m_waitsForLoad = false;
};

} // namespace cbor
