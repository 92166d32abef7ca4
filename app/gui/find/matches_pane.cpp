#include "app/gui/find/matches_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/find/matches_bar.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/result_list.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>

namespace cbor {

MatchesPane::MatchesPane(DocumentView& view)
    : m_view(view),
      m_model(new MatchesModel(view.document(), this)),
      m_list(new ResultList(m_model, Tr::tr("Matches"))),
      m_bar(new MatchesBar(view, *m_model))
{
    const int character = fontMetrics().averageCharWidth();
    m_list->setHeaderHidden(true);
    m_list->setColumnWidth(MatchesModel::OffsetColumn, 15 * character);
    m_list->setColumnWidth(MatchesModel::PathColumn, 50 * character);
    setFocusProxy(m_list);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_bar);

    view.tree().markMatches(*m_model);
    view.hex().markMatches(*m_model);
    connect(m_list, &ResultList::chosen, this, &MatchesPane::goToMatch);
    connect(m_model, &MatchesModel::progressed, this, [this] {
        m_list->setPlaceholder(m_model->hasQuery() ? m_model->summary()
                                                   : Tr::tr("Type what to look for into the Find field."));
        goToPendingMatch();
        emit progressed();
    });
    // A match that arrives late must not take the user away from a place chosen meanwhile.
    connect(&view.selection(), &Selection::changed, this, [this](const QObject* origin) {
        if (origin != nullptr) {
            m_pendingStep = 0;
        }
    });
    // Once the list is closed, edits need not search again.
    connect(&view, &DocumentView::bottomPaneHidden, this, [this](const QWidget* pane) {
        if (pane == this) {
            stop();
        }
    });
}

MatchesPane& MatchesPane::of(const DocumentView& view)
{
    return *view.findChild<MatchesPane*>();
}

Status MatchesPane::start(const QString& text, QueryOptions options)
{
    m_pendingStep = 0;
    m_mayStay = true;
    m_options = options;
    return m_model->search(text, options);
}

void MatchesPane::stop()
{
    m_pendingStep = 0;
    m_model->stop();
}

void MatchesPane::find(const QString& text, QueryOptions options, int direction)
{
    m_mayStay = direction == 0;
    const bool isListed = m_model->listedSearch() != nullptr && text == m_model->text() && options == m_options;
    if (!m_view.report(isListed ? Status() : start(text, options))) {
        return;
    }
    showAndStep(direction == 0 ? 1 : direction);
}

void MatchesPane::runQuery(const QString& text, jsonpath::ParsedQuery query)
{
    m_pendingStep = 0;
    m_mayStay = true;
    m_lastQuery = text;
    m_model->runQuery(text, std::move(query));
    showAndStep(1);
}

void MatchesPane::step(int direction)
{
    m_mayStay = false;
    showAndStep(direction);
}

void MatchesPane::showAndStep(int direction)
{
    m_isAsTyped = false;
    m_pendingStep = direction;
    m_view.showPane(this);
    goToPendingMatch();
}

void MatchesPane::findAsTyped(const QString& text, QueryOptions options)
{
    m_isAsTyped = true;
    if (start(text, options)) {
        m_pendingStep = 1;
    }
}

int MatchesPane::selectedRow() const
{
    // A row can hold several matches, so the list knows best which one is meant.
    const Selection& selection = m_view.selection();
    for (const int row : {m_list->chosenRow(), m_model->firstFrom(selection.route())}) {
        if (row >= 0 && row < m_model->rowCount() && selection.standsFor(m_model->routeOf(row))) {
            return row;
        }
    }
    return -1;
}

QString MatchesPane::positionText() const
{
    const auto count = static_cast<std::uint64_t>(m_model->rowCount());
    if (m_model->listedSearch() == nullptr) {
        return {};
    }
    if (count == 0) {
        return m_model->isSearching() ? Tr::tr("Searching…") : Tr::tr("No matches");
    }
    const QString total = groupedNumber(count) + (m_model->hasListedAll() ? QString() : QStringLiteral("+"));
    if (const int row = selectedRow(); row >= 0) {
        return Tr::tr("%1 of %2").arg(groupedNumber(static_cast<std::uint64_t>(row) + 1), total);
    }
    return (count == 1 ? Tr::tr("%1 match") : Tr::tr("%1 matches")).arg(total);
}

void MatchesPane::goToMatch(int row)
{
    Selection& selection = m_view.selection();
    const MatchesModel::Match match = m_model->matchIn(row);
    m_pendingStep = 0;
    if (!m_isAsTyped || m_reachedByTyping != selection.route()) {
        selection.beginJump();
    }
    selection.select(match.route, this,
                     match.isOfBytePattern && !match.bytes.empty() ? std::optional(match.bytes) : std::nullopt);
    m_reachedByTyping = std::exchange(m_isAsTyped, false) ? std::optional(selection.route()) : std::nullopt;
}

void MatchesPane::goToPendingMatch()
{
    if (m_pendingStep == 0) {
        return;
    }
    const int count = m_model->rowCount();
    int row = selectedRow();
    if (row < 0 && m_mayStay && m_model->isOfJsonPath()) {
        // The selected item may still turn out to be a match, unless the query has passed it.
        if (m_model->isSearching() && m_model->firstFrom(m_view.selection().route()) == count) {
            return;
        }
        row = 0;
    } else if (row < 0) {
        row = m_model->firstFrom(m_view.selection().route()) + std::min(m_pendingStep, 0);
    } else if (!m_mayStay || m_pendingStep < 0) {
        row += m_pendingStep;
    }
    if (row >= 0 && row < count) {
        m_list->choose(row);
    } else if (!m_model->isSearching()) {
        m_pendingStep = 0;
        if (count > 0 && !m_isAsTyped) {
            m_view.announce(row < 0 ? Tr::tr("Continued from the last match.")
                                    : Tr::tr("Continued from the first match."));
        }
        if (count > 0) {
            m_list->choose(row < 0 ? count - 1 : 0);
        }
    }
}

} // namespace cbor
