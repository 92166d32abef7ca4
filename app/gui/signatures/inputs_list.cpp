#include "app/gui/signatures/inputs_list.h"

#include "app/gui/widgets/result_list.h"
#include "codec/core/base/wording.h"
#include "model/signatures/document_verdicts.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QMenu>
#include <QStringListModel>
#include <QToolButton>

namespace cbor {

InputsList::InputsList(DocumentVerdicts& verdicts, QMenu& addMenu)
    : m_verdicts(verdicts),
      m_model(new QStringListModel(this)),
      m_list(new ResultList(m_model, Tr::tr("Keys and data"))),
      m_remove(new QToolButton)
{
    m_list->setHeaderHidden(true);
    m_list->setEditTriggers(ResultList::NoEditTriggers);
    m_list->setPlaceholder(Tr::tr("Drop or paste keys and trust anchors here. They stay in memory only."));
    m_list->installEventFilter(this);
    auto* const add = new QToolButton;
    add->setText(Tr::tr("Add Key or Data"));
    add->setMenu(&addMenu);
    add->setPopupMode(QToolButton::InstantPopup);
    m_remove->setText(Tr::tr("Remove"));

    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(4, 2, 4, 2);
    footer->setSpacing(4);
    footer->addWidget(add);
    footer->addWidget(m_remove);
    footer->addStretch();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_list, 1);
    layout->addLayout(footer);

    connect(m_remove, &QAbstractButton::clicked, this, &InputsList::removeChosen);
    connect(&verdicts, &DocumentVerdicts::inputsChanged, this, &InputsList::refresh);
    refresh();
}

void InputsList::refresh()
{
    QStringList lines;
    for (const GivenInput& input : m_verdicts.inputs()) {
        lines.append(Tr::tr("%1: %2").arg(input.name, input.description()));
    }
    m_model->setStringList(lines);
    m_remove->setEnabled(!lines.isEmpty());
}

/// The latest, if none is chosen.
void InputsList::removeChosen()
{
    if (GivenInputs inputs = m_verdicts.inputs(); !inputs.empty()) {
        inputs.erase(m_list->chosenRow() >= 0 ? inputs.begin() + m_list->chosenRow() : inputs.end() - 1);
        m_verdicts.setInputs(std::move(inputs));
    }
}

bool InputsList::eventFilter(QObject* watched, QEvent* event)
{
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!isKey || !static_cast<QKeyEvent*>(event)->matches(QKeySequence::Delete)) {
        return QWidget::eventFilter(watched, event);
    }
    event->accept();
    if (event->type() == QEvent::KeyPress) {
        removeChosen();
    }
    return true;
}

} // namespace cbor
