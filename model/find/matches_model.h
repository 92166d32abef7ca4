#pragma once

#include "codec/analysis/find/query.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/navigation/trail.h"
#include "model/document/jobs.h"
#include "model/document/mailbox.h"

#include <QAbstractTableModel>

namespace cbor {

class Document;

/// Runs a search or a JSONPath query over a document in the background, and lists the matches as they are found.
/// A change of the document starts the search again.
class MatchesModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { OffsetColumn, PathColumn, ValueColumn, ColumnCount };
    static constexpr std::size_t listedMatches = 100'000;

    struct Match {
        Route route;
        /// Where the item is written; through a reference, that may be in a table.
        Offset offset = 0;
        /// The bytes to highlight: a pattern's own, or else those of the item without its children. Empty if they are
        /// not in the file.
        ByteRange bytes;
        /// How many slots of the route lead to the outermost tag or byte string around the item.
        std::size_t rowDepth = 0;
        bool isKey = false;
        bool isOfBytePattern = false;
    };

    /// Gets a match, and the byte pattern that it is one of, if any. False ends the pass.
    using Found = std::function<bool(const Trail&, Bytes pattern)>;
    /// Finds all matches, on any thread, until the document changes.
    using Pass = std::function<Status(Progress&, const Found&)>;

    explicit MatchesModel(Document& document, QObject* parent = nullptr);

    /// Starts a search, unless the text is no query. Bare hex digits that match nothing else are tried as bytes.
    Status search(const QString& text, QueryOptions options);
    /// Starts a query, which has been parsed from that text.
    void runQuery(const QString& text, jsonpath::ParsedQuery query);
    /// Ends the search and clears the list.
    void stop();
    /// Ends the search, and keeps the matches so far.
    void cancel();
    [[nodiscard]] bool hasQuery() const { return m_query || m_jsonPath; }
    [[nodiscard]] bool isOfJsonPath() const { return m_jsonPath.has_value(); }
    [[nodiscard]] const QString& text() const { return m_text; }
    /// The search that the listed matches are of; null for a JSONPath query.
    [[nodiscard]] const Query* listedSearch() const;
    /// Only if hasQuery().
    [[nodiscard]] Pass pass() const;
    [[nodiscard]] bool isSearching() const { return m_job != nullptr || (hasQuery() && m_waitsForLoad); }
    /// False while the search runs, and if it has ended early.
    [[nodiscard]] bool hasListedAll() const
    {
        return !isSearching() && m_endNote.isEmpty() && m_matches.size() < listedMatches;
    }
    /// "12 matches", with the reason if the search ended early.
    [[nodiscard]] QString summary() const;
    [[nodiscard]] const Match& matchIn(int row) const { return m_matches.at(static_cast<std::size_t>(row)); }
    [[nodiscard]] const Route& routeOf(int row) const { return matchIn(row).route; }
    /// Whether the key or the value of the tree's row with that route is a match.
    [[nodiscard]] bool hasMatchInRow(Route route) const;
    /// The bytes of the matches that overlap a range.
    [[nodiscard]] std::vector<ByteRange> matchedBytesIn(ByteRange range) const;
    /// What a matching row probably shows of the query: its text without quotes, or its hex digits.
    [[nodiscard]] QString shownText() const;
    /// The row of the first item in the document that is not before that route; rowCount() if there is none.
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
    [[nodiscard]] bool hasFoundBareHex() const;

    Document& m_document;
    QString m_text;
    std::optional<Query> m_query;
    /// Set if the text is bare hex.
    std::optional<Query> m_byteQuery;
    /// Set in the place of m_query.
    std::optional<jsonpath::ParsedQuery> m_jsonPath;
    JobPtr m_job;
    std::shared_ptr<Mailbox<Match>> m_mailbox;
    std::vector<Match> m_matches;
    /// All rows, in the order of their routes. A query may give its matches in any order.
    std::vector<int> m_rowsByRoute;
    QString m_endNote;
    bool m_waitsForLoad = false;
};

} // namespace cbor
