#pragma once

#include <QDialog>

class QLabel;
class QProgressBar;
class QPushButton;

namespace cbor {

class DifferencesModel;
class Document;
class ResultList;
class Selection;

/// Two documents side by side, with their differences listed below. It deletes itself when it closes, and must not
/// outlive either document.
class CompareWindow : public QDialog {
    Q_OBJECT
public:
    struct Side {
        Document& document;
        QString title;
    };

    CompareWindow(const Side& left, const Side& right, QWidget* parent);
    ~CompareWindow() override;

    [[nodiscard]] DifferencesModel& model() const { return *m_model; }
    [[nodiscard]] const Selection& selection(bool onLeft) const { return *m_selections.at(onLeft ? 0 : 1); }

private:
    QWidget* makeSide(const Side& side, bool onLeft);
    QLayout* makeControls();
    void followModel();

    DifferencesModel* m_model;
    ResultList* m_list;
    QLabel* m_summary;
    QProgressBar* m_progress;
    QPushButton* m_stop;
    std::array<Selection*, 2> m_selections{};
};

} // namespace cbor
