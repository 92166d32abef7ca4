#include "app/gui/signatures/signatures_pane.h"

#include "app/gui/commands/new_documents.h"
#include "app/gui/document/document_view.h"
#include "app/gui/document/findings_pane.h"
#include "app/gui/shell/actions.h"
#include "app/gui/signatures/input_commands.h"
#include "app/gui/signatures/inputs_list.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/verdict_look.h"
#include "codec/core/base/wording.h"
#include "model/signatures/document_verdicts.h"
#include "model/signatures/verdicts_model.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QDropEvent>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QMimeData>
#include <QSplitter>
#include <QToolButton>

namespace cbor {
namespace {

using VerdictsState = DocumentVerdicts::State;

class VerdictDelegate final : public ResultDelegate {
public:
    VerdictDelegate(const VerdictsModel& model, ResultList& list) : ResultDelegate(&list), m_model(model), m_list(list)
    {
    }

    /// A long path must leave room for the sentence.
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const QSize wanted = ResultDelegate::sizeHint(option, index);
        return {std::min(wanted.width(), std::max(m_list.width() / 4, 120)), wanted.height()};
    }

private:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.column() == VerdictsModel::VerdictColumn) {
            const security::Verdict verdict = m_model.check(index.row()).verdict;
            option->features |= QStyleOptionViewItem::HasDecoration;
            option->icon = verdictIcon(verdict);
            option->decorationSize = {16, 16};
            option->palette.setColor(QPalette::Text, theme::color(verdictInk(verdict), option->palette));
        } else if (index.column() == VerdictsModel::PathColumn) {
            option->palette.setColor(QPalette::Text, theme::color(theme::Ink::Muted, option->palette));
            option->textElideMode = Qt::ElideLeft;
        }
    }

    const VerdictsModel& m_model;
    const ResultList& m_list;
};

QToolButton* commandButton(const Actions& actions, const char* name)
{
    auto* button = new QToolButton;
    button->setDefaultAction(actions.find(QLatin1String(name)));
    return button;
}

/// Empty if the search is complete.
QString unfinishedText(const DocumentVerdicts& verdicts)
{
    switch (verdicts.state()) {
    case VerdictsState::Finished:
        return {};
    case VerdictsState::Running:
        return Tr::tr("Checking…");
    case VerdictsState::Stopped:
        return verdicts.whyStopped().isCancelled()
                   ? Tr::tr("Stopped before the end.")
                   : Tr::tr("Stopped before the end: %1.").arg(verdicts.whyStopped().sentence());
    default:
        return Tr::tr("The signatures have not been checked yet.");
    }
}

} // namespace

SignaturesPane::SignaturesPane(DocumentView& view, const Actions& actions)
    : m_view(view),
      m_verdicts(DocumentVerdicts::of(view.document())),
      m_pasteKey(actions.find(QStringLiteral("paste-key"))),
      m_model(new VerdictsModel(view.document(), m_verdicts, this)),
      m_list(new ResultList(m_model, Tr::tr("Signatures"))),
      m_inputs(new InputsList(m_verdicts, *actions.parent()->findChild<QMenu*>(QStringLiteral("add-input")))),
      m_caption(plainLabel()),
      m_stop(new QToolButton),
      m_verify(commandButton(actions, "verify"))
{
    m_list->setItemDelegate(new VerdictDelegate(*m_model, *m_list));
    m_list->setHeaderHidden(true);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(VerdictsModel::SentenceColumn, QHeaderView::Stretch);
    m_list->installEventFilter(this);
    m_inputs->list().installEventFilter(this);
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_stop->setText(Tr::tr("Stop"));
    setFocusProxy(m_list);
    keepDropsOn(*this);
    layOut(actions);

    connect(m_stop, &QToolButton::clicked, &m_verdicts, &DocumentVerdicts::stop);
    connect(m_list, &ResultList::chosen, this, &SignaturesPane::choose);
    connect(&m_verdicts, &DocumentVerdicts::changed, this, &SignaturesPane::refresh);
    connect(&m_verdicts, &DocumentVerdicts::changed, this, &SignaturesPane::followFailures);
    connect(&m_verdicts, &DocumentVerdicts::changed, this, &SignaturesPane::verifyIfInSight, Qt::QueuedConnection);
    refresh();
}

SignaturesPane& SignaturesPane::of(const DocumentView& view)
{
    return *view.findChild<SignaturesPane*>();
}

