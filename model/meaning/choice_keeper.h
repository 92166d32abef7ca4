#pragma once

#include "codec/meaning/protocols/interpretation.h"

#include <QObject>

namespace cbor {

class Document;

/// Keeps a document's Interpretations on their items while edits add, remove and move others.
class ChoiceKeeper : public QObject {
public:
    explicit ChoiceKeeper(Document& document, QObject* parent = nullptr);

private:
    void noteRanges();
    void followEdit();

    Document& m_document;
    /// Where the chosen items were before the change, for those that are written at their place.
    std::map<Route, ByteRange> m_ranges;
};

} // namespace cbor
