#include "app/gui/help/manual_window.h"

#include "app/gui/help/manual.h"
#include "app/gui/help/manual_view.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScreen>
#include <QSplitter>
#include <QToolBar>
#include <QTreeWidget>

#include <algorithm>

namespace cbor {
namespace {

constexpr int linkRole = Qt::UserRole;

QTreeWidgetItem* itemFor(const manual::Topic& topic, const QString& text)
{
    auto* item = new QTreeWidgetItem({text});
    item->setData(0, linkRole, topic.link);
    return item;
}

void listContents(QTreeWidget& list)
{
    for (const manual::Topic& topic : manual::topics()) {
        if (topic.level == 1) {
            list.addTopLevelItem(itemFor(topic, topic.title));
        } else if (list.topLevelItemCount() > 0) {
            list.topLevelItem(list.topLevelItemCount() - 1)->addChild(itemFor(topic, topic.title));
        }
    }
}

void listFound(QTreeWidget& list, const QStringList& words)
{
    for (const manual::Topic* topic : manual::search(words)) {
        const auto page = std::ranges::find(manual::topics(), topic->link.section(u'#', 0, 0), &manual::Topic::link);
        const bool isWithinPage = topic->level > 1 && page != manual::topics().end();
        list.addTopLevelItem(
            itemFor(*topic, isWithinPage ? Tr::tr("%1 (%2)").arg(topic->title, page->title) : topic->title));
    }
    if (list.topLevelItemCount() == 0) {
        (new QTreeWidgetItem(&list, {Tr::tr("No page has these words.")}))->setDisabled(true);
    }
}

} // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QMainWindow(parent), m_view(new ManualView), m_search(new QLineEdit), m_topics(new QTreeWidget)
{
    setWindowTitle(Tr::tr("Manual"));
    setContextMenuPolicy(Qt::NoContextMenu);
    addToolButtons();
    m_topics->setAccessibleName(Tr::tr("Contents"));
    m_topics->setHeaderHidden(true);
    m_topics->setFrameShape(QFrame::NoFrame);
    m_topics->setItemDelegate(new ResultDelegate(m_topics));
    m_topics->setIndentation(fontMetrics().height());
    auto* sides = new QSplitter;
    sides->addWidget(m_topics);
    sides->addWidget(m_view);
    sides->setStretchFactor(1, 1);
    sides->setCollapsible(1, false);
    setCentralWidget(sides);
    const int letter = fontMetrics().horizontalAdvance(u'n');
    resize(QSize(128 * letter, 48 * fontMetrics().height()).boundedTo(screen()->availableSize() * 0.9));
    sides->setSizes({31 * letter, width() - (31 * letter)});

    const auto showTopic = [this](const QTreeWidgetItem* item) {
        if (item != nullptr && !item->isDisabled()) {
            go(item->data(0, linkRole).toString());
            m_view->revealMark();
        }
    };
    connect(m_topics, &QTreeWidget::currentItemChanged, this, showTopic);
    connect(m_topics, &QTreeWidget::itemClicked, this, showTopic);
    connect(m_search, &QLineEdit::textChanged, this, &ManualWindow::listTopics);
    connect(m_search, &QLineEdit::returnPressed, this, [this] {
        QTreeWidgetItem* const current = m_topics->currentItem();
        QTreeWidgetItem* const next = current != nullptr ? m_topics->itemBelow(current) : nullptr;
        m_topics->setCurrentItem(next != nullptr ? next : m_topics->topLevelItem(0));
    });
    connect(m_view, &ManualView::anchorClicked, this, [this](const QUrl& url) { go(url.toString()); });
    m_search->installEventFilter(this);
    m_view->viewport()->installEventFilter(this);
    m_view->showLink(manual::pages().value(0));
    listTopics();
    m_view->setFocus();
}

void ManualWindow::addToolButtons()
{
    QToolBar& bar = *addToolBar(Tr::tr("Tool bar"));
    bar.setMovable(false);
    bar.setIconSize({20, 20});
    m_back = bar.addAction(icon(QStringLiteral("back")), Tr::tr("Back"), Qt::ALT | Qt::Key_Left, this,
                           [this] { retrace(m_earlier, m_later); });
    m_forward = bar.addAction(icon(QStringLiteral("forward")), Tr::tr("Forward"), Qt::ALT | Qt::Key_Right, this,
                              [this] { retrace(m_later, m_earlier); });
    for (QAction* const action : {m_back, m_forward}) {
        action->setToolTip(
            Tr::tr("%1 (%2)").arg(action->text(), action->shortcut().toString(QKeySequence::NativeText)));
    }
    m_search->setAccessibleName(Tr::tr("Search the manual"));
    m_search->setPlaceholderText(Tr::tr("Search the manual (Ctrl+F)"));
    m_search->setClearButtonEnabled(true);
    m_search->addAction(icon(QStringLiteral("find"), theme::Ink::Muted), QLineEdit::LeadingPosition);
    bar.addWidget(m_search);

    addAction({}, QKeySequence::Find, this, [this] {
        m_search->setFocus();
        m_search->selectAll();
    });
    addAction({}, Qt::CTRL | Qt::Key_W, this, [this] { close(); });
    zoom::addKeys(*this);
}

void ManualWindow::go(const QString& link)
{
    const Visit from{m_view->page(), m_view->topPosition()};
    if (!m_view->showLink(link) && from.page == m_view->page() && from.position == m_view->topPosition()) {
        return;
    }
    if (from.page != m_view->page() || from.position != m_view->topPosition()) {
        m_earlier.push_back(from);
        m_later.clear();
    }
    showPlace(link.startsWith(u'#') ? m_view->page() + link : link);
}

void ManualWindow::retrace(std::vector<Visit>& from, std::vector<Visit>& to)
{
    to.push_back({m_view->page(), m_view->topPosition()});
    m_view->showLink(from.back().page);
    m_view->scrollToPosition(from.back().position);
    from.pop_back();
    showPlace(m_view->page());
}

void ManualWindow::listTopics()
{
    const QStringList words = m_search->text().split(u' ', Qt::SkipEmptyParts);
    {
        const QSignalBlocker blocker(m_topics);
        m_topics->clear();
    }
    m_topics->setRootIsDecorated(words.isEmpty());
    m_view->markWords(words);
    if (words.isEmpty()) {
        listContents(*m_topics);
        showPlace(m_view->page());
    } else {
        listFound(*m_topics, words);
    }
}

void ManualWindow::showPlace(const QString& link)
{
    m_back->setEnabled(!m_earlier.empty());
    m_forward->setEnabled(!m_later.empty());
    const QSignalBlocker blocker(m_topics);
    for (QTreeWidgetItemIterator each(m_topics); *each != nullptr; ++each) {
        if ((*each)->data(0, linkRole) == link) {
            m_topics->setCurrentItem(*each);
            return;
        }
    }
    m_topics->clearSelection();
}

bool ManualWindow::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::KeyPress && watched == m_search) {
        if (const int key = static_cast<QKeyEvent*>(event)->key(); key == Qt::Key_Up || key == Qt::Key_Down) {
            QApplication::sendEvent(m_topics, event);
            return true;
        }
    } else if (event->type() == QEvent::MouseButtonPress) {
        const Qt::MouseButton button = static_cast<QMouseEvent*>(event)->button();
        if (button == Qt::BackButton || button == Qt::ForwardButton) {
            (button == Qt::BackButton ? m_back : m_forward)->trigger();
            return true;
        }
    }
    return QMainWindow::eventFilter(watched, event);
}

void ManualWindow::keyPressEvent(QKeyEvent* event)
{
    if (event->key() != Qt::Key_Escape) {
        QMainWindow::keyPressEvent(event);
    } else if (m_search->text().isEmpty()) {
        close();
    } else {
        m_search->clear();
        m_view->setFocus();
    }
}

} // namespace cbor
