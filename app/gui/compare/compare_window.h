#pragma once

#include "model/compare/alignment.h"

#include <QDialog>

class QLabel;
class QProgressBar;
class QPushButton;

namespace cbor {

class AlignedModels;
class ComparedTree;
class DifferencesModel;
class Document;
class ResultList;

/// Two documents side by side, with their differences listed below. The window deletes itself when it closes, and must
/// not outlive either document.
class CompareWindow : public QDialog {
    Q_OBJECT
public:
    struct ComparedSide {
        Document& document;
        QString title;
    };

    CompareWindow(const ComparedSide& left, const ComparedSide& right, QWidget* parent);
    ~CompareWindow() override;

    [[nodiscard]] DifferencesModel& model() const { return *m_model; }
    [[nodiscard]] ComparedTree& tree(Side side) const { return *m_trees[side]; }

private:
    QWidget* makeSide(const ComparedSide& subject, Side side);
    QLayout* makeControls();
    void followModel();

    DifferencesModel* m_model;
    AlignedModels* m_aligned;
    ResultList* m_list;
    QLabel* m_summary;
    QProgressBar* m_progress;
    QPushButton* m_stop;
    PerSide<ComparedTree*> m_trees{};
};

} // namespace cbor
