#include "app/gui/notation/notation_draft.h"

#include "app/gui/widgets/code_editor.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTextBlock>
#include <QTimer>

namespace cbor {
namespace {

constexpr int checkDelayMilliseconds = 150;

/// Marks the word at a fault, or the last one if the text ends too soon.
QTextEdit::ExtraSelection underline(CodeEditor& editor, std::string_view utf8, std::size_t offset, theme::Ink ink)
{
    const QString text = editor.exactText();
    qsizetype begin = std::min(toQString(utf8.substr(0, offset)).size(), text.size());
    while (begin > 0 && (begin == text.size() || text[begin] == u'\n')) {
        --begin;
    }
    qsizetype end = std::min(begin + 1, text.size());
    while (end < text.size() && (text[end].isLetterOrNumber() || text[end].isLowSurrogate())) {
        ++end;
    }
    QTextEdit::ExtraSelection mark{QTextCursor(editor.document()), {}};
    mark.cursor.setPosition(static_cast<int>(end));
    mark.cursor.setPosition(static_cast<int>(begin), QTextCursor::KeepAnchor);
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    mark.format.setUnderlineColor(theme::color(ink, editor.palette()));
    mark.format.setBackground(theme::tint(ink, 0.2, editor.palette()));
    return mark;
}

bool isEnterKey(const QKeyEvent& key)
{
    return key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter;
}

} // namespace

NotationDraft::NotationDraft(CodeEditor& editor, const Document& document, QWidget* parent)
    : QWidget(parent), m_editor(editor), m_document(document), m_message(plainLabel()), m_checkSoon(new QTimer(this))
{
    m_message->setWordWrap(true);
    m_message->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* applyButton = new QPushButton(Tr::tr("Apply"));
    applyButton->setObjectName(QStringLiteral("apply-notation"));
    applyButton->setToolTip(QKeySequence(Qt::CTRL | Qt::Key_Return).toString(QKeySequence::NativeText));
    auto* discardButton = new QPushButton(Tr::tr("Discard"));
    discardButton->setObjectName(QStringLiteral("discard-notation"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 4, 4, 4);
    layout->setSpacing(6);
    layout->addWidget(m_message, 1);
    layout->addWidget(applyButton);
    layout->addWidget(discardButton);
    setAutoFillBackground(true);
    hide();

    m_checkSoon->setSingleShot(true);
    m_checkSoon->setInterval(checkDelayMilliseconds);
    connect(m_checkSoon, &QTimer::timeout, this, [this] { check(false); });
    connect(applyButton, &QPushButton::clicked, this, &NotationDraft::apply);
    connect(discardButton, &QPushButton::clicked, this, &NotationDraft::revert);
    connect(&editor, &CodeEditor::textChanged, this, &NotationDraft::followText);
    editor.installEventFilter(this);
}

bool NotationDraft::present(const Route& route, const QString& text, bool editable)
{
    const QScopedValueRollback presenting(m_presenting, true);
    const bool differs = text != m_editor.exactText();
    if (differs) {
        m_editor.setPlainText(text);
    }
    m_route = route;
    m_text = m_editor.exactText();
    m_dialects = m_document.readOptions().dialects;
    m_editor.setReadOnly(!editable);
    m_editor.setTextInteractionFlags(editable ? Qt::TextEditorInteraction
                                              : Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    return differs;
}

bool NotationDraft::isPending() const
{
    // The editor reports that its cursor has moved before it reports the change.
    return m_pending || (!m_presenting && m_editor.exactText() != m_text);
}

std::optional<TypedNotation> NotationDraft::typed() const
{
    return m_pending ? std::optional(TypedNotation{m_route, m_text, m_editor.exactText()}) : std::nullopt;
}

void NotationDraft::restore(const TypedNotation& notation)
{
    present(notation.route, notation.presented, true);
    m_editor.setPlainText(notation.text);
}

QString NotationDraft::message() const
{
    return m_message->text();
}

void NotationDraft::followText()
{
    if (m_presenting) {
        return;
    }
    setPending(m_editor.exactText() != m_text);
    if (m_pending) {
        m_checkSoon->start();
    }
}

/// The pane may show more than the selected item, so this says what the text stands for.
QString NotationDraft::pendingHint() const
{
    const QString target = m_route.empty() ? Tr::tr("the whole document")
                                           : pathText(follow(m_document.top(), m_route, m_document.readOptions()));
    return Tr::tr("Not applied yet. Ctrl+Enter puts this text in place of %1.").arg(target);
}

void NotationDraft::setPending(bool pending)
{
    if (std::exchange(m_pending, pending) == pending) {
        return;
    }
    m_checkSoon->stop();
    m_editor.setExtraSelections({});
    say(pendingHint(), false);
    if (isAncestorOf(window()->focusWidget())) {
        m_editor.setFocus();
    }
    setVisible(pending);
    emit pendingChanged(pending);
}

void NotationDraft::say(const QString& message, bool isError)
{
    QPalette colors;
    colors.setColor(QPalette::Window,
                    theme::tint(isError ? theme::Ink::Error : theme::Ink::Note, 0.16, m_editor.palette()));
    setPalette(colors);
    m_message->setText(message);
    m_editor.setAccessibleDescription(m_pending ? message : QString());
}

Result<ParsedNotation, NotationError> NotationDraft::parse(std::string_view utf8) const
{
    return m_route.empty() ? parseNotation(utf8, m_dialects) : parseOneItem(utf8, m_dialects);
}

bool NotationDraft::check(bool moveToError)
{
    m_checkSoon->stop();
    const std::string utf8 = m_editor.exactText().toStdString();
    const auto parsed = parse(m_strings.masked(utf8));
    if (!parsed) {
        QTextEdit::ExtraSelection mark = underline(m_editor, utf8, parsed.error().offset, theme::Ink::Error);
        m_editor.setExtraSelections({mark});
        say(asSentence(parsed.error().sentence()), true);
        if (moveToError) {
            mark.cursor.clearSelection();
            m_editor.setTextCursor(mark.cursor);
        }
        return false;
    }
    QList<QTextEdit::ExtraSelection> marks;
    for (const NotationError& warning : parsed->warnings) {
        marks.append(underline(m_editor, utf8, warning.offset, theme::Ink::Warning));
    }
    m_editor.setExtraSelections(marks);
    say(marks.isEmpty() ? pendingHint() : asSentence(parsed->warnings.front().sentence()), false);
    return true;
}

bool NotationDraft::apply()
{
    if (!m_pending || m_applying) {
        return !m_pending;
    }
    if (!check(true)) {
        m_editor.setFocus();
        return false;
    }
    const QScopedValueRollback applying(m_applying, true);
    auto before = parseNotation(m_strings.restored(m_text.toStdString()), m_dialects);
    auto after = parse(m_strings.restored(m_editor.exactText().toStdString()));
    const Status status =
        after ? m_applier(m_route, before ? std::move(before->bytes) : ByteVector(), std::move(after->bytes))
              : after.error().problem();
    if (status) {
        m_text = m_editor.exactText();
        m_editor.document()->clearUndoRedoStacks();
        setPending(false);
    } else if (!status.error().isCancelled()) {
        say(asSentence(status.error().sentence()), true);
    }
    return static_cast<bool>(status);
}

void NotationDraft::revert()
{
    {
        const QScopedValueRollback presenting(m_presenting, true);
        m_editor.setPlainText(m_text);
    }
    setPending(false);
}

bool NotationDraft::settle()
{
    if (!m_pending) {
        return true;
    }
    const auto answer = ask(&m_editor, Tr::tr("The notation pane has text that is not applied yet."),
                            {Tr::tr("&Apply"), Tr::tr("&Discard")}, QMessageBox::Warning);
    if (answer == 1) {
        revert();
    }
    return answer == 0 ? apply() : !m_pending;
}

bool NotationDraft::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::KeyPress && !m_editor.isReadOnly()) {
        return handleKey(*static_cast<QKeyEvent*>(event));
    }
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        // Once there is no typing left to undo, the window undoes the document's edits.
        const bool goesToWindow = (key.matches(QKeySequence::Undo) && !m_editor.document()->isUndoAvailable()) ||
                                  (key.matches(QKeySequence::Redo) && !m_editor.document()->isRedoAvailable());
        const bool staysHere = m_pending && (isEnterKey(key) || key.key() == Qt::Key_Escape);
        if (goesToWindow || staysHere) {
            event->setAccepted(staysHere);
            return true;
        }
    }
    return QWidget::eventFilter(watched, event);
}

bool NotationDraft::handleKey(const QKeyEvent& key)
{
    if (key.key() == Qt::Key_Escape && m_pending) {
        settle();
        return true;
    }
    if (!isEnterKey(key)) {
        return false;
    }
    if (key.modifiers().testFlag(Qt::ControlModifier)) {
        apply();
        return true;
    }
    const QString line = m_editor.textCursor().block().text().left(m_editor.textCursor().positionInBlock());
    const auto indent = std::ranges::find_if(line, [](QChar c) { return c != u' '; }) - line.begin();
    m_editor.insertPlainText(u'\n' + line.left(indent));
    m_editor.ensureCursorVisible();
    return true;
}

} // namespace cbor
