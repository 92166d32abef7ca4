#include "codec/syntax/forms/text_forms.h"

#include "codec/core/spelling/characters.h"
#include "codec/core/wire/scanner.h"

#include <algorithm>

namespace cbor {
namespace {

const TextCodec& textCodecOf(Form form)
{
    return *entryOf(form).text;
}

const std::vector<Form>& textFormsByRank()
{
    static const std::vector<Form> ranked = [] {
        std::vector<Form> forms = allForms();
        std::erase_if(forms, [](Form form) { return !entryOf(form).text || textCodecOf(form).decode == nullptr; });
        std::ranges::sort(forms, {}, [](Form form) { return std::pair(textCodecOf(form).rank, form); });
        return forms;
    }();
    return ranked;
}

TextFormResult decodeExactlyAs(Form form, const TextToDecode& input)
{
    TextDecoding decoded = textCodecOf(form).decode(input);
    if (!decoded) {
        return TextFormError{form, decoded.error(), true};
    }
    decoded->form = decoded->form.value_or(form);
    if (textCodecOf(form).spells == Spells::Values && input.choice != FormChoice::Asked) {
        for (const Form other : textFormsByRank()) {
            if (const auto offer = textCodecOf(other).alternativeToValue; offer != nullptr && !decoded->alternative) {
                decoded->alternative = offer(input.text);
            }
        }
    }
    return std::move(*decoded);
}

/// Of two failed readings, the one that came further. At a tie the later one wins, unless its form fits by chance.
TextFormError furtherError(const std::optional<TextFormError>& earlier, const TextFormError& later)
{
    const std::size_t lead = textCodecOf(later.form).fitsByChance ? 1 : 0;
    return !earlier || later.error.offset >= earlier->error.offset + lead ? later : *earlier;
}

/// The result of the first search that finds bytes or a fault.
std::optional<TextFormResult> searchFamily(Form family, const TextToDecode& input)
{
    for (const Form form : textFormsByRank()) {
        if (textCodecOf(form).isSearch && textCodecOf(form).family == family) {
            if (TextFormResult read = decodeExactlyAs(form, input);
                read || read.error().error.code != codes::notApplicable) {
                return read;
            }
        }
    }
    return std::nullopt;
}

/// Whether a space stands between two other characters of a line.
bool hasSpacedWords(std::string_view text)
{
    for (std::size_t space = text.find(' '); space != std::string_view::npos;) {
        const std::size_t next = ascii::skipWhile(text, space, [](char c) { return c == ' '; });
        if (space > 0 && !ascii::isBlank(text[space - 1]) && next < text.size() && !ascii::isBlank(text[next])) {
            return true;
        }
        space = text.find(' ', next);
    }
    return false;
}

bool cameFarEnough(std::string_view text, const TextFormError& failed)
{
    constexpr std::size_t convincingByChance = 32;
    constexpr std::size_t convincing = 4;
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t reach = failed.error.offset - std::min(start, failed.error.offset);
    // As binary, these would start a string whose length is eight characters, so exabytes.
    const bool opensContainer = ascii::at(text, start) == '{' || ascii::at(text, start) == '[';
    return opensContainer || reach >= (textCodecOf(failed.form).fitsByChance ? convincingByChance : convincing);
}

} // namespace

bool isOneItem(Bytes bytes)
{
    const Index index = scan(bytes, {0, bytes.size()});
    return !index.fault && index.top.slotCount == 1;
}

bool isWellFormedCbor(Bytes bytes)
{
    return !scan(bytes, {0, bytes.size()}).fault;
}

bool startsAsContainer(Bytes bytes)
{
    const auto major = static_cast<MajorType>(bytes.empty() ? 0 : bytes.front() >> 5U);
    return major >= MajorType::Array && major <= MajorType::Tag;
}

bool isOneContainer(Bytes bytes)
{
    return startsAsContainer(bytes) && isOneItem(bytes);
}

bool startsAsValues(std::string_view text)
{
    constexpr std::size_t longestTag = 80;
    std::size_t start = ascii::skipBlanksAndHashComments(text, 0);
    while (text.substr(start).starts_with("//") || text.substr(start).starts_with("/ ") ||
           text.substr(start).starts_with("/*")) {
        const std::size_t close = text[start + 1] == '/' ? ascii::lineEnd(text, start) : text.find('/', start + 2);
        start = ascii::skipBlanksAndHashComments(text, std::min(close, text.size() - 1) + 1);
    }
    const std::string_view head = text.substr(ascii::skipWhile(text, start, ascii::isDigit), longestTag);
    if (!head.starts_with('[') && !head.starts_with('(')) {
        return head.starts_with('{');
    }
    // Python prints long bytes as pieces in parentheses.
    if (const std::string_view inside = head.substr(ascii::skipBlanks(head, 1));
        inside.starts_with("b'") || inside.starts_with("b\"")) {
        return false;
    }
    const std::size_t close = head.find_first_of("[]{}()\"'\n", 1);
    const bool isTag = ascii::at(head, close) == (head.front() == '[' ? ']' : ')');
    return !isTag || ascii::skipBlanks(head, close + 1) == head.size();
}

bool startsWithAnyCase(std::string_view text, std::string_view start)
{
    return std::ranges::equal(text.substr(0, start.size()), start, {}, ascii::toLower, ascii::toLower);
}

TextDecoding decodeTextExactlyAs(Form form, const TextToDecode& input)
{
    return textCodecOf(form).decode(input);
}

TextFormResult decodeTextAs(Form form, const TextToDecode& input)
{
    const auto isMarked = [&](const TextCodec& codec) {
        return codec.family == form && codec.isMarked != nullptr && codec.isMarked(input.text);
    };
    if (const auto member = std::ranges::find_if(textFormsByRank(), isMarked, textCodecOf);
        member != textFormsByRank().end()) {
        return decodeExactlyAs(*member, input);
    }
    TextFormResult read = decodeExactlyAs(form, input);
    std::optional<TextFormResult> found = read ? std::nullopt : searchFamily(form, input);
    return std::move(found ? *found : read);
}

TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress)
{
    std::optional<TextFormError> meant;
    std::optional<TextFormError> furthest;
    std::optional<DecodedText> byChance;
    for (const Form form : textFormsByRank()) {
        const TextCodec& codec = textCodecOf(form);
        if (codec.isMarked != nullptr && !codec.isMarked(text)) {
            continue;
        }
        TextFormResult read = decodeExactlyAs(form, {text, FormChoice::Detected, dialects, progress});
        if (codec.isMarked != nullptr || progress.cancelled()) {
            return read;
        }
        if (codec.isSearch) {
            if (read || read.error().error.code != codes::notApplicable) {
                return read;
            }
        } else if (read) {
            // Hex with a slip in it is often sound base64, and so are words, of nothing that anyone meant.
            const bool isWords = codec.fitsByChance && hasSpacedWords(text);
            if (!codec.fitsByChance || (!meant && !isWords) ||
                (meant && isWords ? isOneContainer : isOneItem)(read->bytes)) {
                return read;
            }
            byChance = std::move(*read);
        } else if (codec.isMeant == nullptr) {
            furthest = furtherError(furthest, read.error());
        } else if (!meant && codec.isMeant(text)) {
            meant = read.error();
        }
    }
    if (meant) {
        return *meant;
    }
    if (byChance) {
        return std::move(*byChance);
    }
    furthest->isLikely = cameFarEnough(text, *furthest);
    return *furthest;
}

} // namespace cbor
