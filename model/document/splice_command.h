#pragma once

#include "model/document/document.h"

#include <list>

namespace cbor {

/// One step of a document's history, made of one edit or more. It holds only the bytes that are not in the document
/// now.
class SpliceCommand final : public QUndoCommand {
public:
    /// For an edit that the document makes itself; `undo` reverses that edit.
    SpliceCommand(Document& document, Edit undo, DocumentChange change, EditStep step);

    /// What undoes the first edit while the step is applied.
    [[nodiscard]] const Edit& firstEdit() const { return m_parts.front().edit; }
    /// Redoes or undoes the whole step, unless that is done already. False, with the bytes as they were, if memory is
    /// short. If not even those bytes can be had again, the document's history is dropped.
    bool setApplied(bool applied);

    void redo() override;
    void undo() override;
    [[nodiscard]] int id() const override { return 0; }
    bool mergeWith(const QUndoCommand* next) override;

private:
    struct Part {
        /// What the next undo or redo applies.
        Edit edit;
        DocumentChange change;
    };

    /// Redoes or undoes one part.
    bool advance(bool forwards);
    void giveUp();

    Document& m_document;
    EditStep m_step;
    /// A list, and mutable, so that mergeWith() takes over the next step's part without allocating.
    mutable std::list<Part> m_parts;
    std::list<Part>::iterator m_firstUndone = m_parts.end();
};

} // namespace cbor
