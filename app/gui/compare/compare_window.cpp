#include "app/gui/compare/compare_window.h"

#include "app/gui/compare/compared_tree.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"
#include "model/compare/aligned_model.h"
#include "model/compare/differences_model.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/tree/tree_model.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSplitter>

namespace cbor {
namespace {

const DocumentCheck& checkOf(const Document& document)
{
    return *document.findChild<DocumentCheck*>();
}

} // namespace

CompareWindow::CompareWindow(const ComparedSide& left, const ComparedSide& right, QWidget* parent)
    : QDialog(parent, Qt::Window),
      m_model(new DifferencesModel(left.document, right.document, this)),
      m_aligned(new AlignedModels({new TreeModel(left.document, checkOf(left.document), this),
                                   new TreeModel(right.document, checkOf(right.document), this)},
                                  *m_model, this)),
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
    sides->addWidget(makeSide(left, LeftSide));
    sides->addWidget(makeSide(right, RightSide));
    ComparedTree::join(tree(LeftSide), tree(RightSide), *m_aligned);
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
    zoom::addKeys(*this);

    connect(m_list, &ResultList::chosen, this, [this](int row) {
        m_aligned->catchUp();
        const auto& chosen = m_model->entry(row);
        const bool isAdded = chosen.kind == DifferenceKind::Added;
        tree(LeftSide).reveal(isAdded ? RightSide : LeftSide, isAdded ? chosen.right : chosen.left);
    });
    connect(m_model, &DifferencesModel::progressed, this, &CompareWindow::followModel);
    followModel();
}

// The trees refer to the models, so they go first.
CompareWindow::~CompareWindow()
{
    m_model->disconnect();
    qDeleteAll(m_trees);
    delete m_aligned;
}

QWidget* CompareWindow::makeSide(const ComparedSide& subject, Side side)
{
    auto* tree = new ComparedTree(m_aligned->model(side), subject.document, checkOf(subject.document));
    m_trees[side] = tree;
    tree->setAccessibleName(subject.title);
    QLabel* const title = plainLabel(subject.title);
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QFont bold = title->font();
    bold.setBold(true);
    title->setFont(bold);
    connect(&subject.document, &Document::loadFailed, title,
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
