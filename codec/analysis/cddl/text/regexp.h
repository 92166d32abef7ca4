#pragma once

#include "codec/core/base/result.h"

#include <QRegularExpression>

namespace cbor::cddl {

/// A regular expression that must match a whole string.
class Regexp {
public:
    /// The pattern is XSD (RFC 8610 3.8.3), or else PCRE as in draft -11.
    static Result<Regexp> compile(const QString& pattern, bool pcre);

    /// Whether all of `text` matches; nothing if that takes too much backtracking.
    /// A `hurried` match gives up within about a millisecond.
    [[nodiscard]] std::optional<bool> matches(const QString& text, bool hurried = false) const;
    /// Whether `^` or `$` stands where PCRE would take it as an anchor, though to XSD it is an ordinary character.
    [[nodiscard]] bool hasFalseAnchor() const;
    [[nodiscard]] const QString& pattern() const { return m_pattern; }
    [[nodiscard]] bool isPcre() const { return m_pcre; }

private:
    QString m_pattern;
    bool m_pcre = false;
    QRegularExpression m_compiled;
    /// For strings that overflow the small stack of the machine code of m_compiled.
    QRegularExpression m_interpreted;
    QRegularExpression m_hurried;
};

} // namespace cbor::cddl
