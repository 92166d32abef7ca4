#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QPushButton;

namespace cbor {

class DocumentView;
class MatchesModel;

/// The line below the list of matches: how many there are, and what can be done with all of them.
class MatchesBar : public QWidget {
    Q_OBJECT
public:
    MatchesBar(DocumentView& view, MatchesModel& model);

    /// Puts the focus into the field for the new value.
    void startReplacing();
    void removeAll();
    /// Ends with matchesCopied(), unless that fails.
    void openAll(bool asTable);

signals:
    void matchesCopied(const std::vector<std::uint8_t>& cbor, bool asTable);

private:
    void followModel();
    void replaceAll();

    DocumentView& m_view;
    MatchesModel& m_model;
    QLabel* m_caption;
    QLineEdit* m_value;
    QPushButton* m_stop;
    QPushButton* m_table;
    QPushButton* m_open;
    QPushButton* m_replace;
    QPushButton* m_remove;
};

} // namespace cbor
