#include "codec/analysis/cddl/syntax/token_stream.h"

#include <QStringTokenizer>

namespace cbor::cddl {

TokenStream::TokenStream(QStringView text, int file)
{
    if (text.startsWith(QChar::ByteOrderMark)) {
        text = text.sliced(1);
    }
    LexState state = LexState::Plain;
    int lineNumber = 0;
    for (QStringView line : text.tokenize(u'\n')) {
        ++lineNumber;
        line.chop(line.endsWith(u'\r') ? 1 : 0);
        const bool continues = state == LexState::InByteString;
        if (continues) {
            m_words.back().text += u'\n';
        }
        for (const Token& token : tokenizeLine(line, state)) {
            const QStringView spelling = line.sliced(token.start, token.length);
            if (continues && token.start == 0) {
                m_words.back().text += spelling;
                continue;
            }
            Word word{token.kind, spelling.toString(), {file, lineNumber, token.start + 1, token.length}};
            if (token.kind != TokenKind::Comment) {
                m_words.push_back(std::move(word));
            } else if (line.first(token.start).trimmed().isEmpty()) {
                m_commentLines.push_back(std::move(word));
            } else {
                m_trailingComments.push_back(std::move(word));
            }
        }
    }
    if (state == LexState::InByteString) {
        m_words.back().kind = TokenKind::Invalid;
    }
    const Location last = m_words.empty() ? Location{file} : m_words.back().where;
    m_words.push_back({TokenKind::Invalid, {}, {file, last.line, last.column + last.length, 0}});
}

const Word& TokenStream::peek(std::size_t ahead) const
{
    return m_words[std::min(m_next + ahead, m_words.size() - 1)];
}

bool TokenStream::sees(QStringView punctuation, std::size_t ahead) const
{
    return peek(ahead).kind == TokenKind::Punctuation && peek(ahead).text == punctuation;
}

bool TokenStream::adjoins(std::size_t ahead) const
{
    const Location& before = m_words[std::min(m_next + ahead, m_words.size()) - 1].where;
    return before.line == peek(ahead).where.line && before.column + before.length == peek(ahead).where.column;
}

bool TokenStream::seesRule() const
{
    std::size_t ahead = 1;
    if (sees(u"<", ahead)) {
        do {
            ahead += 2;
        } while (sees(u",", ahead));
        ++ahead;
    }
    return peek().kind == TokenKind::Name && (sees(u"=", ahead) || sees(u"/=", ahead) || sees(u"//=", ahead));
}

const Word& TokenStream::take()
{
    const Word& word = peek();
    moveTo(m_next + 1);
    return word;
}

bool TokenStream::accept(QStringView punctuation)
{
    const bool found = sees(punctuation);
    m_next += found ? 1 : 0;
    return found;
}

QString TokenStream::spellingFrom(std::size_t start) const
{
    QString spelling;
    for (std::size_t index = start; index < m_next; ++index) {
        if (m_words[index].text != u',') {
            spelling += m_words[index].text + u' ';
        }
    }
    return spelling;
}

} // namespace cbor::cddl
