#include "app/gui/compare/compare_window.h"

#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "model/compare/differences_model.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"
#include "model/tree/tree_model.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>

namespace cbor {
namespace {

/// A tree that tints the rows that differ, and closed rows that hide a difference.
class ComparedTree final : public ItemTree {
public:
    ComparedTree(Document& document, Selection& selection, const DifferencesModel& differences, bool onLeft)
        : ItemTree(document, *document.findChild<DocumentCheck*>(), selection),
          m_differences(differences),
          m_onLeft(onLeft)
    {
        connect(&differences, &DifferencesModel::progressed, viewport(), qOverload<>(&QWidget::update));
    }

private:
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        using theme::Ink;
        ItemTree::drawRow(painter, option, index);
        if (!treeModel().isItem(index)) {
            return;
        }
        if (const auto kind = m_differences.kindAt(m_onLeft, treeModel().routeOf(index), !isExpanded(index))) {
            // In the order of DifferenceKind.
            constexpr std::array inks{Ink::Warning, Ink::Text, Ink::Error, Ink::Note};
            QColor color = theme::color(inks.at(static_cast<std::size_t>(*kind)), palette());
            painter->fillRect(0, option.rect.top(), 4, option.rect.height(), color);
            color.setAlpha(40);
            painter->fillRect(0, option.rect.top(), viewport()->width(), option.rect.height(), color);
        }
    }

    const DifferencesModel& m_differences;
    bool m_onLeft;
};

} // namespace

CompareWindow::CompareWindow(const Side& left, const Side& right, QWidget* parent)
    : QDialog(parent, Qt::Window),
      m_model(new DifferencesModel(left.document, right.document, this)),
      m_list(new ResultList(m_model, Tr::tr("Differences"))),
      m_summary(plainLabel()),
      m_progress(new QProgressBar),
      m_stop(new QPushButton(Tr::tr("&Stop")))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(Tr::tr("Compare"));
    m_list->setFrameShape(QFrame::StyledPanel);
    m_list->setColumnWidth(DifferencesModel::PathColumn, 50 * fontMetrics().averageCharWidth());

    auto* sides = new QSplitter;
    sides->addWidget(makeSide(left, true));
    sides->addWidget(makeSide(right, false));
    auto* rows = new QSplitter(Qt::Vertical);
    rows->addWidget(sides);
    rows->addWidget(m_list);
    rows->setSizes({3000, 1100});
    auto* layout = new QVBoxLayout(this);
    rows->setMinimumSize(200, 100);
    layout->addWidget(rows, 1);
    layout->addLayout(makeControls());
    constexpr int inset = 40;
    setGeometry(parent->window()->geometry().adjusted(inset, inset, -inset, -inset));
    m_list->setFocus();

    connect(m_list, &ResultList::chosen, this, [this](int row) {
        m_selections[0]->select(m_model->entry(row).left, this);
        m_selections[1]->select(m_model->entry(row).right, this);
    });
    connect(m_model, &DifferencesModel::progressed, this, &CompareWindow::followModel);
    followModel();
}

// The trees refer to the selections and the model, so they go first.
CompareWindow::~CompareWindow()
{
    m_model->disconnect();
    qDeleteAll(findChildren<ItemTree*>());
}

QWidget* CompareWindow::makeSide(const Side& side, bool onLeft)
{
    auto* selection = new Selection(side.document, this);
    m_selections.at(onLeft ? 0 : 1) = selection;
    auto* tree = new ComparedTree(side.document, *selection, *m_model, onLeft);
    tree->setFrameShape(QFrame::StyledPanel);
    tree->setAccessibleName(side.title);
    QLabel* const title = plainLabel(side.title);
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QFont bold = title->font();
    bold.setBold(true);
    title->setFont(bold);
    connect(&side.document, &Document::loadFailed, title,
            [title](const QString& message) { title->setText(asSentence(message)); });

    auto* pane = new QWidget;
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->addWidget(title);
    layout->addWidget(tree, 1);
    return pane;
}

QLayout* CompareWindow::makeControls()
{
    auto* layout = new QHBoxLayout;
    const auto addButton = [this, layout](QPushButton* button, const std::function<void()>& run) {
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [run] { run(); });
        layout->addWidget(button);
        return button;
    };
    for (const int direction : {-1, 1}) {
        QPushButton* const button = addButton(new QPushButton(direction < 0 ? Tr::tr("&Previous") : Tr::tr("&Next")),
                                              [this, direction] { m_list->step(direction); });
        const QKeySequence keys = direction < 0 ? QKeySequence(Qt::SHIFT | Qt::Key_F7) : QKeySequence(Qt::Key_F7);
        button->setToolTip(keys.toString(QKeySequence::NativeText));
        addAction({}, keys, button, &QPushButton::click);
        connect(m_model, &DifferencesModel::progressed, button,
                [this, button] { button->setEnabled(m_model->rowCount() > 0); });
    }
    auto* encodings = new QCheckBox(Tr::tr("List differences in &encoding"));
    connect(encodings, &QCheckBox::toggled, m_model, &DifferencesModel::setListsEncodings);
    layout->addWidget(encodings);
    m_summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_summary->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    layout->addWidget(m_summary, 1);
    m_progress->setTextVisible(false);
    m_progress->setFixedSize(120, 10);
    layout->addWidget(m_progress);
    addButton(m_stop, [this] { m_model->stop(); });
    addButton(new QPushButton(Tr::tr("&Close")), [this] { close(); });
    return layout;
}

void CompareWindow::followModel()
{
    m_summary->setText(m_model->summary());
    m_list->setPlaceholder(m_model->summary());
    m_progress->setValue(qRound(100 * m_model->fraction()));
    m_progress->setVisible(m_model->isComparing());
    m_stop->setVisible(m_model->isComparing());
    if (m_list->chosenRow() < 0 && m_model->rowCount() > 0) {
        m_list->choose(0);
    }
}

} // namespace cbor
