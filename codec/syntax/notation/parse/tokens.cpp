#include "codec/syntax/notation/parse/tokens.h"

#include "codec/core/spelling/characters.h"

#include <string>

namespace cbor {
namespace {

// What a line can end within. A raw string adds the width of its delimiter.
constexpr int outside = 0;
constexpr int inSlashComment = 1;
constexpr int inStarComment = 2;
constexpr int inDoubleQuotes = 3;
constexpr int inSingleQuotes = 4;
constexpr int inRawString = 4;

class LineTokenizer {
public:
    LineTokenizer(QStringView line, int state)
    {
        // One character for each code unit keeps the positions.
        for (const QChar unit : line) {
            m_line += unit.unicode() < 0x80 ? unit.toLatin1() : '?';
        }
        m_result.state = std::max(state, outside);
    }

    TokenizedLine run()
    {
        if (m_result.state != outside) {
            finishOpenToken(0, false);
        }
        while (m_offset < m_line.size()) {
            readToken();
        }
        return std::move(m_result);
    }

private:
    [[nodiscard]] char peek(std::size_t ahead = 0) const { return ascii::at(m_line, m_offset + ahead); }

    void add(std::size_t start, NotationToken kind)
    {
        if (m_offset > start) {
            m_result.tokens.push_back({static_cast<int>(start), static_cast<int>(m_offset - start), kind});
        }
    }

    void readToken()
    {
        const std::size_t start = m_offset;
        const char first = peek();
        if (first == '#' || (first == '/' && peek(1) == '/')) {
            m_offset = m_line.size();
            add(start, NotationToken::Comment);
        } else if (first == '/') {
            m_result.state = peek(1) == '*' ? inStarComment : inSlashComment;
            m_offset += peek(1) == '*' ? 2 : 1;
            finishOpenToken(start, false);
        } else if (first == '_') {
            m_offset = ascii::skipWhile(m_line, start + 1, ascii::isLetterOrDigit);
            add(start, NotationToken::Indicator);
        } else if (ascii::isDigit(first) || ((first == '-' || first == '+' || first == '.') && startsNumeral(1))) {
            readNumeral();
        } else if (first == '>' && peek(1) == '>') {
            m_offset += 2;
            add(start, NotationToken::ByteString);
        } else {
            readWordOrString();
        }
    }

    [[nodiscard]] bool startsNumeral(std::size_t ahead) const
    {
        return ascii::isDigit(peek(ahead)) || peek(ahead) == 'I' ||
               (peek(ahead) == '.' && ascii::isDigit(peek(ahead + 1)));
    }

    void readNumeral()
    {
        const std::size_t start = m_offset++;
        while (ascii::isLetterOrDigit(peek()) || peek() == '.' || peek() == '-' || peek() == '+') {
            ++m_offset;
        }
        const std::size_t next =
            peek() == '_' ? ascii::skipWhile(m_line, m_offset + 1, ascii::isLetterOrDigit) : m_offset;
        add(start, ascii::at(m_line, next) == '(' ? NotationToken::TagNumber : NotationToken::Number);
    }

    void readWordOrString()
    {
        const std::size_t start = m_offset;
        m_offset = ascii::skipWhile(m_line, start, ascii::isLetterOrDigit);
        const std::string_view word = std::string_view(m_line).substr(start, m_offset - start);
        if (peek() == '<' && peek(1) == '<') {
            m_offset += 2;
            add(start, NotationToken::ByteString);
        } else if (peek() == '\'' || (peek() == '"' && word.empty())) {
            m_result.state = peek() == '"' ? inDoubleQuotes : inSingleQuotes;
            ++m_offset;
            finishOpenToken(start, false);
        } else if (peek() == '`') {
            m_result.state = inRawString + skipBackquotes();
            finishOpenToken(start, !word.empty());
        } else if (word == "NaN" || word == "Infinity") {
            add(start, NotationToken::Number);
        } else if (word == "true" || word == "false" || word == "null" || word == "undefined" || word == "simple") {
            add(start, NotationToken::Keyword);
        } else if (word.empty()) {
            ++m_offset;
        }
    }

    int skipBackquotes()
    {
        int width = 0;
        for (; peek() == '`'; ++m_offset) {
            ++width;
        }
        return width;
    }

    /// Passes one character, an escape or a delimiter, and tells whether that closed the open token.
    bool stepWithin(int state)
    {
        if (state > inRawString && peek() == '`') {
            return skipBackquotes() >= state - inRawString;
        }
        const char current = m_line[m_offset++];
        const bool quoted = state == inDoubleQuotes || state == inSingleQuotes;
        const bool closesStarComment = state == inStarComment && current == '*' && peek() == '/';
        if (closesStarComment || (quoted && current == '\\' && m_offset < m_line.size())) {
            ++m_offset;
        }
        return closesStarComment || (state == inSlashComment && current == '/') ||
               (state == inDoubleQuotes && current == '"') || (state == inSingleQuotes && current == '\'');
    }

    void finishOpenToken(std::size_t start, bool prefixed)
    {
        const int state = m_result.state;
        while (m_result.state != outside && m_offset < m_line.size()) {
            m_result.state = stepWithin(state) ? outside : state;
        }
        if (state <= inStarComment) {
            add(start, NotationToken::Comment);
        } else if (state == inSingleQuotes || prefixed) {
            add(start, NotationToken::ByteString);
        } else {
            const bool isKey = ascii::at(m_line, ascii::skipBlanks(m_line, m_offset)) == ':';
            add(start, isKey ? NotationToken::Key : NotationToken::Text);
        }
    }

    std::string m_line;
    std::size_t m_offset = 0;
    TokenizedLine m_result;
};

} // namespace

TokenizedLine tokenizeNotationLine(QStringView line, int state)
{
    return LineTokenizer(line, state).run();
}

} // namespace cbor
