#pragma once

#include "model/document/document.h"

namespace cbor {

/// One step of a document's history. It holds only the bytes that are not in the document now.
class SpliceCommand final : public QUndoCommand {
public:
    /// The edit has been made already; `undo` reverses it.
    SpliceCommand(Document& document, Edit undo, Change change, EditStep step);

    void redo() override;
    void undo() override;
    [[nodiscard]] int id() const override { return 0; }
    bool mergeWith(const QUndoCommand* next) override;

private:
    struct Part {
        /// What the next undo or redo applies.
        Edit edit;
        Change change;
    };

    void exchange(Part& part, Change change);

    Document& m_document;
    EditStep m_step;
    std::vector<Part> m_parts;
    bool m_applied = true;
};

} // namespace cbor
