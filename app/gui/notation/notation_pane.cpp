#include "app/gui/notation/notation_pane.h"

#include "app/gui/notation/notation_draft.h"
#include "app/gui/widgets/code_editor.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"
#include "model/document/selection.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QSettings>

namespace cbor {

NotationPane::NotationPane(Document& document, Selection& selection, QWidget* parent)
    : QWidget(parent),
      m_document(document),
      m_selection(selection),
      m_editor(new CodeEditor(Language::Notation)),
      m_draft(new NotationDraft(*m_editor, document)),
      m_caption(plainLabel())
{
    m_editor->setAccessibleName(Tr::tr("Notation"));
    m_editor->setFrameShape(QFrame::NoFrame);
    m_editor->setPlaceholderText(Tr::tr("Type or paste diagnostic notation or JSON here."));
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_comments = addSwitch(Tr::tr("Comments"), Tr::tr("Show names and meanings as comments, also in copies"),
                           QStringLiteral("notation/comments"), true);
    m_embedded = addSwitch(Tr::tr("Embedded CBOR"),
                           Tr::tr("Show the CBOR in byte strings between double angle brackets, also in copies"),
                           QStringLiteral("notation/embedded"), true);
    m_wrap = addSwitch(Tr::tr("Wrap"), Tr::tr("Wrap long lines"), QStringLiteral("notation/wrap"), false);
    setFocusProxy(m_editor);

    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(6, 2, 6, 2);
    footer->setSpacing(10);
    footer->addWidget(m_caption, 1);
    footer->addWidget(m_comments);
    footer->addWidget(m_embedded);
    footer->addWidget(m_wrap);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_editor, 1);
    layout->addWidget(m_draft);
    layout->addLayout(footer);

    connect(&selection, &Selection::changed, this, &NotationPane::followSelection);
    connect(m_editor, &CodeEditor::cursorPositionChanged, this, &NotationPane::selectAtCursor);
    connect(m_draft, &NotationDraft::pendingChanged, this, &NotationPane::followDraft);
}

QCheckBox* NotationPane::addSwitch(const QString& text, const QString& toolTip, const QString& setting,
                                   bool isOnAtFirst)
{
    auto* button = new QCheckBox(text);
    button->setToolTip(toolTip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setChecked(QSettings().value(setting, isOnAtFirst).toBool());
    connect(button, &QCheckBox::toggled, this, [this, setting](bool on) {
        QSettings().setValue(setting, on);
        followWrapSwitch();
        followSelection(nullptr);
    });
    return button;
}

bool NotationPane::showsComments() const
{
    return m_comments->isChecked();
}

bool NotationPane::showsEmbedded() const
{
    return m_embedded->isChecked();
}

void NotationPane::followWrapSwitch()
{
    // Wrapping hides the indentation, so unasked only a lone value wraps.
    const bool isLoneValue = !m_excerpt.text().isEmpty() && !m_excerpt.text().contains(u'\n');
    m_editor->setLineWrapMode(m_wrap->isChecked() || isLoneValue ? CodeEditor::WidgetWidth : CodeEditor::NoWrap);
}

void NotationPane::showEvent(QShowEvent* /*event*/)
{
    followSelection(nullptr);
}

void NotationPane::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange) {
        followSelection(this);
    }
}

void NotationPane::rewrite()
{
    const NotationStyle style{.guide = m_document.guide(),
                              .comments = m_comments->isChecked(),
                              .embedded = m_embedded->isChecked(),
                              .read = m_document.readOptions()};
    const Route formerRoute = std::exchange(m_excerpt, NotationExcerpt::around(m_selection.trail(), style)).route();
    const int scrolled = m_excerpt.route() == formerRoute ? m_editor->verticalScrollBar()->value() : 0;
    followWrapSwitch();
    m_draft->setShortenedStrings(m_excerpt.shortenedStrings());
    if (m_draft->present(m_excerpt.route(), m_excerpt.text(), m_excerpt.standsForItem() && m_document.isWhole())) {
        m_editor->verticalScrollBar()->setValue(scrolled);
    }
    m_caption->setText(caption());
}

QString NotationPane::caption() const
{
    if (m_excerpt.isCut()) {
        return m_selection.item().untagged().isString() ? Tr::tr("Only the start is shown. A copy is never cut.")
                                                        : Tr::tr("Only the start is shown. Select a part to edit.");
    }
    if (m_excerpt.isShortened() && m_selection.item().isComplete()) {
        return m_excerpt.standsForItem() ? Tr::tr("Long strings are shortened. Edits and copies keep them whole.")
                                         : Tr::tr("Long strings are shortened. Select a part to edit.");
    }
    if (!m_excerpt.standsForItem() && m_document.isWhole()) {
        return Tr::tr("Read-only here because of a fault.");
    }
    const Trail& trail = m_selection.trail();
    return m_excerpt.route().empty() ? QString()
                                     : pathText({trail.begin(), trail.begin() + std::ssize(m_excerpt.route()) + 1});
}

void NotationPane::followDraft(bool pending)
{
    m_comments->setEnabled(!pending);
    m_embedded->setEnabled(!pending);
    if (pending) {
        return;
    }
    // The cursor stays about where the user was typing.
    const int position = m_editor->textCursor().position();
    const Route route = m_excerpt.route();
    followSelection(nullptr);
    if (m_editor->hasFocus() && route == m_excerpt.route()) {
        QTextCursor cursor(m_editor->document());
        cursor.setPosition(std::min(position, m_editor->document()->characterCount() - 1));
        m_editor->setTextCursor(cursor);
    }
}

void NotationPane::followSelection(QObject* origin)
{
    if (!isVisible() || m_draft->isPending()) {
        return;
    }
    const QScopedValueRollback following(m_following, true);
    if (origin != this) {
        rewrite();
    }
    const Route route = m_selection.route();
    const auto stretch = route != m_excerpt.route() ? m_excerpt.stretchOf(route) : std::nullopt;
    QList<QTextEdit::ExtraSelection> tinted;
    QTextCursor cursor(m_editor->document());
    if (stretch) {
        cursor.setPosition(stretch->end);
        cursor.setPosition(stretch->begin, QTextCursor::KeepAnchor);
        QTextCharFormat format;
        format.setBackground(theme::tint(theme::Ink::Number, 0.16, palette()));
        tinted.append({cursor, format});
        cursor.clearSelection();
    }
    m_editor->setExtraSelections(tinted);
    if (origin != this && (stretch || origin != nullptr)) {
        const bool inSight = m_editor->cursorRect(cursor).top() >= 0 &&
                             m_editor->cursorRect(cursor).bottom() <= m_editor->viewport()->height();
        m_editor->setTextCursor(cursor);
        if (!inSight) {
            m_editor->centerCursor();
        }
    }
}

void NotationPane::selectAtCursor()
{
    if (!m_following && !m_draft->isPending() && !m_editor->textCursor().hasSelection()) {
        m_selection.select(m_excerpt.routeAt(m_editor->textCursor().position()), this);
    }
}

} // namespace cbor
