#pragma once

#include "app/gui/widgets/highlighter.h"

#include <QPlainTextEdit>

namespace cbor {

/// A text pane for notation or CDDL, highlighted for the current theme. Tab moves the focus.
/// It slows down beyond a few hundred kilobytes, so callers cap what they put in.
class CodeEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    explicit CodeEditor(Language language, QWidget* parent = nullptr);

    /// The text as it was typed: toPlainText() would turn no-break spaces into plain ones.
    [[nodiscard]] QString exactText() const;

protected:
    bool event(QEvent* event) override;

private:
    Language m_language;
    QSyntaxHighlighter* m_highlighter;
};

} // namespace cbor
