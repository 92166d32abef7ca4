#include "model/document/splice_command.h"

#include "codec/core/base/wording.h"

#include <QTimer>

namespace cbor {

SpliceCommand::SpliceCommand(Document& document, Edit undo, Change change, EditStep step)
    : QUndoCommand(step.name), m_document(document), m_step(std::move(step))
{
    m_parts.push_back({std::move(undo), std::move(change)});
}

void SpliceCommand::exchange(Part& part, Change change)
{
    if (isObsolete()) {
        return;
    }
    if (auto reverse = m_document.splice(part.edit, std::move(change))) {
        part.edit = std::move(*reverse);
        return;
    }
    // The other steps no longer fit the bytes.
    setObsolete(true);
    QTimer::singleShot(0, &m_document, [&document = m_document] {
        document.history().clear();
        document.history().resetClean();
        emit document.historyFailed(
            Tr::tr("there is not enough memory for that step, so the history has been dropped"));
    });
}

void SpliceCommand::redo()
{
    if (!std::exchange(m_applied, true)) {
        for (Part& part : m_parts) {
            exchange(part, part.change);
        }
    }
}

void SpliceCommand::undo()
{
    m_applied = false;
    for (std::size_t i = m_parts.size(); i-- > 0;) {
        exchange(m_parts[i], m_parts[i].change.reversed(m_step.before));
    }
}

bool SpliceCommand::mergeWith(const QUndoCommand* next)
{
    const auto& later = *static_cast<const SpliceCommand*>(next);
    if (!later.m_step.continuesLast || later.text() != text()) {
        return false;
    }
    m_parts.push_back(later.m_parts.front());
    return true;
}

} // namespace cbor
