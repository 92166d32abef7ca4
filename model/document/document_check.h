#pragma once

#include "codec/editing/planners/reencode.h"
#include "codec/tasks/check/check.h"
#include "model/document/jobs.h"

namespace cbor {

class Document;

/// Checks a document in the background after every change, and keeps what was found.
class DocumentCheck : public QObject {
    Q_OBJECT
public:
    explicit DocumentCheck(Document& document, QObject* parent = nullptr);

    /// False while a check runs, and if the user has cancelled it.
    [[nodiscard]] bool isFinished() const { return m_finished; }
    /// In the order of the file. While a check runs, these are just the fault, if there is one.
    [[nodiscard]] const Findings& findings() const { return m_all; }
    [[nodiscard]] const std::optional<Survey>& references() const { return m_report.references; }
    /// "155 bytes · valid CBOR · preferred encoding"
    [[nodiscard]] QString summary() const;

    /// The first error that starts in these bytes, or else the first warning; null if there is neither.
    [[nodiscard]] const Finding* gravestIn(ByteRange range) const;

    [[nodiscard]] const Strictness& strictness() const { return m_strictness; }
    /// Checks again, and from now on, with these demands.
    void setStrictness(const Strictness& strictness);

    /// Findings from validation against a schema. They are dropped when the document changes.
    void setSchemaFindings(Findings findings);
    /// Until those findings come, the summary does not call the document valid.
    void expectSchemaFindings();
    /// Whether an edit has changed bytes that a signature, a MAC or the like covers. The summary says so.
    void setSealBroken(bool broken);

signals:
    void changed();

private:
    void restart();
    void publish();

    Document& m_document;
    JobPtr m_job;
    bool m_finished = false;
    bool m_awaitsSchema = false;
    bool m_sealIsBroken = false;
    Strictness m_strictness;
    CheckReport m_report;
    EncodingVerdict m_encoding;
    Findings m_schemaFindings;
    Findings m_all;
    std::vector<const Finding*> m_errors;
    std::vector<const Finding*> m_warnings;
};

} // namespace cbor
