#pragma once

#include <QWidget>

class QAbstractButton;
class QMenu;
class QStringListModel;

namespace cbor {

class DocumentVerdicts;
class ResultList;

/// Lists the keys, anchors and data that the user has given, and takes them away again.
class InputsList : public QWidget {
    Q_OBJECT
public:
    InputsList(DocumentVerdicts& verdicts, QMenu& addMenu);

    [[nodiscard]] ResultList& list() const { return *m_list; }

protected:
    /// Takes Delete, which would otherwise delete the selected item of the document.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();
    void removeChosen();

    DocumentVerdicts& m_verdicts;
    QStringListModel* m_model;
    ResultList* m_list;
    QAbstractButton* m_remove;
};

} // namespace cbor
