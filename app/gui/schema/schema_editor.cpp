#include "app/gui/schema/schema_editor.h"

#include "app/gui/widgets/theme.h"
#include "codec/analysis/cddl/syntax/navigation.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>
#include <QToolTip>

namespace cbor {
namespace {

constexpr int gutterPadding = 6;

bool isTooMuchToEdit(const QString& text)
{
    constexpr qsizetype longestText = 1'000'000;
    constexpr qsizetype longestLine = 20'000;
    if (text.size() > longestText) {
        return true;
    }
    return std::ranges::any_of(QStringView(text).split(u'\n'),
                               [](QStringView line) { return line.size() > longestLine; });
}

bool asksForDefinition(const QKeyEvent& key)
{
    return key.key() == Qt::Key_F12 && key.modifiers() == Qt::NoModifier;
}

theme::Ink inkOf(const cddl::SchemaError& error)
{
    return error.isWarning ? theme::Ink::Warning : theme::Ink::Error;
}

} // namespace

SchemaEditor::SchemaEditor(const QString& text, QWidget* parent)
    : CodeEditor(Language::Cddl, parent), m_gutter(new QWidget(this))
{
    setAccessibleName(Tr::tr("Schema text"));
    setLineWrapMode(NoWrap);
    setFrameShape(NoFrame);
    setReadOnly(isTooMuchToEdit(text));
    setPlaceholderText(isReadOnly() ? Tr::tr("This file is in use, but it is too large to show here.")
                                    : Tr::tr("Type CDDL here, or open a schema."));
    setPlainText(isReadOnly() ? QString() : text);

    m_gutter->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SchemaEditor::layOutGutter);
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
    layOutGutter();
}

void SchemaEditor::setMarks(std::vector<cddl::SchemaError> errors, std::optional<cddl::Location> rule)
{
    const bool isOtherRule = rule && rule != m_rule;
    m_errors = std::move(errors);
    m_rule = rule;
    showMarks();
    // The text must not move under someone who is typing.
    if (isOtherRule && !hasFocus()) {
        const int visibleLines = viewport()->height() / std::max(1, fontMetrics().lineSpacing());
        QScrollBar& bar = *verticalScrollBar();
        if (rule->line <= bar.value() || rule->line > bar.value() + visibleLines) {
            bar.setValue(rule->line - 1 - (visibleLines / 3));
        }
    }
}

void SchemaEditor::moveCursorTo(const cddl::Location& where)
{
    setTextCursor(cursorOver(where));
    centerCursor();
}

cddl::Location SchemaEditor::cursorLocation() const
{
    const int position = textCursor().selectionStart();
    const QTextBlock block = document()->findBlock(position);
    return {.line = block.blockNumber() + 1, .column = position - block.position() + 1};
}

QTextCursor SchemaEditor::cursorOver(const cddl::Location& where) const
{
    const QTextBlock block = document()->findBlockByNumber(std::min(where.line, blockCount()) - 1);
    const int lineLength = block.length() - 1;
    // What is missing at the end of a line is marked on its last character.
    const int start = std::clamp(where.column - 1, 0, std::max(0, lineLength - 1));
    QTextCursor cursor(block);
    cursor.setPosition(block.position() + start);
    cursor.setPosition(block.position() + std::min(start + std::max(1, where.length), lineLength),
                       QTextCursor::KeepAnchor);
    return cursor;
}

void SchemaEditor::showMarks()
{
    QList<QTextEdit::ExtraSelection> marks;
    if (m_rule) {
        QTextEdit::ExtraSelection line{cursorOver(*m_rule), {}};
        line.cursor.clearSelection();
        line.format.setBackground(theme::blend(palette().highlight().color(), palette().base().color(), 0.2));
        line.format.setProperty(QTextFormat::FullWidthSelection, true);
        marks << line;
    }
    for (const cddl::SchemaError& error : m_errors) {
        QTextEdit::ExtraSelection fault{cursorOver(error.where), {}};
        fault.format.setBackground(theme::tint(inkOf(error), 0.15, palette()));
        fault.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        fault.format.setUnderlineColor(theme::color(inkOf(error), palette()));
        marks << fault;
    }
    setExtraSelections(marks);
    m_gutter->update();
}

