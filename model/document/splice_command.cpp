#include "model/document/splice_command.h"

#include "codec/core/base/wording.h"

namespace cbor {

SpliceCommand::SpliceCommand(Document& document, Edit undo, DocumentChange change, EditStep step)
    : QUndoCommand(step.name), m_document(document), m_step(std::move(step))
{
    m_parts.push_back({std::move(undo), std::move(change)});
}

bool SpliceCommand::advance(bool forwards)
{
    Part& part = forwards ? *m_firstUndone : *std::prev(m_firstUndone);
    try {
        auto reverse =
            m_document.jobs().awaitCopying(volumeOf(part.edit), Tr::tr("Editing"), [&](Progress& /*progress*/) {
                return inverse(m_document.bytes(), part.edit);
            });
        if (!reverse ||
            !m_document.splice(part.edit, *reverse, forwards ? part.change : part.change.reversed(m_step.before))) {
            return false;
        }
        part.edit = std::move(*reverse);
    } catch (const std::bad_alloc&) {
        return false;
    }
    std::advance(m_firstUndone, forwards ? 1 : -1);
    return true;
}

bool SpliceCommand::setApplied(bool applied)
{
    const auto goToEnd = [this](bool forwards) {
        while (m_firstUndone != (forwards ? m_parts.end() : m_parts.begin())) {
            if (!advance(forwards)) {
                return false;
            }
        }
        return true;
    };
    if (isObsolete()) {
        return false;
    }
    const bool done = goToEnd(applied);
    if (!done && !goToEnd(!applied)) {
        giveUp();
    }
    return done;
}

void SpliceCommand::giveUp()
{
    if (!isObsolete()) {
        setObsolete(true);
        m_document.dropHistory();
    }
}

void SpliceCommand::redo()
{
    if (!setApplied(true)) {
        giveUp();
    }
}

void SpliceCommand::undo()
{
    if (!setApplied(false)) {
        giveUp();
    }
}

bool SpliceCommand::mergeWith(const QUndoCommand* next)
{
    const auto& later = *static_cast<const SpliceCommand*>(next);
    if (!later.m_step.continuesLast || later.text() != text()) {
        return false;
    }
    m_parts.splice(m_parts.end(), later.m_parts);
    return true;
}

} // namespace cbor
