#pragma once

#include "model/find/matches_model.h"

#include <QWidget>

namespace cbor {

class DocumentView;
class MatchesBar;
class ResultList;

/// The list of a document's matches.
class MatchesPane : public QWidget {
    Q_OBJECT
public:
    explicit MatchesPane(DocumentView& view);
    static MatchesPane& of(const DocumentView& view);

    [[nodiscard]] MatchesModel& model() const { return *m_model; }
    [[nodiscard]] MatchesBar& bar() const { return *m_bar; }
    /// Starts a search unless that is the one listed already, shows the list, and goes to the next (1) or previous (-1)
    /// match from the selection, as soon as there is one. A new search, or a direction of 0, stays on a selected match.
    void find(const QString& text, QueryOptions options, int direction);
    /// The same for a text that is still being typed: the list stays closed, the selection stays on its item if that
    /// matches, and a text that is no query yet is no failure.
    void findAsTyped(const QString& text, QueryOptions options);
    /// Starts a query, shows the list, and goes to the first match, unless the selected item is one.
    void runQuery(const QString& text, jsonpath::ParsedQuery query);
    /// The text of the last query, or "$".
    [[nodiscard]] const QString& lastQuery() const { return m_lastQuery; }
    /// Shows the list, and goes to its next (1) or previous (-1) match.
    void step(int direction);
    /// Ends the search, and with it the highlights.
    void stop();
    /// "3 of 177", or "177 matches" while the selection is on none. Empty without a search.
    [[nodiscard]] QString positionText() const;

signals:
    /// The search has progressed, so positionText() may have changed.
    void progressed();

private:
    Status start(const QString& text, QueryOptions options);
    void showAndStep(int direction);
    /// The row of the match that is selected, or -1.
    [[nodiscard]] int selectedRow() const;
    void goToMatch(int row);
    void goToPendingMatch();

    DocumentView& m_view;
    MatchesModel* m_model;
    ResultList* m_list;
    MatchesBar* m_bar;
    QString m_lastQuery = QStringLiteral("$");
    QueryOptions m_options;
    /// The step that waits for its match; 0 for none.
    int m_pendingStep = 0;
    /// A new search may stay on the selected item.
    bool m_mayStay = false;
    /// The search comes from findAsTyped(), and the user has not asked for a step since.
    bool m_isAsTyped = false;
    /// Where typing has last moved the selection. All moves of one typing are one jump.
    std::optional<Route> m_reachedByTyping;
};

} // namespace cbor
