#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/address.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"

namespace cbor {

namespace {

constexpr std::uint64_t maxDetailedUri = 4096;

/// The components of RFC 3986 section 3.
struct UriParts {
    std::string_view scheme;
    std::string_view authority;
    std::string_view path;
    std::string_view query;
    std::string_view fragment;
};

/// Takes what follows the first `mark` off the text.
std::string_view cutAt(std::string_view& text, char mark)
{
    const std::size_t at = text.find(mark);
    const std::string_view tail = at == std::string_view::npos ? std::string_view() : text.substr(at + 1);
    text = text.substr(0, at);
    return tail;
}

UriParts splitUri(std::string_view text)
{
    UriParts parts;
    parts.fragment = cutAt(text, '#');
    parts.query = cutAt(text, '?');
    if (const std::size_t colon = text.find(':'); colon < text.find('/')) {
        parts.scheme = text.substr(0, colon + 1);
        text.remove_prefix(colon + 1);
    }
    TextReader reader(text);
    if (reader.skip("//")) {
        parts.authority = reader.takeWhile([](char next) { return next != '/'; });
    }
    parts.path = reader.rest();
    return parts;
}

/// Unreserved characters, sub-delimiters, percent escapes and those of `others`.
Status checkUriCharacters(std::string_view text, std::string_view others)
{
    constexpr std::string_view always = "-._~!$&'()*+,;=";
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char character = text[i];
        if (character == '%') {
            if (text.size() - i < 3 || !ascii::isHexDigit(text[i + 1]) || !ascii::isHexDigit(text[i + 2])) {
                return Problem(codes::wrongValue, Tr::tr("a percent sign must be followed by two hexadecimal digits"));
            }
        } else if (!ascii::isLetterOrDigit(character) && others.find(character) == std::string_view::npos &&
                   always.find(character) == std::string_view::npos) {
            const auto whole = decodeUtf8(asBytes(text.substr(i)));
            return Problem(codes::wrongValue, Tr::tr("the character \"%1\" must be percent-encoded"),
                           printable(text.substr(i, whole ? whole->size : 1)));
        }
    }
    return {};
}

Status checkUriAuthority(std::string_view authority)
{
    if (const std::size_t at = authority.rfind('@'); at != std::string_view::npos) {
        if (Status status = checkUriCharacters(authority.substr(0, at), ":"); !status) {
            return status;
        }
        authority.remove_prefix(at + 1);
    }
    TextReader reader(authority);
    if (reader.skip("[")) {
        const std::string_view literal = reader.takeWhile([](char next) { return next != ']'; });
        const bool future = (literal.starts_with('v') || literal.starts_with('V')) && checkUriCharacters(literal, ":");
        if (!reader.skip("]") ||
            !(future || (literal.find(':') != std::string_view::npos && parseIpAddress(literal)))) {
            return Problem(codes::wrongValue, Tr::tr("a host in brackets must be an IPv6 address"));
        }
    } else if (Status status = checkUriCharacters(reader.takeWhile([](char next) { return next != ':'; }), "");
               !status) {
        return status;
    }
    if (reader.skip(":")) {
        reader.digits();
    }
    return reader.atEnd() ? Status() : Problem(codes::wrongValue, Tr::tr("the port must be a number"));
}

bool isUriScheme(std::string_view withColon)
{
    TextReader reader(withColon);
    reader.takeWhile(
        [](char next) { return ascii::isLetterOrDigit(next) || next == '+' || next == '-' || next == '.'; });
    return ascii::isLetter(withColon.front()) && reader.rest() == ":";
}

/// Tag 32: a URI-reference of RFC 3986. QUrl will not do, since even its strict mode takes any Unicode.
class Uri final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::TextString ? QStringLiteral("URI") : QString();
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::TextString || seen.item.stringSize() > maxDetailedUri) {
            return {};
        }
        const Payload text = seen.item.payload();
        const UriParts parts = splitUri(text.text());
        std::vector<Detail> details{{Tr::tr("Scheme"), printable(parts.scheme.substr(0, parts.scheme.find(':')))},
                                    {Tr::tr("Authority"), printable(parts.authority)},
                                    {Tr::tr("URI path"), printable(parts.path)},
                                    {Tr::tr("Query"), printable(parts.query)},
                                    {Tr::tr("Fragment"), printable(parts.fragment)}};
        std::erase_if(details, [](const Detail& detail) { return detail.value.isEmpty(); });
        return details;
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::TextString) {
            return expectKind(seen.item, {Kind::TextString});
        }
        const Payload text = seen.item.payload();
        const UriParts parts = splitUri(text.text());
        if (!parts.scheme.empty() && !isUriScheme(parts.scheme)) {
            return Problem(codes::wrongValue, Tr::tr("what stands before the first colon is no scheme"));
        }
        Status status = checkUriAuthority(parts.authority);
        for (const std::string_view part : {parts.path, parts.query, parts.fragment}) {
            status = status ? checkUriCharacters(part, ":@/?") : status;
        }
        return status;
    }
};

} // namespace

const Interpreter& interpreters::uri()
{
    return instanceOf<Uri>();
}

void builtIn::uris(Registry& registry)
{
    registry.add({.name = "uri", .interpreter = interpreters::uri, .tags = {32}});
}

} // namespace cbor
