#pragma once

#include "codec/analysis/structure/lines.h"
#include "model/document/jobs.h"

namespace cbor {

class Document;

/// The summary of a document. It is made in the background, and only while something wants it.
class DocumentStructure : public QObject {
    Q_OBJECT

public:
    using SchemaHandler = std::function<void(const Result<QString>&)>;

    explicit DocumentStructure(Document& document, QObject* parent = nullptr);

    /// While it is watched, the summary is renewed after each change.
    void setWatched(bool watched);
    /// Hands over the inferred schema as soon as there is a summary of the present document.
    void requestSchema(SchemaHandler handler);
    /// Starts again after a failure, or after the user has cancelled.
    void retry();

    /// Null before the first summary and after a failure. While isBusy(), these are the lines of before the change.
    [[nodiscard]] const std::shared_ptr<const structure::Line>& lines() const { return m_lines; }
    [[nodiscard]] bool isBusy() const { return isWanted() && !m_schema; }
    /// Why there are no lines, or why they tell of only a part of the document.
    [[nodiscard]] const std::optional<Problem>& problem() const { return m_problem; }

signals:
    void linesChanged();
    /// isBusy() or problem() may have changed.
    void stateChanged();

private:
    struct Outcome {
        std::shared_ptr<const structure::Line> lines;
        Result<QString> schema;
        std::optional<Problem> shortfall;
    };

    [[nodiscard]] bool isWanted() const { return m_isWatched || m_schemaHandler; }
    void stop();
    void update();
    void finish(const Result<Outcome>& outcome);

    Document& m_document;
    bool m_isWatched = false;
    SchemaHandler m_schemaHandler;
    JobPtr m_job;
    std::shared_ptr<const structure::Line> m_lines;
    /// Set once a pass over the present document has ended, in whichever way.
    std::optional<Result<QString>> m_schema;
    std::optional<Problem> m_problem;
};

} // namespace cbor
