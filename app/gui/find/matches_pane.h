#pragma once

#include "model/find/matches_model.h"

#include <QWidget>

class QLabel;

namespace cbor {

class DocumentView;
class ResultList;

/// The list of a document's matches.
class MatchesPane : public QWidget {
    Q_OBJECT
public:
    explicit MatchesPane(DocumentView& view);

    [[nodiscard]] MatchesModel& model() const { return *m_model; }
    /// Starts a search unless that is the one listed already, and goes to the next (1) or previous (-1) match from the
    /// selection, as soon as there is one.
    void find(const QString& text, QueryOptions options, int direction);

private:
    void goToPendingMatch();

    DocumentView& m_view;
    MatchesModel* m_model;
    ResultList* m_list;
    QLabel* m_caption;
    QString m_text;
    QueryOptions m_options;
    /// The step that waits for its match; 0 for none.
    int m_pendingStep = 0;
    /// A new search may stay on the selected item.
    bool m_mayStay = false;
};

} // namespace cbor
