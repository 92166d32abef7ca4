#include "codec/analysis/cddl/syntax/navigation.h"

#include "codec/analysis/cddl/syntax/token_stream.h"

namespace cbor::cddl {

QString nameAt(QStringView line, qsizetype position)
{
    LexState state = LexState::Plain;
    for (const Token& token : tokenizeLine(line, state)) {
        if (token.kind == TokenKind::Name && position >= token.start && position <= token.start + token.length) {
            return line.sliced(token.start, token.length).toString();
        }
    }
    return {};
}

std::vector<Location> definitionsOf(const QString& name, QStringView text, int file)
{
    std::vector<Location> places;
    for (TokenStream words(text, file); !words.atEnd(); words.take()) {
        if (words.peek().text == name && words.seesRule()) {
            places.push_back(words.peek().where);
        }
    }
    return places;
}

} // namespace cbor::cddl
