#pragma once

#include "codec/core/item/route.h"
#include "model/document/jobs.h"

#include <map>

namespace cbor {

class Document;
class DocumentCheck;

/// What a row of the stored view says about references. Every part may be empty.
struct StoredNote {
    /// The row's part in a set-up ("rump", "shared 3"), or what its key refers to.
    QString name;
    /// What the row's value refers to, in notation.
    QString target;
    /// "shared 3", as on the badge of the expanded view.
    QString reference;
};

/// Explains references while a document is shown as stored. Rows are looked up in the background when they are first
/// asked for.
class StoredNotes : public QObject {
    Q_OBJECT
public:
    StoredNotes(Document& document, const DocumentCheck& check, QObject* parent = nullptr);

    /// False if no row has a note: in the expanded view, without references, and until the check has finished.
    [[nodiscard]] bool isActive() const;
    /// The note of the row with that route; an empty one until it has arrived.
    const StoredNote& noteOf(const Route& route);

signals:
    void arrived();

private:
    void clear();
    void lookUpWanted();

    Document& m_document;
    const DocumentCheck& m_check;
    std::map<Route, StoredNote> m_notes;
    std::vector<Route> m_wanted;
    JobPtr m_job;
};

} // namespace cbor
