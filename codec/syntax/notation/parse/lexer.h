#pragma once

#include "codec/core/spelling/characters.h"
#include "codec/core/spelling/text_error.h"
#include "codec/core/wire/head.h"

namespace cbor::notation {

enum class Syntax : std::uint8_t {
    Notation,
    /// RFC 8610 appendix G: adjacent strings are one, and every comment that starts with a slash ends at the next.
    Cddl11,
    Json,
};

/// An encoding indicator, or the lack of one.
struct Indicator {
    std::optional<Width> width;
    std::size_t offset = 0;
};

/// Skips blanks and comments, but stops at a comment that is not closed.
std::size_t skipBlanksAndComments(std::string_view text, std::size_t offset);

/// A position in notation, with the reading of the smallest parts of notation. Functions that return false have set
/// error().
class NotationLexer {
public:
    NotationLexer(std::string_view text, Syntax syntax) : m_text(text), m_syntax(syntax) {}

    [[nodiscard]] std::string_view text() const { return m_text; }
    [[nodiscard]] Syntax syntax() const { return m_syntax; }
    [[nodiscard]] bool isJson() const { return m_syntax == Syntax::Json; }
    [[nodiscard]] std::size_t offset() const { return m_offset; }
    [[nodiscard]] bool atEnd() const { return m_offset >= m_text.size(); }
    [[nodiscard]] char peek(std::size_t ahead = 0) const { return ascii::at(m_text, m_offset + ahead); }
    [[nodiscard]] bool startsWith(std::string_view word) const { return m_text.substr(m_offset).starts_with(word); }
    void advance(std::size_t size = 1) { m_offset += size; }
    void moveTo(std::size_t offset) { m_offset = offset; }
    /// Passes `character` if it comes next.
    bool accept(char character)
    {
        const bool found = peek() == character;
        m_offset += found ? 1 : 0;
        return found;
    }

    bool skipSpace()
    {
        const char next = peek();
        return (next > ' ' && next != '/' && next != '#') || skipSomeSpace();
    }
    /// Whether blanks or a comment came just before.
    [[nodiscard]] bool followsSpace() const { return m_spaceEnd == m_offset; }

    /// The name that starts here: a keyword, or the prefix of a literal. Empty if there is none.
    [[nodiscard]] std::string_view peekWord() const;
    /// Whether a quoted, raw or `<<` literal starts here, with or without a prefix.
    [[nodiscard]] bool atStringLiteral() const;

    bool readIndicator(Indicator& indicator);
    /// Gives `head` the width that the indicator asks for, if there is one and the head can have it.
    bool applyIndicator(const Indicator& indicator, Head& head);
    /// Appends the content of the string in double quotes, single quotes or backquotes that starts here.
    bool readString(ByteVector& out, bool allowTabs = false);

    /// Sets error(), and returns false.
    bool fail(std::size_t offset, QString message, ProblemCode code = codes::badSyntax);
    /// Fails here with "expected ..., but found ...".
    bool failExpecting(const QString& what);
    [[nodiscard]] const TextError& error() const { return m_error; }

private:
    bool skipSomeSpace();
    bool readQuoted(ByteVector& out, bool allowTabs);
    bool readRaw(ByteVector& out, bool allowTabs);
    bool readEscape(char quote, ByteVector& out);
    bool readUnicodeEscape(std::size_t start, char32_t& value);
    bool readCodeUnit(char32_t& value);
    bool failOnControl(std::size_t offset);

    std::string_view m_text;
    Syntax m_syntax;
    std::size_t m_offset = 0;
    std::size_t m_spaceEnd = std::string_view::npos;
    TextError m_error;
};

} // namespace cbor::notation
