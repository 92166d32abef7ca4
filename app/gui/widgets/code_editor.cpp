#include "app/gui/widgets/code_editor.h"

#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"

namespace cbor {

CodeEditor::CodeEditor(Language language, QWidget* parent)
    : QPlainTextEdit(parent), m_language(language), m_highlighter(makeHighlighter(document(), language, palette()))
{
    setFont(theme::fixedFont());
    setTabChangesFocus(true);
    const auto fitTabStops = [this] { setTabStopDistance(4 * fontMetrics().horizontalAdvance(u' ')); };
    zoom::follow(*this, fitTabStops);
    fitTabStops();
}

QString CodeEditor::exactText() const
{
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

bool CodeEditor::event(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange) {
        // Highlighting again is no change to the text.
        const QSignalBlocker blocker(this);
        delete m_highlighter;
        m_highlighter = makeHighlighter(document(), m_language, palette());
        m_highlighter->rehighlight();
    } else if (event->type() == QEvent::ShortcutOverride &&
               static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy)) {
        // Without selected text, the window copies the selected item.
        event->setAccepted(textCursor().hasSelection());
        return true;
    }
    return QPlainTextEdit::event(event);
}

} // namespace cbor
