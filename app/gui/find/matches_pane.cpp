#include "app/gui/find/matches_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>
#include <QLabel>

namespace cbor {

MatchesPane::MatchesPane(DocumentView& view)
    : m_view(view),
      m_model(new MatchesModel(view.document(), this)),
      m_list(new ResultList(m_model, Tr::tr("Matches"))),
      m_caption(plainLabel())
{
    const int character = fontMetrics().averageCharWidth();
    m_list->setHeaderHidden(true);
    m_list->setColumnWidth(MatchesModel::OffsetColumn, 15 * character);
    m_list->setColumnWidth(MatchesModel::PathColumn, 50 * character);
    m_caption->setContentsMargins(6, 2, 6, 2);
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setFocusProxy(m_list);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_list, 1);
    layout->addWidget(m_caption);

    connect(m_list, &ResultList::chosen, this, [this](int row) {
        m_pendingStep = 0;
        m_view.selection().select(m_model->routeOf(row), this);
    });
    connect(m_model, &MatchesModel::progressed, this, [this] {
        m_list->setPlaceholder(m_model->summary());
        m_caption->setText(m_model->summary());
        m_caption->setVisible(m_model->rowCount() > 0);
        goToPendingMatch();
    });
    // Once the list is closed, edits need not search again.
    connect(&view, &DocumentView::bottomPaneHidden, this, [this](const QWidget* pane) {
        if (pane == this) {
            m_text.clear();
            m_model->setQuery({});
        }
    });
}

void MatchesPane::find(const QString& text, QueryOptions options, int direction)
{
    m_mayStay = text != m_text || options != m_options;
    if (m_mayStay) {
        auto query = Query::parse(text, options);
        if (!m_view.report(query ? Status() : query.error())) {
            return;
        }
        m_text = text;
        m_options = options;
        m_model->setQuery(std::move(*query));
    }
    m_pendingStep = direction;
    m_view.showPane(this);
    goToPendingMatch();
}

void MatchesPane::goToPendingMatch()
{
    if (m_pendingStep == 0) {
        return;
    }
    // The selection is the outermost tag of a match, so the list knows best which one that is.
    const Route from = m_view.selection().route();
    const int chosen = m_list->chosenRow();
    const bool onChosen = chosen >= 0 && m_view.selection().standsFor(m_model->routeOf(chosen));
    const int count = m_model->rowCount();
    int row = onChosen ? chosen + m_pendingStep : m_model->firstFrom(from);
    if (!onChosen && m_pendingStep < 0) {
        --row;
    } else if (!onChosen && !m_mayStay && row < count && m_model->routeOf(row) == from) {
        ++row;
    }
    if (row >= 0 && row < count) {
        m_list->choose(row);
    } else if (!m_model->isSearching()) {
        m_pendingStep = 0;
        if (count > 0) {
            m_view.announce(row < 0 ? Tr::tr("Continued from the last match.")
                                    : Tr::tr("Continued from the first match."));
            m_list->choose(row < 0 ? count - 1 : 0);
        }
    }
}

} // namespace cbor
