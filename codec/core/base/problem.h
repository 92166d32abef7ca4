#pragma once

#include "codec/core/base/bytes.h"

#include <QStringList>

#include <optional>
#include <string_view>

namespace cbor {

/// Names a kind of problem, for scripts and tests. Sentences are reworded and translated; a code stays.
/// Each topic declares its codes in a `codes.h`, with a comment that becomes their line in docs/problem-codes.md.
struct ProblemCode {
    std::string_view name;

    friend constexpr bool operator==(ProblemCode, ProblemCode) = default;
};

/// What is wrong with some data, or why something could not be done: a code, a wording with its arguments, and the
/// bytes concerned where there are any. Both the Findings of a check and a failed Result hold problems.
///
///     return Problem(codes::wrongLength, Tr::tr("expected %1, found %2"), byteCount(32), byteCount(size));
///
/// A wording names the cause, in lower case and with no full stop. Arguments that come from a file are printable().
class Problem {
public:
    /// The arguments take the places of %1, %2 and so on in `wording`, which comes translated.
    template <std::convertible_to<QString>... Arguments>
    Problem(ProblemCode code, QString wording, Arguments&&... arguments)
        : m_code(code), m_wording(std::move(wording)), m_arguments{QString(std::forward<Arguments>(arguments))...}
    {
    }

    /// The user stopped the work, or declined a question. No program reports this as a failure.
    static Problem cancelled();

    [[nodiscard]] ProblemCode code() const { return m_code; }
    [[nodiscard]] bool isCancelled() const;
    /// The bytes concerned, in the buffer of the document.
    [[nodiscard]] const std::optional<ByteRange>& range() const { return m_range; }
    /// The wording with the arguments put in. A `%1` within an argument stays as it is.
    [[nodiscard]] QString sentence() const;

    /// The same problem, about those bytes.
    [[nodiscard]] Problem at(ByteRange range) const;
    /// The same problem, told as part of a longer sentence: its own sentence is the last argument of `wording`.
    template <std::convertible_to<QString>... Arguments>
    [[nodiscard]] Problem within(QString wording, Arguments&&... arguments) const
    {
        Problem longer(m_code, std::move(wording), std::forward<Arguments>(arguments)..., sentence());
        longer.m_range = m_range;
        return longer;
    }

private:
    ProblemCode m_code;
    QString m_wording;
    QStringList m_arguments;
    std::optional<ByteRange> m_range;
};

} // namespace cbor
