#include "model/document/shortened_strings.h"

#include "codec/core/item/value.h"
#include "codec/syntax/notation/scalars.h"

#include <algorithm>

namespace cbor {

std::optional<ShortenedStrings> ShortenedStrings::of(std::string_view utf8, const std::vector<ShortenedString>& strings)
{
    // The strings are copied whenever the selection moves, and parsed on the GUI thread when an edit is applied.
    std::uint64_t room = std::uint64_t{4} << 20U;
    ShortenedStrings result;
    for (const auto& [text, string] : strings) {
        MemorySink encoded(room);
        if (text.end > utf8.size() || string.range().size() > room || !writeCbor(string, encoded)) {
            return std::nullopt;
        }
        ByteVector bytes = encoded.takeBytes();
        if (encoded.stopped()) {
            return std::nullopt;
        }
        room -= bytes.size();
        const std::string_view stub = utf8.substr(text.begin, text.size());
        result.m_stubs.push_back({std::string(stub), stub.rfind(stringEllipsis), Source::own(std::move(bytes))});
    }
    const std::vector<Occurrence> found = result.occurrencesIn(utf8);
    bool areDistinct = found.size() == strings.size();
    for (std::size_t i = 0; areDistinct && i < found.size(); ++i) {
        areDistinct = found[i].offset == strings[i].text.begin &&
                      asText(found[i].stub->string->buffer()) == asText(result.m_stubs[i].string->buffer());
    }
    return areDistinct ? std::optional(std::move(result)) : std::nullopt;
}

std::vector<ShortenedStrings::Occurrence> ShortenedStrings::occurrencesIn(std::string_view utf8) const
{
    std::vector<Occurrence> found;
    std::size_t end = 0;
    for (std::size_t at = utf8.find(stringEllipsis); at != std::string_view::npos;
         at = utf8.find(stringEllipsis, at + 1)) {
        const auto stub = std::ranges::find_if(m_stubs, [&](const Stub& candidate) {
            return at >= end + candidate.ellipsis && utf8.substr(at - candidate.ellipsis).starts_with(candidate.text);
        });
        if (stub != m_stubs.end()) {
            found.push_back({at - stub->ellipsis, &*stub});
            end = found.back().offset + stub->text.size();
        }
    }
    return found;
}

std::string ShortenedStrings::restored(std::string_view utf8) const
{
    MemorySink sink;
    std::size_t written = 0;
    for (const auto& [offset, stub] : occurrencesIn(utf8)) {
        sink.write(utf8.substr(written, offset - written));
        writeString(Item::top(stub->string), sink);
        written = offset + stub->text.size();
    }
    sink.write(utf8.substr(written));
    return std::string(asText(sink.bytes()));
}

std::string ShortenedStrings::masked(std::string_view utf8) const
{
    std::string text(utf8);
    for (const auto& [offset, stub] : occurrencesIn(utf8)) {
        text.replace(offset + stub->ellipsis, stringEllipsis.size(), stringEllipsis.size(), ' ');
    }
    return text;
}

} // namespace cbor
