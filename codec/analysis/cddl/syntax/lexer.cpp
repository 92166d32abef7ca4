#include "codec/analysis/cddl/syntax/lexer.h"

#include <algorithm>
#include <array>

namespace cbor::cddl {
namespace {

bool isDecimalDigit(char16_t c)
{
    return c >= u'0' && c <= u'9';
}

bool isHexadecimalDigit(char16_t c)
{
    return isDecimalDigit(c) || (c >= u'a' && c <= u'f') || (c >= u'A' && c <= u'F');
}

bool startsName(char16_t c)
{
    return (c >= u'a' && c <= u'z') || (c >= u'A' && c <= u'Z') || c == u'@' || c == u'_' || c == u'$';
}

/// Follows the ABNF of RFC 9682 appendix A.
class LineLexer {
public:
    LineLexer(QStringView line, LexState& state) : m_line(line), m_state(state) {}

    std::vector<Token> run()
    {
        std::vector<Token> tokens;
        while (m_at < m_line.size()) {
            const char16_t c = peek();
            if (m_state == LexState::Plain && (QChar::isSpace(c) || c == QChar::ByteOrderMark)) {
                ++m_at;
                continue;
            }
            const qsizetype start = m_at;
            const TokenKind kind = m_state == LexState::Plain ? token() : restOfByteString();
            tokens.push_back({kind, static_cast<int>(start), static_cast<int>(m_at - start)});
        }
        return tokens;
    }

private:
    char16_t peek(qsizetype ahead = 0) const
    {
        return m_at + ahead < m_line.size() ? m_line[m_at + ahead].unicode() : u'\0';
    }

    bool skip(QStringView text, Qt::CaseSensitivity sensitivity = Qt::CaseSensitive)
    {
        const bool found = m_line.sliced(m_at).startsWith(text, sensitivity);
        m_at += found ? text.size() : 0;
        return found;
    }

    void skipWhile(bool (*belongs)(char16_t))
    {
        while (belongs(peek())) {
            ++m_at;
        }
    }

    TokenKind token()
    {
        const char16_t c = peek();
        if (c == u';') {
            m_at = m_line.size();
            return TokenKind::Comment;
        }
        if (skip(u"\"")) {
            return skipPast(u'"') ? TokenKind::Text : TokenKind::Invalid;
        }
        if (skip(u"'") || skip(u"h'", Qt::CaseInsensitive) || skip(u"b64'", Qt::CaseInsensitive)) {
            return restOfByteString();
        }
        if (startsName(c) || (c == u'.' && startsName(peek(1)))) {
            name();
            return c == u'.' ? TokenKind::Control : TokenKind::Name;
        }
        if (isDecimalDigit(c) || (c == u'-' && isDecimalDigit(peek(1)))) {
            number();
            return TokenKind::Number;
        }
        if (skip(u"#")) {
            representation();
            return TokenKind::Representation;
        }
        static constexpr std::array<QStringView, 6> longOperators{u"//=", u"...", u"//", u"/=", u"=>", u".."};
        if (std::ranges::any_of(longOperators, [this](QStringView text) { return skip(text); })) {
            return TokenKind::Punctuation;
        }
        m_at += QChar::isHighSurrogate(c) && QChar::isLowSurrogate(peek(1)) ? 2 : 1;
        return QStringView(u"=/()[]{}<>,:^?*+~&").contains(QChar(c)) ? TokenKind::Punctuation : TokenKind::Invalid;
    }

    bool skipPast(char16_t quote)
    {
        while (m_at < m_line.size()) {
            const char16_t c = peek();
            m_at = std::min(m_at + (c == u'\\' ? 2 : 1), m_line.size());
            if (c == quote) {
                return true;
            }
        }
        return false;
    }

    TokenKind restOfByteString()
    {
        m_state = skipPast(u'\'') ? LexState::Plain : LexState::InByteString;
        return TokenKind::ByteString;
    }

    /// Dots and hyphens belong to a name unless they end it.
    void name()
    {
        for (qsizetype ahead = 0;; ++ahead) {
            const char16_t c = peek(ahead);
            if (startsName(c) || isDecimalDigit(c)) {
                m_at += ahead + 1;
                ahead = -1;
            } else if (c != u'.' && c != u'-') {
                return;
            }
        }
    }

    /// True for a hexadecimal one.
    bool unsignedNumber()
    {
        const bool hexadecimal = skip(u"0x", Qt::CaseInsensitive);
        if (!hexadecimal) {
            skip(u"0b", Qt::CaseInsensitive);
        }
        skipWhile(hexadecimal ? isHexadecimalDigit : isDecimalDigit);
        return hexadecimal;
    }

    void number()
    {
        skip(u"-");
        const bool hexadecimal = unsignedNumber();
        const auto isDigit = hexadecimal ? isHexadecimalDigit : isDecimalDigit;
        if (peek() == u'.' && isDigit(peek(1))) {
            ++m_at;
            skipWhile(isDigit);
        }
        const qsizetype digits = peek(1) == u'+' || peek(1) == u'-' ? 2 : 1;
        if (QChar(peek()).toLower() == (hexadecimal ? u'p' : u'e') && isDecimalDigit(peek(digits))) {
            m_at += digits;
            skipWhile(isDecimalDigit);
        }
    }

    void representation()
    {
        if (!isDecimalDigit(peek())) {
            return;
        }
        ++m_at;
        if (peek() == u'.' && (isDecimalDigit(peek(1)) || peek(1) == u'<')) {
            ++m_at;
            unsignedNumber();
        }
    }

    QStringView m_line;
    LexState& m_state;
    qsizetype m_at = 0;
};

} // namespace

std::vector<Token> tokenizeLine(QStringView line, LexState& state)
{
    return LineLexer(line, state).run();
}

} // namespace cbor::cddl
