#include "codec/core/spelling/text_error.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

namespace cbor {

Problem TextError::problem() const
{
    return {code, message};
}

Problem NotationError::problem() const
{
    return code == codes::cancelled ? Problem::cancelled() : Problem(code, sentence());
}

QString NotationError::sentence() const
{
    return Tr::tr("line %1, column %2: %3").arg(QString::number(line), QString::number(column), message);
}

NotationError locate(std::string_view text, TextError error, const NotationError& earlier)
{
    NotationError located{std::min(error.offset, text.size()), earlier.line, earlier.column, std::move(error.message),
                          error.code};
    for (const Byte byte : asBytes(text.substr(earlier.offset, located.offset - earlier.offset))) {
        if (byte == '\n') {
            ++located.line;
            located.column = 1;
        } else if ((byte & 0xc0U) != 0x80) {
            ++located.column;
        }
    }
    return located;
}

QString characterName(std::string_view text, std::size_t offset)
{
    if (offset >= text.size()) {
        return Tr::tr("the end of the text");
    }
    const Bytes rest = asBytes(text.substr(offset));
    const std::optional<CodePoint> character = decodeUtf8(rest);
    if (!character) {
        return Tr::tr("the byte %1").arg(hexOffset(rest.front(), 2));
    }
    switch (character->value) {
    case '\n':
    case '\r':
        return Tr::tr("a line break");
    case '\t':
        return Tr::tr("a tab");
    case ' ':
        return Tr::tr("a space");
    case '\'':
        return Tr::tr("a single quote");
    case 0xa0:
        return Tr::tr("a no-break space (U+00A0)");
    default:
        break;
    }
    const QString number = "U+" + QString::number(character->value, 16).toUpper().rightJustified(4, '0');
    if (isUnprintable(character->value)) {
        return Tr::tr("the character %1").arg(number);
    }
    const QString quoted = '\'' + toQString(text.substr(offset, character->size)) + '\'';
    return character->size == 1 ? quoted : QStringLiteral("%1 (%2)").arg(quoted, number);
}

QString quotedWord(std::string_view word)
{
    constexpr std::size_t longest = 24;
    return '\'' + toQString(word.substr(0, longest)) + (word.size() > longest ? "…'" : "'");
}

} // namespace cbor
