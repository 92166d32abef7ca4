#include "codec/analysis/cddl/text/regexp.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/analysis/cddl/text/xsd.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

Result<Regexp> Regexp::compile(const QString& pattern, bool pcre)
{
    const auto translated = pcre ? Result<QString>(pattern) : xsdToPcre(pattern);
    if (!translated) {
        return translated.error().within(
            Tr::tr("this is not an XSD regular expression: %1 (the dialect cddl-11 takes PCRE)"));
    }
    const QString anchored = QRegularExpression::anchoredPattern(*translated);
    Regexp regexp;
    regexp.m_pattern = pattern;
    regexp.m_pcre = pcre;
    regexp.m_compiled.setPattern(anchored);
    regexp.m_interpreted.setPattern(QStringLiteral("(*NO_JIT)(*LIMIT_HEAP=262144)") + anchored);
    regexp.m_hurried.setPattern(QStringLiteral("(*LIMIT_MATCH=20000)") + anchored);
    // On its own too, since the anchoring would balance `a)(b`.
    for (const QRegularExpression& expression : {QRegularExpression(*translated), regexp.m_compiled}) {
        if (!expression.isValid()) {
            return Problem(codes::schemaBrokenPattern, Tr::tr("this regular expression is broken: %1"),
                           expression.errorString());
        }
    }
    return regexp;
}

bool Regexp::hasFalseAnchor() const
{
    static const QRegularExpression anchor(QStringLiteral(R"re((\A|[(|])\^|(?<!\\)\$(\z|[)|]))re"));
    return !m_pcre && m_pattern.contains(anchor);
}

std::optional<bool> Regexp::matches(const QString& text, bool hurried) const
{
    QRegularExpressionMatch match = (hurried ? m_hurried : m_compiled).match(text);
    if (!match.isValid() && !hurried) {
        match = m_interpreted.match(text);
    }
    return match.isValid() ? std::optional(match.hasMatch()) : std::nullopt;
}

} // namespace cbor::cddl
