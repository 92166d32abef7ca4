#include "app/gui/tree/inline_editor.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QTimer>

namespace cbor {

InlineEditor::InlineEditor(EditRequest request, QWidget* parent)
    : QWidget(parent), m_request(std::move(request)), m_line(new QLineEdit(this)), m_message(plainLabel({}, this))
{
    m_line->setObjectName(QStringLiteral("inline-editor"));
    m_line->setAccessibleName(m_request.title);
    m_line->setFont(theme::fixedFont());
    // By default, a long paste would be cut without a word.
    m_line->setMaxLength(std::numeric_limits<int>::max());
    m_line->setText(m_request.text);
    m_line->selectAll();
    m_line->installEventFilter(this);
    m_message->setObjectName(QStringLiteral("inline-message"));
    m_message->setWordWrap(true);
    m_message->setAutoFillBackground(true);
    m_message->setMargin(4);
    setFocusProxy(m_line);
    setAttribute(Qt::WA_NoMousePropagation);
    offerChoices();
    say(m_request.hint, theme::Ink::Note);
    if (m_request.preview) {
        connect(m_line, &QLineEdit::textEdited, this, &InlineEditor::preview);
    }
}

void InlineEditor::preview(const QString& text)
{
    constexpr qsizetype longestPreviewed = 100'000;
    if (text == m_request.text || text.size() > longestPreviewed) {
        say(m_request.hint, theme::Ink::Note);
    } else if (const Result<QString> outcome = m_request.preview(text)) {
        say(asSentence(outcome->left(1).toUpper() + outcome->mid(1)), theme::Ink::Note);
    } else {
        // Most entries pass through this state on their way, so it is no error yet.
        say(Tr::tr("Not a value yet: %1.").arg(outcome.error().sentence()), theme::Ink::Warning);
    }
}

void InlineEditor::offerChoices()
{
    if (m_request.choices.empty()) {
        return;
    }
    // Each is notation as it stands, with its name as a comment.
    QStringList entries;
    for (const Choice& choice : m_request.choices) {
        entries.append(choice.name.isEmpty() || choice.name == choice.notation
                           ? choice.notation
                           : choice.notation + QStringLiteral("  # ") + choice.name);
    }
    auto* completer = new QCompleter(entries, this);
    completer->setFilterMode(Qt::MatchContains);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setMaxVisibleItems(12);
    m_line->setCompleter(completer);
    connect(
        completer, qOverload<const QString&>(&QCompleter::activated), this, [this] { apply(); }, Qt::QueuedConnection);
    QTimer::singleShot(0, completer, [completer] { completer->complete(); });
}

void InlineEditor::placeOver(const QRect& row)
{
    m_row = row.adjusted(0, -1, 0, 1);
    const int messageHeight = m_message->text().isEmpty() ? 0 : m_message->heightForWidth(m_row.width());
    const bool above = m_row.bottom() + messageHeight > parentWidget()->height() && m_row.top() >= messageHeight;
    setGeometry(m_row.adjusted(0, above ? -messageHeight : 0, 0, above ? 0 : messageHeight));
    m_line->setGeometry(0, above ? messageHeight : 0, m_row.width(), m_row.height());
    m_message->setGeometry(0, above ? 0 : m_row.height(), m_row.width(), messageHeight);
    m_row = row;
}

void InlineEditor::say(const QString& message, theme::Ink ink)
{
    QPalette colors = palette();
    colors.setColor(m_message->backgroundRole(), theme::tint(ink, 0.16, colors));
    m_message->setPalette(colors);
    m_message->setText(message);
    m_line->setAccessibleDescription(message);
    placeOver(m_row);
}

bool InlineEditor::apply()
{
    if (m_busy) {
        return true;
    }
    m_busy = true;
    const Status status = m_request.apply(m_line->text());
    m_busy = false;
    if (status) {
        dismiss();
    } else {
        const bool isFailure = !status.error().isCancelled();
        say(isFailure ? asSentence(status.error().sentence()) : m_request.hint,
            isFailure ? theme::Ink::Error : theme::Ink::Note);
        m_line->setFocus();
    }
    return static_cast<bool>(status);
}

bool InlineEditor::finish()
{
    if (m_busy || m_line->text() != m_request.text) {
        return apply();
    }
    dismiss();
    return true;
}

void InlineEditor::dismiss()
{
    if (std::exchange(m_busy, true)) {
        return;
    }
    emit closed();
    // After a question, the window is not active again yet, so no widget has the focus.
    if (isAncestorOf(window()->focusWidget())) {
        parentWidget()->setFocus();
    }
    hide();
    deleteLater();
}

bool InlineEditor::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::FocusOut) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        if (reason != Qt::ActiveWindowFocusReason && reason != Qt::PopupFocusReason &&
            reason != Qt::MenuBarFocusReason && reason != Qt::MouseFocusReason) {
            QTimer::singleShot(0, this, &InlineEditor::finish);
        }
    } else if (event->type() == QEvent::KeyPress) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key == Qt::Key_Escape) {
            dismiss();
        } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
            if (!m_busy && apply() && m_request.next) {
                m_request.next();
            }
        } else if (key == Qt::Key_Down && m_line->completer() != nullptr) {
            m_line->completer()->setCompletionPrefix({});
            m_line->completer()->complete();
        } else {
            // The tree must not move away from under the editor.
            return key == Qt::Key_Up || key == Qt::Key_Down || key == Qt::Key_PageUp || key == Qt::Key_PageDown;
        }
        return true;
    }
    return QWidget::eventFilter(watched, event);
}

} // namespace cbor
