#include "codec/analysis/cddl/text/xsd.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/analysis/cddl/text/character_set.h"
#include "codec/core/base/wording.h"

#include <QFile>
#include <QRegularExpression>

namespace cbor::cddl {
namespace {

QString escapedCharacter(char32_t character)
{
    return QStringLiteral("\\x{%1}").arg(static_cast<uint>(character), 0, 16);
}

/// Nothing if there is no Unicode block of that name.
std::optional<CharacterSet> blockCharacters(const QString& name)
{
    QFile file(QStringLiteral(":/schemas/unicode-blocks.txt"));
    while ((file.isOpen() || file.open(QIODevice::ReadOnly)) && !file.atEnd()) {
        const QStringList fields = QString::fromUtf8(file.readLine()).trimmed().split(u' ');
        if (fields.size() >= 3 && fields[0] != u'#' && fields.sliced(2).contains(name)) {
            return CharacterSet(fields[0].toUInt(nullptr, 16), fields[1].toUInt(nullptr, 16));
        }
    }
    return std::nullopt;
}

/// The characters of a lower-case escape that stands for many; nothing for other letters.
std::optional<CharacterSet> escapeCharacters(char32_t letter)
{
    // NameStartChar and NameChar of XML 1.0, fifth edition.
    static const CharacterSet nameStart({{':', ':'},
                                         {'A', 'Z'},
                                         {'_', '_'},
                                         {'a', 'z'},
                                         {0xc0, 0xd6},
                                         {0xd8, 0xf6},
                                         {0xf8, 0x2ff},
                                         {0x370, 0x37d},
                                         {0x37f, 0x1fff},
                                         {0x200c, 0x200d},
                                         {0x2070, 0x218f},
                                         {0x2c00, 0x2fef},
                                         {0x3001, 0xd7ff},
                                         {0xf900, 0xfdcf},
                                         {0xfdf0, 0xfffd},
                                         {0x10000, 0xeffff}});
    switch (letter) {
    case U's':
        return CharacterSet({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
    case U'd':
        return categoryCharacters(u"Nd");
    case U'w': {
        static const CharacterSet word =
            categoryCharacters(u"P")->united(*categoryCharacters(u"Z")).united(*categoryCharacters(u"C")).complement();
        return word;
    }
    case U'i':
        return nameStart;
    case U'c':
        return nameStart.united(CharacterSet({{'-', '.'}, {'0', '9'}, {0xb7, 0xb7}, {0x300, 0x36f}, {0x203f, 0x2040}}));
    default:
        return std::nullopt;
    }
}

/// What one member of a character class stands for. Only a member with a `character` can bound a range.
struct ClassItem {
    std::optional<char32_t> character;
    CharacterSet set;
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
            return pcreClass(characterClass());
        case U'\\':
            return pcreClass(escape().set);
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

    static ClassItem single(char32_t character) { return {character, {character, character}}; }

    ClassItem escape()
    {
        const char32_t c = peek();
        ++m_at;
        const char32_t letter = c < 0x80 ? QChar::toLower(c) : c;
        if (const auto set = letter == U'p' ? property() : escapeCharacters(letter)) {
            return {{}, letter == c ? *set : set->complement()};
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

    std::optional<CharacterSet> property()
    {
        const QString name = accept(U'{') ? untilBrace() : QString();
        auto set = name.startsWith(u"Is") ? blockCharacters(name.sliced(2)) : categoryCharacters(name);
        if (!set) {
            fail(Tr::tr("\\p{%1} is neither a category nor a block").arg(printable(name)));
        }
        return set;
    }

    ClassItem classItem() { return accept(U'\\') ? escape() : single(m_pattern[m_at++]); }

    /// Up to the `]` or the `-[` that ends it.
    CharacterSet characterGroup()
    {
        const bool negated = accept(U'^');
        const std::size_t start = m_at;
        CharacterSet set;
        while (m_at < m_pattern.size() && peek() != U']' && (peek() != U'-' || peek(1) != U'[')) {
            if (peek() == U'[') {
                fail(Tr::tr("a [ within a class needs a backslash"));
            }
            const ClassItem item = classItem();
            set = set.united(item.set);
            if (item.character && peek() == U'-' && peek(1) != U']' && peek(1) != U'[' && peek(1) != U'\0') {
                ++m_at;
                const ClassItem last = classItem();
                if (!last.character || *last.character < *item.character) {
                    fail(Tr::tr("a range of characters must go upwards"));
                }
                set = set.united({*item.character, last.character.value_or(0)});
            }
        }
        if (m_at == start) {
            fail(Tr::tr("a class is empty"));
        }
        return negated ? set.complement() : set;
    }

    /// `[a-[b-[c]]]` is a, less what is in b but not in c.
    CharacterSet characterClass()
    {
        std::vector<CharacterSet> groups{characterGroup()};
        while (accept(U'-') && accept(U'[')) {
            groups.push_back(characterGroup());
        }
        CharacterSet set;
        for (auto group = groups.crbegin(); group != groups.crend() && m_fault.isEmpty(); ++group) {
            if (!accept(U']')) {
                fail(Tr::tr("a [ is not closed"));
            }
            set = group->without(set);
        }
        return set;
    }

    std::u32string m_pattern;
    std::size_t m_at = 0;
    QString m_fault;
};

} // namespace

Result<QString> xsdToPcre(const QString& pattern)
{
    // PCRE compiles no pattern of this length, and the sets of its classes would take long to work out.
    constexpr qsizetype longest = 65'535;
    if (pattern.size() > longest) {
        return Problem(codes::overLimit, Tr::tr("it has more than %1 characters"), groupedNumber(longest));
    }
    return XsdTranslator(pattern).run();
}

} // namespace cbor::cddl