void SignaturesPane::layOut(const Actions& actions)
{
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(6, 2, 4, 2);
    footer->setSpacing(4);
    footer->addWidget(m_caption, 1);
    footer->addWidget(m_stop);
    footer->addWidget(m_verify);
    for (const char* const name : {"open-signed-bytes", "sign-again", "decrypt"}) {
        footer->addWidget(commandButton(actions, name));
    }
    auto* checks = new QWidget;
    auto* column = new QVBoxLayout(checks);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_list, 1);
    column->addLayout(footer);

    auto* splitter = new QSplitter;
    splitter->addWidget(checks);
    splitter->addWidget(m_inputs);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({7800, 2200});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);
}

QString SignaturesPane::caption() const
{
    QStringList sentences{asSentence(m_verdicts.tally()), unfinishedText(m_verdicts)};
    if (m_verdicts.state() == VerdictsState::Finished && m_verdicts.unlistedCount() > 0) {
        sentences.append(Tr::tr("%1 are not listed.").arg(groupedNumber(m_verdicts.unlistedCount())));
    }
    if (m_verdicts.worst() && !m_view.document().source()->isWellFormed()) {
        sentences.append(Tr::tr("What is damaged was not checked."));
    }
    if (m_verdicts.count(security::Verdict::Intact) > 0) {
        sentences.append(Tr::tr("Intact does not tell who signed."));
    }
    sentences.removeAll(QString());
    return sentences.join(u' ');
}

const ListedCheck* SignaturesPane::currentSignature() const
{
    const Selection& selection = m_view.selection();
    if (const int row = m_list->chosenRow(); row >= 0 && selection.standsFor(m_model->check(row).route)) {
        return m_model->check(row).hasSignedBytes ? &m_model->check(row) : nullptr;
    }
    return m_verdicts.checks().signatureNear(selection.route());
}

void SignaturesPane::refresh()
{
    const VerdictsState state = m_verdicts.state();
    m_caption->setText(m_model->rowCount() > 0 ? caption() : QString());
    m_list->setPlaceholder(state == VerdictsState::Finished ? Tr::tr("There is no signature, MAC or digest to check.")
                                                            : unfinishedText(m_verdicts));
    m_stop->setVisible(state == VerdictsState::Running);
    m_verify->setVisible(state != VerdictsState::Running && state != VerdictsState::Finished);
}

void SignaturesPane::verifyIfInSight()
{
    if (isVisible() && m_verdicts.state() == VerdictsState::Unasked) {
        m_verdicts.verify();
    }
}

/// The pane comes forward when failures appear; while they last, it is the user's to open and close.
void SignaturesPane::followFailures()
{
    const bool hasFailures = m_verdicts.count(security::Verdict::Failed) > 0;
    if (hasFailures && !m_hadFailures && !isVisibleTo(&m_view)) {
        // An error in the data may well be the cause, so its list stays in front.
        const bool showsErrors =
            m_view.findings().isVisibleTo(&m_view) && m_view.check().findings().count(Severity::Error) > 0;
        QWidget* const focused = m_view.focusWidget();
        m_view.showPane(this);
        if (showsErrors) {
            m_view.showPane(&m_view.findings());
        }
        if (focused != nullptr && focused->isVisible() && focused != m_view.focusWidget()) {
            focused->setFocus();
        }
    }
    if (hasFailures || m_verdicts.state() == VerdictsState::Finished) {
        m_hadFailures = hasFailures;
    }
}

void SignaturesPane::choose(int row)
{
    const Route route = m_model->check(row).route;
    m_view.selection().beginJump();
    m_view.selection().select(route, this);
}

bool SignaturesPane::eventFilter(QObject* watched, QEvent* event)
{
    const bool isPress = event->type() == QEvent::KeyPress;
    const auto* key = isPress || event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event) : nullptr;
    const bool pastes = key != nullptr && key->matches(QKeySequence::Paste);
    const bool copies =
        key != nullptr && key->matches(QKeySequence::Copy) && watched == m_list && m_list->chosenRow() >= 0;
    if (!pastes && !copies) {
        return QWidget::eventFilter(watched, event);
    }
    event->accept();
    if (isPress && pastes) {
        m_pasteKey->trigger();
    } else if (isPress) {
        QApplication::clipboard()->setText(m_model->line(m_list->chosenRow()));
    }
    return true;
}

void SignaturesPane::dragEnterEvent(QDragEnterEvent* event)
{
    const QMimeData& data = *event->mimeData();
    if (data.hasUrls() ? std::ranges::any_of(data.urls(), &QUrl::isLocalFile) : data.hasText()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void SignaturesPane::dropEvent(QDropEvent* event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    addKeysFrom(m_view, *event->mimeData(), Tr::tr("dropped text"));
}

void SignaturesPane::showEvent(QShowEvent* /*event*/)
{
    verifyIfInSight();
}

} // namespace cbor
