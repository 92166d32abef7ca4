#include "codec/syntax/notation/parse/identifiers.h"

#include "codec/core/spelling/identifiers.h"

namespace cbor::notation {
namespace {

constexpr std::size_t uuidTextSize = 36;

/// Arcs in dotted form, each after a dot, and where their notation ends.
struct Arcs {
    std::string dotted;
    std::size_t count = 0;
    std::size_t end = 0;

    void add(std::string_view arc)
    {
        dotted.append(".").append(arc);
        ++count;
    }
};

std::string_view digitsAt(std::string_view text, std::size_t offset)
{
    offset = std::min(offset, text.size());
    return text.substr(offset, ascii::skipWhile(text, offset, ascii::isDigit) - offset);
}

Arcs dottedArcs(std::string_view text, std::size_t offset)
{
    Arcs arcs;
    for (std::string_view arc = digitsAt(text, offset); !arc.empty(); arc = digitsAt(text, arcs.end + 1)) {
        arcs.add(arc);
        arcs.end = static_cast<std::size_t>(arc.data() - text.data()) + arc.size();
        if (ascii::at(text, arcs.end) != '.') {
            break;
        }
    }
    return arcs;
}

/// The root arcs, which X.680 lets stand without their number.
std::string_view numberOfRoot(std::string_view name)
{
    if (name == "itu-t" || name == "ccitt") {
        return "0";
    }
    if (name == "joint-iso-itu-t" || name == "joint-iso-ccitt") {
        return "2";
    }
    return name == "iso" ? "1" : "";
}

/// No arcs if the braces hold anything else.
Arcs bracedArcs(std::string_view text, std::size_t brace, bool relative)
{
    Arcs arcs;
    std::size_t offset = skipBlanksAndComments(text, brace + 1);
    while (ascii::at(text, offset) != '}') {
        std::string_view arc = digitsAt(text, offset);
        if (ascii::isLetter(ascii::at(text, offset))) {
            const auto inName = [](char c) { return ascii::isLetterOrDigit(c) || c == '-'; };
            const std::size_t nameEnd = ascii::skipWhile(text, offset, inName);
            arc = arcs.count == 0 && !relative ? numberOfRoot(text.substr(offset, nameEnd - offset)) : "";
            offset = nameEnd;
            if (ascii::at(text, offset) == '(') {
                arc = digitsAt(text, offset + 1);
                offset += arc.size() + 2;
                arc = ascii::at(text, offset - 1) == ')' ? arc : "";
            }
        } else {
            offset += arc.size();
        }
        if (arc.empty()) {
            return {};
        }
        arcs.add(arc);
        offset = skipBlanksAndComments(text, offset);
    }
    arcs.end = offset + 1;
    return arcs;
}

} // namespace

bool readIdentifier(NotationLexer& lexer, std::optional<Identifier>& identifier)
{
    const std::string_view text = lexer.text();
    const std::size_t start = lexer.offset();
    if (ascii::isHexDigit(lexer.peek()) && lexer.peek(8) == '-') {
        if (std::optional<ByteVector> uuid = uuidBytes(text.substr(start, uuidTextSize))) {
            lexer.advance(uuidTextSize);
            identifier = {tags::uuid, std::move(*uuid)};
            return true;
        }
    }
    const bool relative = lexer.peek() == '.';
    const std::size_t first = relative ? start + 1 : start;
    const bool braced = ascii::at(text, first) == '{';
    const Arcs arcs = braced ? bracedArcs(text, first, relative) : dottedArcs(text, first);
    // Fewer arcs are a number or a map.
    const std::size_t absoluteMinimum = braced ? 2 : 3;
    if (arcs.count < (relative ? 1 : absoluteMinimum)) {
        return true;
    }
    Result<ByteVector> content = oidBytes(std::string_view(arcs.dotted).substr(relative ? 0 : 1));
    if (!content) {
        return lexer.fail(start, content.error().sentence());
    }
    lexer.moveTo(arcs.end);
    identifier = {relative ? tags::draftRelativeOid : tags::draftOid, std::move(*content)};
    return true;
}

} // namespace cbor::notation
