#pragma once

#include "model/document/notation_excerpt.h"

#include <QWidget>

class QCheckBox;
class QLabel;

namespace cbor {

class CodeEditor;
class Document;
class NotationDraft;
class Selection;

/// Diagnostic notation around the selected item, which is tinted. Moving the text cursor selects the item there.
/// Once the text is changed, it stays as it is until its draft() is applied or dropped.
class NotationPane : public QWidget {
    Q_OBJECT
public:
    NotationPane(Document& document, Selection& selection, QWidget* parent = nullptr);

    [[nodiscard]] CodeEditor& editor() const { return *m_editor; }
    [[nodiscard]] NotationDraft& draft() const { return *m_draft; }
    /// The switches, which copies follow too.
    [[nodiscard]] bool showsComments() const;
    [[nodiscard]] bool showsEmbedded() const;

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QCheckBox* addSwitch(const QString& text, const QString& toolTip, const QString& setting, bool isOnAtFirst);
    void followWrapSwitch();
    void followSelection(QObject* origin);
    void rewrite();
    void selectAtCursor();
    void followDraft(bool pending);
    [[nodiscard]] QString caption() const;

    Document& m_document;
    Selection& m_selection;
    CodeEditor* m_editor;
    NotationDraft* m_draft;
    QLabel* m_caption;
    QCheckBox* m_comments = nullptr;
    QCheckBox* m_embedded = nullptr;
    QCheckBox* m_wrap = nullptr;
    NotationExcerpt m_excerpt;
    bool m_following = false;
};

} // namespace cbor
