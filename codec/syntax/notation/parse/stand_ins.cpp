#include "codec/syntax/notation/parse/stand_ins.h"

#include "codec/syntax/notation/parse/lexer.h"

namespace cbor::notation {
namespace {

/// All of `999(["e", [` that comes before the name.
void appendUnknownConstantStart(ByteVector& out)
{
    appendHead(out, MajorType::Tag, unresolvedLiteralTag);
    appendHead(out, MajorType::Array, 2);
    appendString(out, MajorType::TextString, asBytes(std::string_view("e")));
    appendHead(out, MajorType::Array, 1);
}

} // namespace

void appendEllipsis(ByteVector& out)
{
    appendHead(out, MajorType::Tag, ellipsisTag);
    appendHead(out, MajorType::Simple, simpleNull);
}

void appendElidedString(ByteVector& out, bool isText, Bytes content, std::span<const std::uint64_t> gaps)
{
    if (content.empty()) {
        appendEllipsis(out);
        return;
    }
    ByteVector parts;
    std::uint64_t count = 0;
    std::uint64_t written = 0;
    const auto writeUpTo = [&](std::uint64_t end) {
        if (end > written) {
            appendString(parts, isText ? MajorType::TextString : MajorType::ByteString,
                         content.subspan(written, end - written));
            written = end;
            ++count;
        }
    };
    for (std::size_t index = 0; index < gaps.size(); ++index) {
        // Adjacent ellipses are one.
        if (index == 0 || gaps[index] != gaps[index - 1]) {
            writeUpTo(gaps[index]);
            appendEllipsis(parts);
            ++count;
        }
    }
    writeUpTo(content.size());
    appendHead(out, MajorType::Tag, ellipsisTag);
    appendHead(out, MajorType::Array, count);
    append(out, parts);
}

void appendUnknownConstant(ByteVector& out, Bytes name)
{
    appendUnknownConstantStart(out);
    appendString(out, MajorType::TextString, name);
}

bool holdsStandIn(Bytes encoded)
{
    ByteVector ellipsis;
    appendEllipsis(ellipsis);
    ByteVector constant;
    appendUnknownConstantStart(constant);
    return asText(encoded).find(asText(ellipsis)) != std::string_view::npos ||
           asText(encoded).find(asText(constant)) != std::string_view::npos;
}

std::vector<std::string_view> splitAtEllipses(std::string_view hex)
{
    std::vector<std::string_view> pieces;
    std::size_t start = 0;
    for (std::size_t at = skipBlanksAndComments(hex, 0); at < hex.size(); at = skipBlanksAndComments(hex, at)) {
        if (hex.substr(at).starts_with("...")) {
            pieces.push_back(hex.substr(start, at - start));
            at = ascii::skipWhile(hex, at, [](char c) { return c == '.'; });
            start = at;
        } else if (hex[at] == '/') {
            // A comment that is not closed, which the decoder reports.
            break;
        } else {
            ++at;
        }
    }
    pieces.push_back(hex.substr(start));
    return pieces;
}

} // namespace cbor::notation
