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
        std::erase_if(forms, [](Form form) { return !entryOf(form).text; });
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
    return std::move(*decoded);
}

/// Of two failed readings, the one that came further. At a tie the later one wins, unless its form fits by chance.
TextFormError furtherError(const std::optional<TextFormError>& earlier, const TextFormError& later)
{
    const std::size_t lead = textCodecOf(later.form).fitsByChance ? 1 : 0;
    return !earlier || later.error.offset >= earlier->error.offset + lead ? later : *earlier;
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

TextFormResult decodeTextAs(Form form, const TextToDecode& input)
{
    const auto member = std::ranges::find_if(
        textFormsByRank(), [&](const TextCodec& codec) { return codec.family == form && codec.isMarked(input.text); },
        textCodecOf);
    return decodeExactlyAs(member != textFormsByRank().end() ? *member : form, input);
}

TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress)
{
    std::optional<TextFormError> meant;
    std::optional<TextFormError> furthest;
    for (const Form form : textFormsByRank()) {
        const TextCodec& codec = textCodecOf(form);
        if (codec.isMarked != nullptr && !codec.isMarked(text)) {
            continue;
        }
        TextFormResult read = decodeExactlyAs(form, {text, FormChoice::Detected, dialects, progress});
        if (codec.isMarked != nullptr || progress.cancelled()) {
            return read;
        }
        if (read) {
            // Hex with a slip in it is often sound base64, of nothing that anyone meant.
            if (!meant || !codec.fitsByChance || isOneItem(read->bytes)) {
                return read;
            }
        } else if (codec.isMeant == nullptr) {
            furthest = furtherError(furthest, read.error());
        } else if (!meant && codec.isMeant(text)) {
            meant = read.error();
        }
    }
    if (meant) {
        return *meant;
    }
    furthest->isLikely = cameFarEnough(text, *furthest);
    return *furthest;
}

} // namespace cbor
