#include "codec/core/base/wording.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/meaning/tags/built_in.h"

namespace cbor {

namespace {

/// Headers beyond this are neither shown nor checked.
constexpr std::uint64_t maxMimeHeaderBytes = std::uint64_t{64} << 10U;
constexpr std::uint64_t maxShownMimeBody = 4096;

struct MimeParts {
    std::vector<Detail> headers;
    /// Where the body starts in the string.
    std::uint64_t bodyOffset = 0;
    /// The media type of the whole, where a start line gives it.
    QString messageType;
};

bool isMimeFieldName(std::string_view name)
{
    return !name.empty() && std::ranges::all_of(name, [](char next) { return next > ' ' && next < 0x7f; });
}

/// HTTP and SIP messages have one line before their headers (draft-bormann-cbor-tags-oid-06 11.3). Empty for any other
/// line.
QString typeOfStartLine(std::string_view line)
{
    const auto hasVersion = [line](std::string_view protocol) {
        return line.starts_with(protocol) || line.substr(line.rfind(' ') + 1).starts_with(protocol);
    };
    if (hasVersion("HTTP/")) {
        return QStringLiteral("message/http");
    }
    return hasVersion("SIP/") ? QStringLiteral("message/sip") : QString();
}

const Detail* findMimeHeader(const MimeParts& parts, QStringView name)
{
    const auto found = std::ranges::find_if(
        parts.headers, [name](const Detail& header) { return header.name.compare(name, Qt::CaseInsensitive) == 0; });
    return found != parts.headers.end() ? &*found : nullptr;
}

/// The type of a message whose start line does not give one (oid-06 11.2, and RFC 2045 5.2).
QString typeOfEntity(const MimeParts& parts, bool followsDraft)
{
    if (followsDraft && findMimeHeader(parts, u"From") != nullptr && findMimeHeader(parts, u"Date") != nullptr) {
        const bool isAscii = std::ranges::all_of(
            parts.headers, [](const Detail& header) { return header.value.toUtf8().size() == header.value.size(); });
        return isAscii ? QStringLiteral("message/rfc822") : QStringLiteral("message/global");
    }
    const Detail* type = findMimeHeader(parts, u"Content-Type");
    return type != nullptr ? type->value.section(u';', 0, 0) : QStringLiteral("text/plain");
}

/// Splits at the first empty line (RFC 5322 2.2). Lines may also end in a bare line feed, as many writers' do.
Result<MimeParts> splitMime(const Item& string, bool followsDraft)
{
    const Payload start = string.payload(maxMimeHeaderBytes);
    const bool cut = string.stringSize() > maxMimeHeaderBytes;
    TextReader reader(start.text());
    MimeParts parts;
    // In oid-06 11.2, content without headers starts with two line ends, where RFC 5322 has one.
    if (followsDraft && start.text().starts_with("\r\n\r\n")) {
        reader.skip("\r\n");
    }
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
        } else if (number == 1 && !typeOfStartLine(line).isEmpty()) {
            parts.messageType = typeOfStartLine(line);
            parts.headers.push_back({Tr::tr("Start line"), printable(line)});
        } else if (followsDraft) {
            // oid-06 11.4 allows messages of any other type.
            return MimeParts{{}, 0, Tr::tr("other message")};
        } else {
            return Problem(codes::wrongValue,
                           Tr::tr("line %1 is no header, and no empty line comes before it; the dialect oid-06 allows "
                                  "that in tag 36"),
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
        const bool hasStartLine = !parts->messageType.isEmpty() && !parts->headers.empty();
        return Tr::tr("%1, %2, body of %3")
            .arg(parts->messageType.isEmpty() ? typeOfEntity(*parts, isDraftMessage(seen)) : parts->messageType,
                 counted(parts->headers.size() - (hasStartLine ? 1 : 0), Tr::tr("header"), Tr::tr("headers")),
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
    static bool isDraftMessage(const InterpretedItem& seen) { return seen.tag == 36 && seen.options.dialects.oid06; }

    static Result<MimeParts> read(const InterpretedItem& seen)
    {
        const Status status = isDraftMessage(seen)
                                  ? expectKind(seen.item, {Kind::ByteString, Kind::TextString})
                                  : expectKind(seen.item, {seen.tag == 36 ? Kind::TextString : Kind::ByteString});
        return status ? splitMime(seen.item, isDraftMessage(seen)) : status.error();
    }
};

} // namespace

void builtIn::mimeMessages(Registry& registry)
{
    registry.add({.name = "mime", .interpreter = instanceOf<MimeMessage>, .tags = {36, 257}});
}

} // namespace cbor
