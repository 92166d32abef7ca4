#include "codec/core/base/wording.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/meaning/tags/interpreted_tags.h"

namespace cbor {

namespace {

/// Headers beyond this are neither shown nor checked.
constexpr std::uint64_t maxMimeHeaderBytes = std::uint64_t{64} << 10U;
constexpr std::uint64_t maxShownMimeBody = 4096;

struct MimeParts {
    std::vector<Detail> headers;
    /// Where the body starts in the string.
    std::uint64_t bodyOffset = 0;
};

bool isMimeFieldName(std::string_view name)
{
    return !name.empty() && std::ranges::all_of(name, [](char next) { return next > ' ' && next < 0x7f; });
}

/// HTTP and SIP messages have one line before their headers (draft-bormann-cbor-tags-oid-06 11.3).
bool isStartLine(std::string_view line)
{
    return line.starts_with("HTTP/") || line.starts_with("SIP/") || line.find(" HTTP/") != std::string_view::npos ||
           line.find(" SIP/") != std::string_view::npos;
}

/// Splits at the first empty line (RFC 5322 2.2). Lines may also end in a bare line feed, as many writers' do.
Result<MimeParts> splitMime(const Item& string)
{
    const Payload start = string.payload(maxMimeHeaderBytes);
    const bool cut = string.stringSize() > maxMimeHeaderBytes;
    TextReader reader(start.text());
    MimeParts parts;
    for (int number = 1; !reader.atEnd(); ++number) {
        std::string_view line = reader.takeWhile([](char next) { return next != '\n'; });
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        if ((!reader.skip("\n") && cut) || line.empty()) {
            break;
        }
        const std::size_t colon = line.find(':');
        if ((line.front() == ' ' || line.front() == '\t') && !parts.headers.empty()) {
            parts.headers.back().value += u' ' + printable(toQString(line).trimmed());
        } else if (colon != std::string_view::npos && isMimeFieldName(line.substr(0, colon))) {
            parts.headers.push_back(
                {printable(line.substr(0, colon)), printable(toQString(line.substr(colon + 1)).trimmed())});
        } else if (number == 1 && isStartLine(line)) {
            parts.headers.push_back({Tr::tr("Start line"), printable(line)});
        } else {
            return Problem(codes::wrongValue, Tr::tr("line %1 is no header, and no empty line comes before it"),
                           QString::number(number));
        }
    }
    parts.bodyOffset = start.text().size() - reader.rest().size();
    return parts;
}

/// Tags 36 and 257.
class MimeMessage final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto parts = read(seen);
        if (!parts) {
            return {};
        }
        const auto type = std::ranges::find_if(parts->headers, [](const Detail& header) {
            return header.name.compare(u"Content-Type", Qt::CaseInsensitive) == 0;
        });
        return Tr::tr("%1, %2, body of %3")
            .arg(type == parts->headers.end() ? QStringLiteral("text/plain") : type->value.section(u';', 0, 0),
                 counted(parts->headers.size(), Tr::tr("header"), Tr::tr("headers")),
                 byteCount(seen.item.stringSize() - parts->bodyOffset));
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        auto parts = read(seen);
        if (!parts) {
            return {};
        }
        const Payload start = seen.item.payload(parts->bodyOffset + maxShownMimeBody);
        const bool cut = start.bytes().size() < seen.item.stringSize();
        parts->headers.push_back({Tr::tr("Body"), printable(start.text().substr(parts->bodyOffset)) +
                                                      (cut ? QStringLiteral("…") : QString())});
        return std::move(parts->headers);
    }

    Status check(const InterpretedItem& seen) const override
    {
        const auto parts = read(seen);
        return parts ? Status() : parts.error();
    }

private:
    static Result<MimeParts> read(const InterpretedItem& seen)
    {
        const bool eitherString = seen.tag == 36 && seen.options.dialects.oid06;
        const Status status = eitherString
                                  ? expectKind(seen.item, {Kind::ByteString, Kind::TextString})
                                  : expectKind(seen.item, {seen.tag == 36 ? Kind::TextString : Kind::ByteString});
        return status ? splitMime(seen.item) : status.error();
    }
};

} // namespace

const Interpreter& interpreters::mimeMessage()
{
    return instanceOf<MimeMessage>();
}

} // namespace cbor
