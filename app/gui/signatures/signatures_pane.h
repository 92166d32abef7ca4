#pragma once

#include <QWidget>

class QLabel;
class QToolButton;

namespace cbor {

class Actions;
class DocumentVerdicts;
class DocumentView;
class InputsList;
class ResultList;
class VerdictsModel;
struct ListedCheck;

/// Lists each check with its verdict, beside the user's keys. It comes forward by itself when a check fails.
/// What is dropped on it or pasted into it is read as a key.
class SignaturesPane : public QWidget {
    Q_OBJECT
public:
    /// The view's document must have its DocumentVerdicts.
    SignaturesPane(DocumentView& view, const Actions& actions);
    static SignaturesPane& of(const DocumentView& view);

    [[nodiscard]] const VerdictsModel& model() const { return *m_model; }
    [[nodiscard]] ResultList& list() const { return *m_list; }
    [[nodiscard]] InputsList& inputs() const { return *m_inputs; }
    /// The tally, and what keeps it from being complete.
    [[nodiscard]] QString caption() const;
    /// The check chosen in the list, or else the signature nearest to the selection; null unless its signed bytes are
    /// known. Valid until control returns to the event loop.
    [[nodiscard]] const ListedCheck* currentSignature() const;

protected:
    /// Takes Copy and Paste from the window.
    bool eventFilter(QObject* watched, QEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void layOut(const Actions& actions);
    void refresh();
    void verifyIfInSight();
    void followFailures();
    void choose(int row);

    DocumentView& m_view;
    DocumentVerdicts& m_verdicts;
    QAction* m_pasteKey;
    VerdictsModel* m_model;
    ResultList* m_list;
    InputsList* m_inputs;
    QLabel* m_caption;
    QToolButton* m_stop;
    QToolButton* m_verify;
    bool m_hadFailures = false;
};

} // namespace cbor
