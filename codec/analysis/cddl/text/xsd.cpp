#include "codec/analysis/cddl/text/xsd.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/wording.h"

#include <QFile>
#include <QRegularExpression>

namespace cbor::cddl {
namespace {

QString escapedCharacter(char32_t character)
{
    return QStringLiteral("\\x{%1}").arg(static_cast<uint>(character), 0, 16);
}

/// The range of a Unicode block for a character class; empty if there is none of that name.
QString blockRange(const QString& name)
{
    QFile file(QStringLiteral(":/schemas/unicode-blocks.txt"));
    while ((file.isOpen() || file.open(QIODevice::ReadOnly)) && !file.atEnd()) {
        const QStringList fields = QString::fromUtf8(file.readLine()).trimmed().split(u' ');
        if (fields.size() >= 3 && fields[0] != u'#' && fields.sliced(2).contains(name)) {
            return QStringLiteral("\\x{%1}-\\x{%2}").arg(fields[0], fields[1]);
        }
    }
    return {};
}

/// A single character, or a set as the inside of a PCRE class.
struct ClassItem {
    std::optional<char32_t> character;
    QString set;
    bool negated = false;

    [[nodiscard]] QString pattern() const { return QLatin1String(negated ? "[^" : "[") + set + u']'; }
};

class XsdTranslator {
public:
    explicit XsdTranslator(const QString& pattern) : m_pattern(pattern.toStdU32String()) {}

    Result<QString> run()
    {
        QString out;
        bool quantifiable = false;
        while (m_at < m_pattern.size() && m_fault.isEmpty()) {
            const char32_t c = m_pattern[m_at++];
            const bool isQuantifier = c == U'?' || c == U'*' || c == U'+' || c == U'{';
            if (isQuantifier && !quantifiable) {
                fail(Tr::tr("%1 has nothing to repeat").arg(QChar(static_cast<char16_t>(c))));
            }
            out += piece(c);
            quantifiable = !isQuantifier && c != U'(' && c != U'|';
        }
        return m_fault.isEmpty() ? Result<QString>(out)
                                 : Problem(codes::schemaBrokenPattern, QStringLiteral("%1"), m_fault);
    }

private:
    [[nodiscard]] char32_t peek(std::size_t ahead = 0) const
    {
        return m_at + ahead < m_pattern.size() ? m_pattern[m_at + ahead] : U'\0';
    }

    bool accept(char32_t c)
    {
        const bool found = m_at < m_pattern.size() && peek() == c;
        m_at += found ? 1 : 0;
        return found;
    }

    void fail(const QString& message) { m_fault = m_fault.isEmpty() ? message : m_fault; }

    QString untilBrace()
    {
        const std::size_t start = m_at;
        m_at = std::min(m_pattern.find(U'}', m_at), m_pattern.size());
        const QString inside = QString::fromStdU32String(m_pattern.substr(start, m_at - start));
        if (!accept(U'}')) {
            fail(Tr::tr("a { is not closed"));
        }
        return inside;
    }

    QString piece(char32_t c)
    {
        switch (c) {
        case U'(':
            return QStringLiteral("(?:");
        case U')':
        case U'|':
        case U'?':
        case U'*':
        case U'+':
            return QChar(static_cast<char16_t>(c));
        case U'{':
            return bounds();
        case U'.':
            return QStringLiteral("[^\\n\\r]");
        case U'[':
            return characterClass();
        case U'\\':
            return escape().pattern();
        default:
            return escapedCharacter(c);
        }
    }

    QString bounds()
    {
        static const QRegularExpression wellFormed(QStringLiteral("\\A[0-9]+(,[0-9]*)?\\z"));
        const QString inside = untilBrace();
        if (!wellFormed.match(inside).hasMatch()) {
            fail(Tr::tr("{%1} is no repetition").arg(printable(inside)));
        }
        return u'{' + inside + u'}';
    }

    static ClassItem single(char32_t character) { return {character, escapedCharacter(character)}; }

