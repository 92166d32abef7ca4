#pragma once

#include "model/document/jobs.h"
#include "model/signatures/check_list.h"
#include "model/signatures/given_inputs.h"

#include <QTimer>

namespace cbor {

class Document;
class DocumentCheck;

/// The verdict that a row of the tree shows.
struct VerdictMark {
    /// Null for no mark. Valid until control returns to the event loop.
    const ListedCheck* check = nullptr;
    /// The check is of something within the row's item, and says nothing about the rest of that item.
    bool isInside = false;

    /// "intact", "failed inside"
    [[nodiscard]] QString text() const;
};

/// Verifies a document in the background, after its check and again after every change, and keeps the verdicts and the
/// user's keys. A verdict never outlives the bytes or the keys that it was given for.
class DocumentVerdicts : public QObject {
    Q_OBJECT
public:
    enum class State : std::uint8_t {
        /// For the document to load, or for its check to end.
        Waiting,
        /// The document is too large to be verified unasked; see verify().
        Unasked,
        Running,
        /// By the user, or for the reason in whyStopped().
        Stopped,
        Finished,
    };

    /// Becomes a child of the document.
    DocumentVerdicts(Document& document, const DocumentCheck& check);
    static DocumentVerdicts& of(const Document& document);

    [[nodiscard]] const GivenInputs& inputs() const { return m_inputs; }
    /// Also verifies.
    void setInputs(GivenInputs inputs);

    /// Starts over. From now on the document is verified after each change, whatever its size.
    void verify();
    /// Keeps the verdicts so far.
    void stop();

    [[nodiscard]] State state() const { return m_state; }
    [[nodiscard]] const Problem& whyStopped() const { return m_whyStopped; }
    [[nodiscard]] const CheckList& checks() const { return m_checks; }
    /// With those that were too many to be listed.
    [[nodiscard]] std::uint64_t count(security::Verdict verdict) const;
    [[nodiscard]] std::uint64_t unlistedCount() const;
    /// Nothing while there is no check.
    [[nodiscard]] std::optional<security::Verdict> worst() const;
    /// "1 failed, 7 intact"; empty while there is no check.
    [[nodiscard]] QString tally() const;
    /// All of the document was verified, it has checks, they all hold, and it has no encrypted message.
    [[nodiscard]] bool isAllSound() const { return m_isAllSound; }

    /// For a row whose own checks lie in one range, and whose hidden ones in another. Either may be missing.
    [[nodiscard]] VerdictMark markOf(const std::optional<RouteRange>& own,
                                     const std::optional<RouteRange>& hidden) const;

signals:
    /// All checks are about to go.
    void aboutToClear();
    /// The state has changed, or there are more checks, or none.
    void changed();
    void inputsChanged();

private:
    struct Harvest;

    void clear();
    void startIfDue();
    void start();
    void collect();
    void end(const Result<bool>& isAllSound);

    Document& m_document;
    const DocumentCheck& m_check;
    GivenInputs m_inputs;
    State m_state = State::Waiting;
    Problem m_whyStopped = Problem::cancelled();
    /// The document has changed, and all views have caught up.
    bool m_isDue = false;
    bool m_wasAsked = false;
    bool m_isAllSound = false;
    CheckList m_checks;
    std::array<std::uint64_t, allVerdicts.size()> m_counts{};
    JobPtr m_job;
    std::shared_ptr<Harvest> m_harvest;
    QTimer m_collector;
};

} // namespace cbor
