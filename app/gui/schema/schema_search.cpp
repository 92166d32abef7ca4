#include "app/gui/schema/schema_search.h"

#include "app/gui/schema/schema_editor.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QTabWidget>
#include <QToolButton>

namespace cbor {

SchemaSearch::SchemaSearch(QTabWidget& editors, QWidget* parent)
    : QWidget(parent), m_editors(editors), m_field(new QLineEdit), m_position(plainLabel())
{
    m_field->setObjectName(QStringLiteral("schema-find"));
    m_field->setPlaceholderText(Tr::tr("Find in the schema"));
    m_field->setAccessibleName(m_field->placeholderText());
    m_field->installEventFilter(this);
    m_position->setObjectName(QStringLiteral("schema-find-position"));
    connect(m_field, &QLineEdit::textEdited, this, [this] { find(Move::Stay); });

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->addWidget(m_field, 1);
    layout->addWidget(m_position);
    const auto addButton = [&](const QString& text, const auto& run) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::NoFocus);
        connect(button, &QToolButton::clicked, this, run);
        layout->addWidget(button);
    };
    addButton(Tr::tr("Previous"), [this] { find(Move::Previous); });
    addButton(Tr::tr("Next"), [this] { find(Move::Next); });
    addButton(Tr::tr("Close"), [this] { dismiss(); });
    hide();
}

void SchemaSearch::serve(SchemaEditor& editor)
{
    editor.installEventFilter(this);
}

SchemaEditor& SchemaSearch::editor(int tab) const
{
    return *static_cast<SchemaEditor*>(m_editors.widget(tab));
}

SchemaSearch::Command SchemaSearch::commandOf(const QKeyEvent& key, bool inField) const
{
    if (key.matches(QKeySequence::Find)) {
        return Command::Open;
    }
    if (key.key() == Qt::Key_F3 || (inField && (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter))) {
        if (m_field->text().isEmpty()) {
            return Command::Open;
        }
        return key.modifiers().testFlag(Qt::ShiftModifier) ? Command::Previous : Command::Next;
    }
    return key.key() == Qt::Key_Escape && isVisible() ? Command::Close : Command::None;
}

bool SchemaSearch::eventFilter(QObject* watched, QEvent* event)
{
    const bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    const Command command = isKey ? commandOf(*static_cast<QKeyEvent*>(event), watched == m_field) : Command::None;
    if (command == Command::None) {
        return QWidget::eventFilter(watched, event);
    }
    event->accept();
    if (event->type() == QEvent::ShortcutOverride) {
        return true;
    }
    if (command == Command::Open) {
        open();
    } else if (command == Command::Close) {
        dismiss();
    } else {
        show();
        find(command == Command::Next ? Move::Next : Move::Previous);
    }
    return true;
}

void SchemaSearch::open()
{
    const QString selected = editor(m_editors.currentIndex()).textCursor().selectedText();
    if (!selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator)) {
        m_field->setText(selected);
        find(Move::Stay);
    } else {
        m_position->clear();
    }
    show();
    m_field->setFocus();
    m_field->selectAll();
}

void SchemaSearch::dismiss()
{
    editor(m_editors.currentIndex()).setFocus();
    hide();
}

void SchemaSearch::find(Move move)
{
    // The tab, and the position in its text.
    using Place = std::pair<int, qsizetype>;
    const QString wanted = m_field->text();
    std::vector<Place> places;
    for (int tab = 0; tab < m_editors.count() && !wanted.isEmpty(); ++tab) {
        const QString text = editor(tab).exactText();
        for (qsizetype at = text.indexOf(wanted, 0, Qt::CaseInsensitive); at >= 0;
             at = text.indexOf(wanted, at + wanted.size(), Qt::CaseInsensitive)) {
            places.emplace_back(tab, at);
        }
    }
    if (places.empty()) {
        m_position->setText(wanted.isEmpty() ? QString() : Tr::tr("Not found"));
        return;
    }
    const QTextCursor from = editor(m_editors.currentIndex()).textCursor();
    const Place start{m_editors.currentIndex(), move == Move::Next ? from.selectionEnd() : from.selectionStart()};
    const auto following = static_cast<std::size_t>(std::ranges::lower_bound(places, start) - places.begin());
    const std::size_t index = (following + (move == Move::Previous ? places.size() - 1 : 0)) % places.size();
    const auto [tab, at] = places[index];

    const bool inField = m_field->hasFocus();
    m_editors.setCurrentIndex(tab);
    QTextCursor match(editor(tab).document());
    match.setPosition(static_cast<int>(at));
    match.setPosition(static_cast<int>(at + wanted.size()), QTextCursor::KeepAnchor);
    editor(tab).setTextCursor(match);
    if (inField) {
        m_field->setFocus();
    }
    m_position->setText(Tr::tr("%1 of %2").arg(groupedNumber(index + 1), groupedNumber(places.size())));
}

} // namespace cbor
