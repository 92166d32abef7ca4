#include "app/gui/welcome_page.h"

#include "app/gui/commands/file_lists.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QApplication>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QShortcut>
#include <QStyledItemDelegate>

namespace cbor {
namespace {

constexpr int fileRole = Qt::UserRole;
constexpr int detailRole = Qt::UserRole + 1;

/// A title over a line of detail.
class ListedFileDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        if (option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)) {
            painter->fillRect(option.rect, theme::tint(theme::Ink::Number, 0.14, option.palette));
        }
        const QRect text = option.rect.adjusted(10, 5, -10, -5);
        const bool opens = index.data(fileRole).isValid();
        painter->setPen(theme::color(opens ? theme::Ink::Number : theme::Ink::Plain, option.palette));
        painter->drawText(text, Qt::AlignTop,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, text.width()));
        painter->setPen(theme::color(theme::Ink::Muted, option.palette));
        painter->drawText(
            text, Qt::AlignBottom,
            option.fontMetrics.elidedText(index.data(detailRole).toString(), Qt::ElideMiddle, text.width()));
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {0, (2 * option.fontMetrics.height()) + 12};
    }
};

void fill(QListWidget& list, const std::vector<ListedFile>& files)
{
    list.clear();
    for (const ListedFile& file : files) {
        auto* item = new QListWidgetItem(file.title, &list);
        item->setData(fileRole, file.path.isEmpty() ? QVariant() : file.path);
        item->setData(detailRole, file.detail);
    }
}

QLabel* heading(const QString& text, double scale)
{
    QLabel* const label = plainLabel(text);
    QFont font = label->font();
    font.setPointSizeF(std::max(font.pointSizeF(), 8.0) * scale);
    font.setWeight(QFont::DemiBold);
    label->setFont(font);
    return label;
}

} // namespace

WelcomePage::WelcomePage(Workbench& workbench, QWidget* parent)
    : QWidget(parent), m_workbench(workbench), m_recent(makeList(Tr::tr("Recent files")))
{
    auto* logo = new QLabel;
    logo->setPixmap(icon(QStringLiteral("cbor-inspector")).pixmap(QSize(72, 72), devicePixelRatio()));
    auto* banner = new QGridLayout;
    banner->setHorizontalSpacing(14);
    banner->addWidget(logo, 0, 0, 2, 1);
    banner->addWidget(heading(QApplication::applicationDisplayName(), 2.1), 0, 1, Qt::AlignBottom);
    banner->addWidget(
        plainLabel(Tr::tr("Open or drop a file of any size, or paste hex, base64, JSON or diagnostic notation.")), 1, 1,
        Qt::AlignTop);
    banner->setColumnStretch(1, 1);

    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    for (const char* name : {"open", "paste-as-new", "new", "first-steps"}) {
        if (const QAction* action = workbench.actions().find(QLatin1String(name))) {
            auto* button = new QPushButton(action->icon(), action->iconText());
            button->setToolTip(action->shortcut().toString(QKeySequence::NativeText));
            button->setMinimumSize(button->sizeHint() + QSize(24, 10));
            button->setAutoDefault(true);
            connect(button, &QPushButton::clicked, action, &QAction::trigger);
            buttons->addWidget(button);
        }
    }
    buttons->addStretch();
    // With no document to paste into, Ctrl+V can mean only one thing.
    connect(new QShortcut(QKeySequence::Paste, this), &QShortcut::activated,
            workbench.actions().find(QStringLiteral("paste-as-new")), &QAction::trigger);

    QListWidget* const samples = makeList(Tr::tr("Samples"));
    fill(*samples, sampleFiles());
    auto* content = new QWidget;
    content->setMaximumSize(900, 560);
    auto* grid = new QGridLayout(content);
    grid->setHorizontalSpacing(20);
    grid->addLayout(banner, 0, 0, 1, 2);
    grid->addLayout(buttons, 1, 0, 1, 2);
    grid->setRowMinimumHeight(1, 64);
    grid->addWidget(heading(Tr::tr("Recent files"), 1.15), 2, 0);
    grid->addWidget(heading(Tr::tr("Samples"), 1.15), 2, 1);
    grid->addWidget(m_recent, 3, 0);
    grid->addWidget(samples, 3, 1);
    auto* centred = new QHBoxLayout(this);
    centred->addWidget(content);
    setFocusProxy(buttons->itemAt(0)->widget());
}

QListWidget* WelcomePage::makeList(const QString& name)
{
    auto* list = new QListWidget;
    list->setAccessibleName(name);
    list->setItemDelegate(new ListedFileDelegate(list));
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->viewport()->setAttribute(Qt::WA_Hover);
    const auto open = [this](const QListWidgetItem* item) {
        // One click can be both a click and an activation.
        if (isVisible() && item->data(fileRole).isValid()) {
            m_workbench.openFile(item->data(fileRole).toString());
        }
    };
    connect(list, &QListWidget::itemClicked, this, open);
    connect(list, &QListWidget::itemActivated, this, open);
    return list;
}

void WelcomePage::showEvent(QShowEvent* /*event*/)
{
    const std::vector<ListedFile> recent = recentFiles();
    fill(*m_recent,
         recent.empty()
             ? std::vector<ListedFile>{{{}, Tr::tr("None yet"), Tr::tr("Files that you open are listed here.")}}
             : recent);
    setFocus();
}

} // namespace cbor
