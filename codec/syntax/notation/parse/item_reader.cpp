#include "codec/syntax/notation/parse/item_reader.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/factoring.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/notation/parse/numbers.h"

namespace cbor::notation {
namespace {

constexpr std::size_t maxWarnings = 100;
constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";

std::optional<Head> keywordHead(std::string_view word, bool json)
{
    if (word == "false" || word == "true") {
        return shortestHead(MajorType::Simple, word == "true" ? simpleTrue : simpleFalse);
    }
    if (word == "null" || (word == "undefined" && !json)) {
        return shortestHead(MajorType::Simple, word == "null" ? simpleNull : simpleUndefined);
    }
    if ((word == "NaN" || word == "Infinity") && !json) {
        return Head{MajorType::Simple, Width::Two, word == "NaN" ? 0x7e00U : 0x7c00U};
    }
    return std::nullopt;
}

} // namespace

Result<ParsedNotation, NotationError> ItemReader::run(Progress& progress, Content content)
{
    innermost().kind = content == Content::Entries ? OpenBracket::Kind::Map : OpenBracket::Kind::Top;
    m_makesStandIns = content == Content::Example;
    if (!readAll(progress, content == Content::OneItem)) {
        return locate(m_in.text(), m_in.error());
    }
    m_result.itemCount = innermost().count / (content == Content::Entries ? 2 : 1);
    m_result.bytes = m_out.takeSince({});
    return std::move(m_result);
}

bool ItemReader::readAll(Progress& progress, bool oneItem)
{
    const std::string_view text = m_in.text();
    if (const std::size_t valid = validUtf8Prefix(asBytes(text)); valid != text.size()) {
        return m_in.fail(valid,
                         Tr::tr("%1 is not UTF-8; save the text in that encoding").arg(characterName(text, valid)),
                         codes::badTextEncoding);
    }
    m_in.advance(text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    for (std::uint64_t step = 1; m_in.skipSpace(); ++step) {
        if (step % 4096 == 0) {
            progress.report(m_in.offset(), text.size());
            if (progress.cancelled()) {
                return m_in.fail(m_in.offset(), Tr::tr("reading was cancelled"), codes::cancelled);
            }
        }
        const bool atTop = m_brackets.size() == 1;
        if (atTop && m_in.atEnd() && !m_itemIsDue) {
            return !oneItem || innermost().count == 1 || m_in.failExpecting(Tr::tr("an item"));
        }
        if (atTop && oneItem && innermost().count == 1) {
            return m_in.fail(m_in.offset(), Tr::tr("only one item can stand here; put several in [ ]"));
        }
        if (!(!m_itemIsDue && atCloser() ? closeBracket() : readItem())) {
            return false;
        }
    }
    return false;
}

bool ItemReader::atCloser()
{
    const std::string_view closer = innermost().closer;
    return closer.empty() ? m_in.atEnd() : m_in.peek() == closer.front() && m_in.startsWith(closer);
}

bool ItemReader::failExpecting(const QString& what)
{
    if (m_in.atEnd() && m_brackets.size() > 1) {
        const NotationError opener = locate(m_in.text(), {innermost().start, {}});
        return m_in.fail(m_in.offset(), Tr::tr("the text ends before the '%1' that closes line %2, column %3")
                                            .arg(toQString(innermost().closer))
                                            .arg(opener.line)
                                            .arg(opener.column));
    }
    return m_in.failExpecting(what);
}

bool ItemReader::readItem()
{
    const char first = m_in.peek();
    if (m_in.isJson()) {
        if (first != '"' && innermost().awaitsKey()) {
            return failExpecting(Tr::tr("a key in double quotes"));
        }
        if (!ascii::isLetterOrDigit(first) && first != '"' && first != '[' && first != '{' && first != '-') {
            return failExpecting(Tr::tr("a JSON value"));
        }
    }
    if (innermost().holdsOnlyStrings() && !m_in.atStringLiteral()) {
        return failExpecting(Tr::tr("a string of definite length"));
    }
    if (m_dialects.oid06) {
        std::optional<Identifier> identifier;
        if (!readIdentifier(m_in, identifier)) {
            return false;
        }
        if (identifier) {
            return writeIdentifier(*identifier);
        }
    }
    if (first == '[' || first == '{') {
        return openContainer();
    }
    if (first == '.' && atEllipsis()) {
        return openString();
    }
    if (ascii::isDigit(first) || first == '-' || first == '+' || first == '.') {
        return readNumberOrTag();
    }
    if (first == '"' || (!m_in.isJson() && m_in.atStringLiteral())) {
        return openString();
    }
    if (m_in.startsWith("(_")) {
        return openChunks(2, ")", std::nullopt);
    }
    return ascii::isLetter(first) ? readKeyword() : failExpecting(Tr::tr("an item"));
}

bool ItemReader::finishItem(bool wasString)
{
    OpenBracket& parent = innermost();
    ++parent.count;
    if (!m_in.skipSpace()) {
        return false;
    }
    const bool beforeString = wasString && !m_in.isJson() && !parent.holdsOnlyStrings() && m_in.atStringLiteral();
    const bool afterString = std::exchange(parent.lastStringAdjoinsNext, beforeString);
    const auto expecting = [&](const QString& what) {
        if (!beforeString && !afterString) {
            return failExpecting(what);
        }
        return m_in.fail(m_in.offset(), Tr::tr("expected %1; adjacent strings are read as separate items, so join them "
                                               "with + or use the dialect cddl-11")
                                            .arg(what));
    };
    m_itemIsDue = parent.kind == OpenBracket::Kind::Map && parent.count % 2 == 1;
    if (m_itemIsDue) {
        return m_in.accept(':') || expecting(Tr::tr("':' after the key"));
    }
    if (atCloser() || (m_in.isJson() && parent.kind == OpenBracket::Kind::Top)) {
        return true;
    }
    if (parent.kind == OpenBracket::Kind::Tag) {
        return expecting(Tr::tr("')' after the content of the tag"));
    }
    if (m_in.accept(',')) {
        m_itemIsDue = m_in.isJson();
        return true;
    }
    if (m_in.isJson() || !m_in.followsSpace()) {
        return failExpecting(parent.closer.empty() ? Tr::tr("',' or the end of the text")
                                                   : Tr::tr("',' or '%1'").arg(toQString(parent.closer)));
    }
    if (beforeString) {
        warn(m_in.offset(),
             Tr::tr("adjacent strings are read as separate items; join them with + or use the dialect cddl-11"));
    }
    return true;
}

void ItemReader::warn(std::size_t offset, QString message)
{
    std::vector<NotationError>& warnings = m_result.warnings;
    if (warnings.size() < maxWarnings) {
        const NotationError earlier = warnings.empty() ? NotationError() : warnings.back();
        warnings.push_back(locate(m_in.text(), {offset, std::move(message)}, earlier));
    }
}

void ItemReader::noteExplicitWidth()
{
    if (m_brackets.size() == 1 && innermost().count == 0) {
        m_result.explicitWidth = true;
    }
}

bool ItemReader::readIndicator(Indicator& indicator)
{
    if (m_in.peek() == '_') {
        noteExplicitWidth();
    }
    return m_in.readIndicator(indicator);
}

bool ItemReader::writeHead(Head head)
{
    Indicator indicator;
    if (!readIndicator(indicator) || !m_in.applyIndicator(indicator, head)) {
        return false;
    }
    appendHead(m_out.tail(), head);
    return true;
}

bool ItemReader::readNumberOrTag()
{
    const std::size_t start = m_in.offset();
    if (!m_in.isJson() && m_in.startsWith("-Infinity")) {
        m_in.advance(std::string_view("-Infinity").size());
        return writeHead({MajorType::Simple, Width::Two, 0xfc00}) && finishItem();
    }
    Number number;
    if (!readNumber(m_in, number)) {
        return false;
    }
    if (!number.bignum.empty()) {
        if (m_in.peek() == '_' || m_in.peek() == '(') {
            return m_in.fail(start, Tr::tr("this number does not fit the 64 bits of a head"));
        }
        append(m_out.tail(), number.bignum);
        return finishItem();
    }
    const std::size_t position = m_out.tail().size();
    if (!writeHead(number.head)) {
        return false;
    }
    if (m_in.isJson() || !m_in.accept('(')) {
        return finishItem();
    }
    if (!number.isPlainDecimal) {
        return m_in.fail(start, Tr::tr("a tag number must be an unsigned decimal integer"));
    }
    m_out.tail()[position] |= static_cast<Byte>(static_cast<unsigned>(MajorType::Tag) << 5U);
    OpenBracket tag{.kind = OpenBracket::Kind::Tag, .start = start, .closer = ")"};
    if (innermost().kind == OpenBracket::Kind::Tag && innermost().factoredTag) {
        tag.factoredTag = innermost().factoredTag;
        tag.isStacked = true;
        constexpr std::uint64_t placeholder = 55799;
        if (number.head.argument == placeholder) {
            tag.valueTag = innermost().valueTag;
        } else if (isDraftIdentifierTag(number.head.argument)) {
            tag.valueTag = number.head.argument;
        }
    } else if (m_dialects.oid06 && isDraftIdentifierTag(number.head.argument)) {
        tag.factoredTag = number.head.argument;
    }
    return push(tag);
}

bool ItemReader::readKeyword()
{
    const std::size_t start = m_in.offset();
    const std::string_view word = m_in.peekWord();
    m_in.advance(word.size());
    if (word == "simple" && !m_in.isJson() && m_in.accept('(')) {
        return readSimple();
    }
    const std::optional<Head> head = keywordHead(m_dialects.cbor00 && word == "nil" ? "null" : word, m_in.isJson());
    if (!head) {
        return m_in.fail(start, Tr::tr("unknown word %1; text needs double quotes").arg(quotedWord(word)));
    }
    if (head->isFloat()) {
        return writeHead(*head) && finishItem();
    }
    appendHead(m_out.tail(), *head);
    return finishItem();
}

bool ItemReader::readSimple()
{
    if (!m_in.skipSpace()) {
        return false;
    }
    const std::size_t start = m_in.offset();
    Number number;
    if (!readNumber(m_in, number) || !m_in.skipSpace()) {
        return false;
    }
    const std::uint64_t value = number.head.argument;
    const bool isByte = number.head.major == MajorType::Unsigned && value <= 255;
    if (isByte && m_dialects.cbor00) {
        appendDraft00Simple(m_out.tail(), value);
    } else if (isByte && (value < 24 || value >= 32)) {
        appendHead(m_out.tail(), MajorType::Simple, value);
    } else {
        return m_in.fail(start, m_dialects.cbor00
                                    ? Tr::tr("a simple value is a number from 0 to 255")
                                    : Tr::tr("a simple value is a number from 0 to 23 or from 32 to 255"));
    }
    return (m_in.accept(')') || m_in.failExpecting("')'")) && finishItem();
}

bool ItemReader::writeIdentifier(const Identifier& identifier)
{
    if (innermost().kind == OpenBracket::Kind::Tag || innermost().tagOfNextItem() != identifier.tag) {
        appendHead(m_out.tail(), MajorType::Tag, identifier.tag);
    }
    appendString(m_out.tail(), MajorType::ByteString, identifier.content);
    return finishItem();
}

bool ItemReader::push(const OpenBracket& opened)
{
    // A string is no level of nesting in CBOR, but takes up to two brackets: (_ t1<<...>>).
    if (m_brackets.size() > limits::nesting + (opened.holdsOnlyStrings() ? 2 : 0)) {
        return m_in.fail(opened.start,
                         Tr::tr("this is nested deeper than the limit of %1").arg(groupedNumber(limits::nesting)),
                         codes::tooDeep);
    }
    const bool feedsExtension = innermost().feedsExtension || opened.kind == OpenBracket::Kind::Extension;
    m_brackets.emplace_back(opened).feedsExtension = feedsExtension;
    m_itemIsDue = opened.kind == OpenBracket::Kind::Tag;
    return true;
}

bool ItemReader::openContainer()
{
    const bool isMap = m_in.peek() == '{';
    OpenBracket container{.kind = isMap ? OpenBracket::Kind::Map : OpenBracket::Kind::Array,
                          .start = m_in.offset(),
                          .closer = isMap ? "}" : "]",
                          .content = m_out.reserveHead(),
                          .factoredTag = innermost().tagOfNextItem(),
                          .isStacked = innermost().kind == OpenBracket::Kind::Tag && innermost().isStacked};
    container.valueTag = container.isStacked ? innermost().valueTag : std::nullopt;
    m_in.advance();
    return readIndicator(container.indicator) && push(container);
}

bool ItemReader::openChunks(std::size_t openerSize, std::string_view closer, std::optional<MajorType> major)
{
    const std::size_t start = m_in.offset();
    if (innermost().holdsOnlyStrings()) {
        return m_in.fail(start, Tr::tr("only strings of definite length can stand here"));
    }
    noteExplicitWidth();
    m_in.advance(openerSize);
    return push({.kind = OpenBracket::Kind::Chunks,
                 .start = start,
                 .closer = closer,
                 .content = m_out.reserveHead(),
                 .chunkType = major,
                 .convertsChunks = major.has_value()});
}

bool ItemReader::closeBracket()
{
    const OpenBracket closed = innermost();
    m_brackets.pop_back();
    m_in.advance(closed.closer.size());
    switch (closed.kind) {
    case OpenBracket::Kind::Array:
        return closeContainer(closed, shortestHead(MajorType::Array, closed.count));
    case OpenBracket::Kind::Map:
        return closeContainer(closed, shortestHead(MajorType::Map, closed.count / 2));
    case OpenBracket::Kind::Chunks:
        if (!closed.chunkType) {
            return m_in.fail(closed.start, Tr::tr("a string without chunks is written ''_ or \"\"_"));
        }
        return closeContainer(closed, {*closed.chunkType, Width::Indefinite, 0});
    case OpenBracket::Kind::Embedded:
    case OpenBracket::Kind::Join:
        return continueString(closed.string, Part::Read);
    case OpenBracket::Kind::Extension:
        return closeExtension(closed);
    default:
        return finishItem();
    }
}

bool ItemReader::closeContainer(const OpenBracket& closed, Head head)
{
    if (!m_in.applyIndicator(closed.indicator, head)) {
        return false;
    }
    m_out.setHead(closed.content, head);
    if (head.isIndefinite()) {
        m_out.tail().push_back(breakByte);
    }
    return finishItem();
}

} // namespace cbor::notation
