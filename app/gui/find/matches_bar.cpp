#include "app/gui/find/matches_bar.h"

#include "app/gui/document/document_view.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"
#include "model/find/match_actions.h"
#include "model/find/matches_model.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace cbor {
namespace {

QPushButton* barButton(const char* name, const QString& text, const QString& toolTip)
{
    auto* button = new QPushButton(text);
    button->setObjectName(QLatin1String(name));
    button->setToolTip(toolTip);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

/// `done` has a %1 for "3 items".
void tellOutcome(DocumentView& view, const Result<ChangedMatches>& changed, const QString& done)
{
    if (!view.report(changed ? Status() : changed.error())) {
        return;
    }
    view.announce(changed->count == 0 ? Tr::tr("The matches hold nothing that this would change.")
                                      : done.arg(counted(changed->count, Tr::tr("item"), Tr::tr("items"))));
    const QString key = QStringLiteral("matches");
    if (changed->tagWarning) {
        view.banners().post(key, Severity::Warning, *changed->tagWarning);
    } else {
        view.banners().dismiss(key);
    }
    // There, Ctrl+Z undoes the change, and not the typing.
    view.tree().setFocus();
}

} // namespace

MatchesBar::MatchesBar(DocumentView& view, MatchesModel& model)
    : m_view(view),
      m_model(model),
      m_caption(plainLabel()),
      m_value(new QLineEdit),
      m_stop(barButton("matches-stop", Tr::tr("Stop"), Tr::tr("Keep the matches so far"))),
      m_table(barButton("matches-table", Tr::tr("Table"), Tr::tr("Show a copy of the matches as a table"))),
      m_open(barButton("matches-open", Tr::tr("Open"), Tr::tr("Open the matches as a new document"))),
      m_replace(barButton("matches-replace", {}, Tr::tr("Change all matches in one step"))),
      m_remove(barButton("matches-remove", Tr::tr("Remove All"), Tr::tr("Remove the row of every match in one step")))
{
    m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_value->setObjectName(QStringLiteral("matches-value"));
    m_value->setMaxLength(std::numeric_limits<int>::max());
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(6, 2, 2, 2);
    layout->addWidget(m_caption, 3);
    layout->addWidget(m_stop);
    layout->addWidget(m_table);
    layout->addWidget(m_open);
    layout->addWidget(m_value, 1);
    layout->addWidget(m_replace);
    layout->addWidget(m_remove);

    connect(&model, &MatchesModel::progressed, this, &MatchesBar::followModel);
    connect(m_stop, &QPushButton::clicked, &model, &MatchesModel::cancel);
    connect(m_table, &QPushButton::clicked, this, [this] { openAll(true); });
    connect(m_open, &QPushButton::clicked, this, [this] { openAll(false); });
    connect(m_value, &QLineEdit::returnPressed, m_replace, &QPushButton::click);
    connect(m_replace, &QPushButton::clicked, this, &MatchesBar::replaceAll);
    connect(m_remove, &QPushButton::clicked, this, &MatchesBar::removeAll);
    followModel();
}

void MatchesBar::followModel()
{
    const bool hasMatches = m_model.rowCount() > 0;
    const bool isQuery = m_model.isOfJsonPath();
    const QString caption = isQuery ? Tr::tr("%1: %2").arg(m_model.summary(), m_model.text()) : m_model.summary();
    m_caption->setText(hasMatches ? caption : QString());
    m_caption->setToolTip(hasMatches ? plainToolTip(caption) : QString());
    m_stop->setVisible(m_model.isSearching());
    for (QPushButton* const button : {m_table, m_open, m_replace, m_remove}) {
        button->setEnabled(hasMatches);
    }
    m_replace->setText(isQuery ? Tr::tr("Set All") : Tr::tr("Replace All"));
    m_value->setPlaceholderText(isQuery ? Tr::tr("New value") : Tr::tr("Replace with"));
    m_value->setAccessibleName(m_value->placeholderText());
}

void MatchesBar::startReplacing()
{
    m_value->setFocus();
    m_value->selectAll();
}

void MatchesBar::replaceAll()
{
    tellOutcome(m_view, replaceMatches(m_view.document(), m_model, m_value->text(), m_view.selection().route()),
                Tr::tr("Changed %1."));
}

void MatchesBar::removeAll()
{
    tellOutcome(m_view, removeMatches(m_view.document(), m_model, m_view.selection().route()), Tr::tr("Removed %1."));
}

void MatchesBar::openAll(bool asTable)
{
    const Result<ByteVector> copied = copyMatches(m_view.document(), m_model, asTable);
    if (m_view.report(copied ? Status() : copied.error())) {
        emit matchesCopied(*copied, asTable);
    }
}

} // namespace cbor
