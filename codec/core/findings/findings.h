#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/problem.h"
#include "codec/core/item/route.h"

#include <array>

namespace cbor {

enum class Severity : std::uint8_t {
    /// Not well-formed, invalid, or over a limit.
    Error,
    /// Valid, but likely a mistake.
    Warning,
    /// Legal, but not preferred.
    Note,
};

/// "error"
QString severityName(Severity severity);

/// A problem that a check has found at some place of a document.
struct Finding {
    Finding(Severity severity, ByteRange range, const Problem& problem, std::optional<Route> route = {})
        : severity(severity), problem(problem.at(range)), route(std::move(route))
    {
    }

    /// The bytes concerned, in the document's buffer.
    [[nodiscard]] ByteRange range() const { return *problem.range(); }
    /// Names the cause, in lower case and with no full stop or path. It is printable().
    [[nodiscard]] QString sentence() const { return problem.sentence(); }

    Severity severity;
    Problem problem;
    /// The item that the finding is about, where range() alone would not lead there (through a reference, say).
    std::optional<Route> route;
};

/// Collects findings: the first limits::listedFindings errors and warnings and as many notes; the rest are counted.
class Findings {
public:
    void add(Finding finding);
    void add(Severity severity, ByteRange range, const Problem& problem) { add({severity, range, problem}); }
    /// Whether add() would list another finding. If not, countUnlisted() saves wording the problem.
    [[nodiscard]] bool hasRoomFor(Severity severity) const;
    void countUnlisted(Severity severity, std::uint64_t count = 1)
    {
        m_counts.at(static_cast<std::size_t>(severity)) += count;
    }
    void merge(const Findings& other);
    /// Makes routes that start at some item start at the top, given the route to that item.
    void prefixRoutes(const Route& prefix);
    /// Puts the list in the order of the file.
    void sort();

    [[nodiscard]] const std::vector<Finding>& listed() const { return m_listed; }
    /// The findings of that severity, listed or not.
    [[nodiscard]] std::uint64_t count(Severity severity) const
    {
        return m_counts.at(static_cast<std::size_t>(severity));
    }

private:
    std::vector<Finding> m_listed;
    std::size_t m_listedNotes = 0;
    std::array<std::uint64_t, 3> m_counts{};
};

} // namespace cbor