    ClassItem escape()
    {
        // NameStartChar and NameChar of XML 1.0, fifth edition.
        static const QString nameStart = QStringLiteral(
            ":A-Z_a-z\\x{c0}-\\x{d6}\\x{d8}-\\x{f6}\\x{f8}-\\x{2ff}\\x{370}-\\x{37d}\\x{37f}-\\x{1fff}\\x{200c}\\x{"
            "200d}"
            "\\x{2070}-\\x{218f}\\x{2c00}-\\x{2fef}\\x{3001}-\\x{d7ff}\\x{f900}-\\x{fdcf}\\x{fdf0}-\\x{fffd}"
            "\\x{10000}-\\x{effff}");
        const char32_t c = peek();
        ++m_at;
        const bool upper = QChar::isUpper(c);
        switch (c < 0x80 ? QChar::toLower(c) : c) {
        case U's':
            return {{}, QStringLiteral(" \\t\\n\\r"), upper};
        case U'd':
            return {{}, QStringLiteral("\\p{Nd}"), upper};
        case U'w':
            return {{}, QStringLiteral("\\p{P}\\p{Z}\\p{C}"), !upper};
        case U'i':
            return {{}, nameStart, upper};
        case U'c':
            return {{}, nameStart + QStringLiteral("\\-.0-9\\x{b7}\\x{300}-\\x{36f}\\x{203f}\\x{2040}"), upper};
        case U'p':
            return {{}, property(), upper};
        default:
            break;
        }
        if (c == U'n' || c == U'r' || c == U't') {
            return single(c == U'n' ? U'\n' : c == U'r' ? U'\r' : U'\t');
        }
        // XSD escapes only some punctuation, but the rest cannot mean anything else.
        if (c == U'\0' || QChar::isLetterOrNumber(c)) {
            fail(c == U'\0' ? Tr::tr("it ends with a backslash")
                            : Tr::tr("there is no escape \\%1").arg(QString::fromUcs4(&c, 1)));
        }
        return single(c);
    }

    QString property()
    {
        static const QRegularExpression category(
            QStringLiteral("\\A(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)\\z"));
        const QString name = accept(U'{') ? untilBrace() : QString();
        if (category.match(name).hasMatch()) {
            return QStringLiteral("\\p{%1}").arg(name);
        }
        const QString range = name.startsWith(u"Is") ? blockRange(name.sliced(2)) : QString();
        if (range.isEmpty()) {
            fail(Tr::tr("\\p{%1} is neither a category nor a block").arg(printable(name)));
        }
        return range;
    }

    ClassItem classItem() { return accept(U'\\') ? escape() : single(m_pattern[m_at++]); }

    /// Up to the `]` or the `-[` that ends it.
    QString characterGroup()
    {
        const bool negated = accept(U'^');
        QString set;
        QStringList alternatives;
        while (m_at < m_pattern.size() && peek() != U']' && (peek() != U'-' || peek(1) != U'[')) {
            if (peek() == U'[') {
                fail(Tr::tr("a [ within a class needs a backslash"));
            }
            const ClassItem item = classItem();
            if (item.negated) {
                alternatives << item.pattern();
                continue;
            }
            set += item.set;
            if (item.character && peek() == U'-' && peek(1) != U']' && peek(1) != U'[' && peek(1) != U'\0') {
                ++m_at;
                const ClassItem last = classItem();
                if (!last.character || *last.character < *item.character) {
                    fail(Tr::tr("a range of characters must go upwards"));
                }
                set += u'-' + last.set;
            }
        }
        if (alternatives.isEmpty()) {
            if (set.isEmpty()) {
                fail(Tr::tr("a class is empty"));
            }
            return ClassItem{{}, set, negated}.pattern();
        }
        if (!set.isEmpty()) {
            alternatives << u'[' + set + u']';
        }
        return (negated ? QStringLiteral("(?:(?!%1)[\\s\\S])") : QStringLiteral("(?>%1)")).arg(alternatives.join(u'|'));
    }

    /// `[a-[b-[c]]]` is a, less what is in b but not in c.
    QString characterClass()
    {
        QStringList groups{characterGroup()};
        while (accept(U'-') && accept(U'[')) {
            groups << characterGroup();
        }
        QString pattern;
        for (auto group = groups.crbegin(); group != groups.crend() && m_fault.isEmpty(); ++group) {
            if (!accept(U']')) {
                fail(Tr::tr("a [ is not closed"));
            }
            pattern = pattern.isEmpty() ? *group : QStringLiteral("(?:(?!%1)%2)").arg(pattern, *group);
        }
        return pattern;
    }

    std::u32string m_pattern;
    std::size_t m_at = 0;
    QString m_fault;
};

} // namespace

Result<QString> xsdToPcre(const QString& pattern)
{
    return XsdTranslator(pattern).run();
}

} // namespace cbor::cddl
