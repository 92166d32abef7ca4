#include "app/gui/help/command_search.h"

#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/mnemonics.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "codec/core/base/wording.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QTreeWidget>

#include <algorithm>
#include <optional>

namespace cbor {
namespace {

constexpr int commandRole = Qt::UserRole;

class CommandList final : public QTreeWidget {
    void paintEvent(QPaintEvent* event) override
    {
        QTreeWidget::paintEvent(event);
        if (topLevelItemCount() == 0) {
            paintPlaceholder(*viewport(), Tr::tr("No command has these words."));
        }
    }
};

/// Lower is better; nothing if a word is neither in the name nor in `rest`.
std::optional<int> rankOf(const QStringList& words, const QString& name, const QString& rest)
{
    int rank = name.compare(words.join(u' '), Qt::CaseInsensitive) == 0 ? -1 : 0;
    for (const QString& word : words) {
        if (name.startsWith(word, Qt::CaseInsensitive)) {
            continue;
        }
        if (name.contains(u' ' + word, Qt::CaseInsensitive)) {
            rank += 1;
        } else if (rest.contains(word, Qt::CaseInsensitive)) {
            rank += 2;
        } else if (name.contains(word, Qt::CaseInsensitive)) {
            rank += 4;
        } else {
            return std::nullopt;
        }
    }
    return rank;
}

} // namespace

CommandSearch::CommandSearch(QMenuBar& menuBar)
    : QDialog(menuBar.window()), m_words(new QLineEdit), m_list(new CommandList)
{
    setWindowTitle(Tr::tr("Search Commands"));
    for (const QAction* title : menuBar.actions()) {
        collect(*QMenu::menuInAction(title), plainMenuText(title->text()), true);
    }

    m_words->setAccessibleName(windowTitle());
    m_words->setPlaceholderText(Tr::tr("Type words of a command, such as \"copy hex\""));
    m_words->addAction(icon(QStringLiteral("find"), theme::Ink::Muted), QLineEdit::LeadingPosition);
    m_words->installEventFilter(this);
    m_list->setAccessibleName(Tr::tr("Commands"));
    m_list->setHeaderLabels({Tr::tr("Command"), Tr::tr("Menu"), Tr::tr("Keys")});
    m_list->setItemDelegate(new ResultDelegate(m_list));
    m_list->setRootIsDecorated(false);
    m_list->setUniformRowHeights(true);
    m_list->setFocusPolicy(Qt::NoFocus);
    const int letter = fontMetrics().horizontalAdvance(u'n');
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->setColumnWidth(1, 27 * letter);
    m_list->setColumnWidth(2, 15 * letter);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_words);
    layout->addWidget(m_list);
    resize(QSize(90 * letter, 28 * fontMetrics().height()).boundedTo(menuBar.window()->size() * 0.9));

    connect(m_words, &QLineEdit::textChanged, this, &CommandSearch::listMatches);
    connect(m_words, &QLineEdit::returnPressed, this, &CommandSearch::acceptCurrent);
    connect(m_list, &QTreeWidget::itemClicked, this, [this](const QTreeWidgetItem* item) {
        if (item == m_list->currentItem()) {
            acceptCurrent();
        }
    });
    listMatches();
    m_words->setFocus();
}

QAction* CommandSearch::choose()
{
    exec();
    return m_chosen;
}

void CommandSearch::collect(QMenu& menu, const QString& place, bool applies)
{
    // Some menus are filled only when they open.
    if (applies) {
        emit menu.aboutToShow();
    }
    for (QAction* const action : menu.actions()) {
        const QString name = plainMenuText(action->text());
        if (QMenu* const submenu = QMenu::menuInAction(action)) {
            collect(*submenu, place + QStringLiteral(" > ") + name, applies && action->isEnabled());
        } else if (!action->isSeparator() && action->objectName() != u"search-commands") {
            m_commands.push_back({action, name, place, applies && action->isEnabled()});
        }
    }
}

void CommandSearch::listMatches()
{
    const QStringList words = m_words->text().split(u' ', Qt::SkipEmptyParts);
    const auto keysOf = [](const Command& each) { return each.action->shortcut().toString(QKeySequence::NativeText); };
    std::vector<std::tuple<bool, int, std::size_t>> matches;
    for (std::size_t i = 0; i < m_commands.size(); ++i) {
        const Command& each = m_commands[i];
        if (const auto rank = rankOf(words, each.name, each.place + u' ' + keysOf(each))) {
            matches.emplace_back(!each.applies, *rank, i);
        }
    }
    std::ranges::sort(matches);

    m_list->clear();
    for (const auto& [isOff, rank, number] : matches) {
        const Command& each = m_commands[number];
        const QString name = each.action->isChecked() ? each.name + QStringLiteral("  ✓") : each.name;
        auto* item = new QTreeWidgetItem(m_list, {name, each.place, keysOf(each)});
        item->setData(0, commandRole, QVariant::fromValue(each.action));
        item->setDisabled(isOff);
        if (!isOff) {
            item->setForeground(1, theme::color(theme::Ink::Muted, palette()));
        }
    }
    if (QTreeWidgetItem* const best = m_list->topLevelItem(0); best != nullptr && !best->isDisabled()) {
        m_list->setCurrentItem(best);
    }
}

void CommandSearch::acceptCurrent()
{
    if (const QTreeWidgetItem* item = m_list->currentItem(); item != nullptr && !item->isDisabled()) {
        m_chosen = item->data(0, commandRole).value<QAction*>();
        accept();
    }
}

bool CommandSearch::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::KeyPress &&
        QList<int>{Qt::Key_Up, Qt::Key_Down, Qt::Key_PageUp, Qt::Key_PageDown}.contains(
            static_cast<QKeyEvent*>(event)->key())) {
        QApplication::sendEvent(m_list, event);
        return true;
    }
    return QDialog::eventFilter(watched, event);
}

} // namespace cbor
