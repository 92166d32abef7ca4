#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/found_messages.h"
#include "codec/syntax/forms/literals/literal.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>

namespace cbor::literal {
namespace {

/// A literal with its place and its form.
struct Found {
    Literal literal;
    std::size_t start = 0;
    Form form = Form::ByteList;

    [[nodiscard]] bool isCbor() const
    {
        return !literal.error && literal.bytes.size() > 1 && isOneContainer(literal.bytes);
    }
};

bool isOneOf(char c, std::string_view characters)
{
    return characters.find(c) != std::string_view::npos;
}

/// Reads the literal that starts at `offset`, if one may. `before` is the last character that is not space.
std::optional<Found> literalAt(std::string_view text, std::size_t offset, char before)
{
    const char c = text[offset];
    // An escape and a bracket start a colour code.
    if (isOneOf(c, "[({<") && before != '\x1b') {
        Found found{readList(text, offset), offset};
        found.literal.isMeant = found.literal.isMeant ||
                                (c == '[' && before == '=' && !found.literal.error && !found.literal.bytes.empty());
        const bool isCode = (c == '{' && !text.substr(offset).starts_with("{length")) || (c == '[' && before == '=');
        found.form = isCode ? Form::CArray : Form::ByteList;
        return found;
    }
    const auto isLetterBefore = [&](std::size_t distance) {
        return offset >= distance && ascii::isLetter(text[offset - distance]);
    };
    // An apostrophe within a word opens nothing.
    if (c == '"' || (c == '\'' && (!isLetterBefore(1) || (!isLetterBefore(2) && isOneOf(before, "bBhxXu"))))) {
        const bool isBytes = isLetterBefore(1) && ascii::toLower(before) == 'b';
        return Found{readString(text, offset, isBytes), offset, isBytes ? Form::PythonBytes : Form::ByteString};
    }
    const bool startsValue = before == '\0' || before == ':' || before == '=';
    if (startsValue && c == '\\') {
        return Found{readBareString(text, offset), offset, Form::ByteString};
    }
    // The head of an array, a map or a tag has three digits or a sign, unlike hex and most of a log's numbers.
    if (startsValue && (c == '-' || ascii::skipWhile(text.substr(offset, 4), 0, ascii::isDigit) == 3)) {
        return Found{readBareList(text, offset), offset};
    }
    return std::nullopt;
}

/// The literal that a text in JSON or notation consists of. Node writes a buffer as an object around its list.
std::optional<Found> wholeValue(std::string_view text)
{
    constexpr std::size_t longestWrapper = 48;
    std::size_t start = skipSpace(text, 0);
    const std::string_view head = text.substr(start, longestWrapper);
    if (head.starts_with('{') && head.find("Buffer") < head.find('[') && head.find('[') < head.size()) {
        start += head.find('[');
    } else if (head.starts_with("<<") || head.starts_with("h'")) {
        ++start;
    }
    std::optional<Found> found =
        start < text.size() ? literalAt(text, start, head.starts_with('h') ? 'h' : '\0') : std::nullopt;
    if (!found) {
        return std::nullopt;
    }
    const std::size_t end =
        ascii::skipWhile(text, found->literal.end, [](char c) { return ascii::isBlank(c) || isOneOf(c, ">};,"); });
    return skipSpace(text, end) == text.size() ? std::move(found) : std::nullopt;
}

/// Goes through source code or a log, and collects the literals.
class LiteralSearch {
public:
    explicit LiteralSearch(const TextToDecode& input) : m_input(input), m_messages(input.text) {}

    TextDecoding run()
    {
        const std::string_view text = m_input.text;
        char before = '\0';
        for (std::size_t offset = skipSpace(text, 0); offset < text.size(); offset = skipSpace(text, offset)) {
            if (m_input.progress.cancelled()) {
                return TextError{0, {}, codes::cancelled};
            }
            std::optional<Found> found = literalAt(text, offset, before);
            const std::size_t end = std::max(found ? found->literal.end : 0, offset + 1);
            if (found && (found->isCbor() || found->literal.isMeant)) {
                take(std::move(*found));
            } else {
                m_outside += end - offset;
                m_digitsOutside +=
                    static_cast<std::size_t>(std::ranges::count_if(text.substr(offset, end - offset), ascii::isDigit));
            }
            before = text[end - 1];
            offset = end;
        }
        return finish();
    }

    void take(Found found)
    {
        const Literal& literal = found.literal;
        m_inside += literal.end - found.start;
        const bool isCbor = found.isCbor();
        m_form = isCbor && !m_hasCbor ? found.form : m_form.value_or(found.form);
        m_hasCbor = m_hasCbor || isCbor;
        if (literal.error) {
            m_error = m_error.value_or(*literal.error);
            m_messages.warn(literal.error->offset,
                            Tr::tr("%1, so these bytes were left out").arg(literal.error->message));
            return;
        }
        if (literal.ellipsis) {
            m_messages.warn(*literal.ellipsis,
                            Tr::tr("the program shortened its output here, so only the bytes before were read"));
        }
        if (!isCbor) {
            m_others.push_back(found.start);
        }
        m_all.emplace_back(found.start, std::move(found.literal.bytes));
    }