bool SchemaEditor::event(QEvent* event)
{
    if (event->type() == QEvent::FontChange) {
        layOutGutter();
    }
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Save)) {
        // With nothing to save here, the key saves the document.
        event->setAccepted(document()->isModified());
        return true;
    }
    if (event->type() == QEvent::ShortcutOverride && asksForDefinition(*static_cast<QKeyEvent*>(event))) {
        event->accept();
        return true;
    }
    const bool handled = CodeEditor::event(event);
    if (event->type() == QEvent::PaletteChange) {
        showMarks();
    }
    return handled;
}

bool SchemaEditor::eventFilter(QObject* watched, QEvent* event)
{
    if (watched == m_gutter && event->type() == QEvent::Paint) {
        paintGutter();
        return true;
    }
    return CodeEditor::eventFilter(watched, event);
}

bool SchemaEditor::viewportEvent(QEvent* event)
{
    if (event->type() != QEvent::ToolTip) {
        return CodeEditor::viewportEvent(event);
    }
    const auto& help = *static_cast<QHelpEvent*>(event);
    const int line = cursorForPosition(help.pos()).blockNumber() + 1;
    QStringList messages;
    for (const cddl::SchemaError& error : m_errors) {
        if (error.where.line == line) {
            messages << error.problem.sentence();
        }
    }
    QToolTip::showText(help.globalPos(), plainToolTip(messages.join(u'\n')), this);
    return true;
}

void SchemaEditor::keyPressEvent(QKeyEvent* event)
{
    if (event->matches(QKeySequence::Save)) {
        emit saveRequested();
        return;
    }
    if (asksForDefinition(*event)) {
        const cddl::Location at = cursorLocation();
        emit definitionRequested(cddl::nameAt(document()->findBlockByNumber(at.line - 1).text(), at.column - 1));
        return;
    }
    if (event->matches(QKeySequence::InsertParagraphSeparator) && !isReadOnly()) {
        // A new line keeps the indent of the one before.
        const QString before = textCursor().block().text().left(textCursor().positionInBlock());
        const auto indentEnd = std::ranges::find_if(before, [](QChar c) { return c != u' ' && c != u'\t'; });
        insertPlainText(u'\n' + before.left(indentEnd - before.begin()));
        ensureCursorVisible();
        return;
    }
    CodeEditor::keyPressEvent(event);
}

void SchemaEditor::resizeEvent(QResizeEvent* event)
{
    CodeEditor::resizeEvent(event);
    layOutGutter();
}

void SchemaEditor::layOutGutter()
{
    const int width =
        fontMetrics().horizontalAdvance(QString::number(std::max(10, blockCount()))) + (2 * gutterPadding);
    setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(contentsRect().left(), contentsRect().top(), width, viewport()->height());
}

void SchemaEditor::paintGutter()
{
    QPainter painter(m_gutter);
    painter.fillRect(m_gutter->rect(), palette().alternateBase());
    painter.setFont(font());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRectF area = blockBoundingGeometry(block).translated(contentOffset());
        if (area.top() > m_gutter->height()) {
            break;
        }
        const int line = block.blockNumber() + 1;
        const auto fault =
            std::ranges::find(m_errors, line, [](const cddl::SchemaError& error) { return error.where.line; });
        const theme::Ink ink = fault != m_errors.end() ? inkOf(*fault)
                               : line == markedLine()  ? theme::Ink::Plain
                                                       : theme::Ink::Muted;
        painter.setPen(theme::color(ink, palette()));
        painter.drawText(QRectF(0, area.top(), m_gutter->width() - gutterPadding, area.height()), Qt::AlignRight,
                         QString::number(line));
    }
}

} // namespace cbor