    TextDecoding finish()
    {
        // Bytes that are not CBOR count only where the literal is what the text is about. A dump has more digits.
        constexpr std::size_t longestDeclarations = 512;
        if (!m_form || (!m_hasCbor && (m_outside > longestDeclarations || m_digitsOutside >= m_inside))) {
            return notThisForm();
        }
        if (!m_hasCbor && m_error) {
            return *m_error;
        }
        for (auto& [start, bytes] : m_all) {
            if (!m_hasCbor || isOneContainer(bytes) || (startsAsContainer(bytes) && bytes.size() >= 4)) {
                m_messages.add(start, std::move(bytes));
            } else if (bytes.size() >= 4) {
                m_messages.warn(start, Tr::tr("these bytes were left out, as they are no array, map or tag"));
            }
        }
        DecodedText decoded = m_messages.take();
        if (!m_hasCbor && m_others.size() > 1 && !isOneItem(decoded.bytes)) {
            return TextError{m_others[1], Tr::tr("a second list or string starts here; keep only one")};
        }
        decoded.form = m_form;
        return decoded;
    }

private:
    const TextToDecode& m_input;
    FoundMessages m_messages;
    std::vector<std::pair<std::size_t, ByteVector>> m_all;
    /// Where the literals start that are not CBOR.
    std::vector<std::size_t> m_others;
    std::optional<Form> m_form;
    std::optional<TextError> m_error;
    bool m_hasCbor = false;
    /// Characters in the literals, and around them but for blanks and comments.
    std::size_t m_inside = 0;
    std::size_t m_outside = 0;
    std::size_t m_digitsOutside = 0;
};

TextDecoding decodeLiterals(const TextToDecode& input)
{
    LiteralSearch search(input);
    const bool isDetected = input.choice == FormChoice::Detected;
    const char first = ascii::at(input.text, skipSpace(input.text, 0));
    std::optional<Found> whole = wholeValue(input.text);
    if (whole && !isDetected && !whole->literal.bytes.empty()) {
        whole->literal.isMeant = true;
    }
    // For a slip in a list or a text string, the reader of notation has the better message.
    const bool isSlipInValue = whole && whole->literal.error && isDetected && isOneOf(first, "[(");
    if (whole && (whole->literal.isMeant || whole->isCbor()) && !isSlipInValue) {
        search.take(std::move(*whole));
        return search.finish();
    }
    // Broken JSON often has a list of small numbers somewhere.
    return startsAsValues(input.text) ? notThisForm() : search.run();
}

std::optional<Form> formOfValue(std::string_view text)
{
    const std::optional<Found> found = wholeValue(text);
    if (!found || found->literal.error || found->literal.bytes.size() < 2) {
        return std::nullopt;
    }
    const ByteVector& bytes = found->literal.bytes;
    return isOneItem(bytes) || (startsAsContainer(bytes) && isWellFormedCbor(bytes)) ? std::optional(found->form)
                                                                                     : std::nullopt;
}

/// As repr() writes it.
Status writePythonBytes(Bytes bytes, const TextLayout& /*layout*/, MemorySink& sink)
{
    static constexpr std::string_view named = "\n\r\t\\";
    static constexpr std::string_view names = "nrt\\";
    const std::string_view text = asText(bytes);
    const char quote =
        text.find('\'') != std::string_view::npos && text.find('"') == std::string_view::npos ? '"' : '\'';
    sink.put('b');
    sink.put(quote);
    for (const char& c : text) {
        if (const std::size_t known = named.find(c); known != std::string_view::npos || c == quote) {
            sink.put('\\');
            sink.put(c == quote ? c : names[known]);
        } else if (c >= ' ' && c <= '~') {
            sink.put(c);
        } else {
            sink.write("\\x");
            sink.writeHex(asBytes(std::string_view(&c, 1)));
        }
    }
    sink.put(quote);
    return {};
}

} // namespace
} // namespace cbor::literal

namespace cbor {

FormEntry byteListForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a list of bytes"),
            .text = TextCodec{.rank = 1000,
                              .isSearch = true,
                              .alternativeToValue = literal::formOfValue,
                              .family = Form::Hex,
                              .decode = literal::decodeLiterals}};
}

FormEntry cArrayForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a C array"), .text = TextCodec{.family = Form::Hex}};
}

FormEntry byteStringForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a string of bytes"), .text = TextCodec{.family = Form::Hex}};
}

FormEntry pythonBytesForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "a Python bytes literal"),
            .text = TextCodec{.family = Form::Hex, .encode = literal::writePythonBytes}};
}

} // namespace cbor
