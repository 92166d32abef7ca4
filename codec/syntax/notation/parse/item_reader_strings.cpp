#include "codec/core/base/wording.h"
#include "codec/syntax/notation/parse/item_reader.h"
#include "codec/syntax/notation/parse/stand_ins.h"

namespace cbor::notation {

bool ItemReader::openString()
{
    if (m_in.startsWith("ilts<<") || m_in.startsWith("ilbs<<")) {
        return openChunks(6, ">>", m_in.peek(2) == 't' ? MajorType::TextString : MajorType::ByteString);
    }
    const bool hasHead = innermost().kind != OpenBracket::Kind::Join;
    return continueString({m_in.offset(), hasHead ? m_out.reserveHead() : m_out.mark(), hasHead, {}}, Part::Due);
}

bool ItemReader::continueString(OpenString string, Part part)
{
    for (;; part = Part::Due) {
        part = part == Part::Due ? readPart(string) : part;
        if (part != Part::Read) {
            return part == Part::Handled;
        }
        Indicator indicator;
        if (!readIndicator(indicator) || !m_in.skipSpace()) {
            return false;
        }
        if (indicator.width || !acceptJoiner()) {
            return closeString(string, indicator);
        }
        if (!m_in.skipSpace() ||
            !(m_in.atStringLiteral() || atEllipsis() || failExpecting(Tr::tr("a string after +")))) {
            return false;
        }
    }
}

bool ItemReader::acceptJoiner()
{
    if (m_in.syntax() == Syntax::Cddl11 && m_in.atStringLiteral()) {
        return true;
    }
    const bool signsNumber = ascii::isDigit(m_in.peek(1)) || (m_in.peek(1) == '.' && m_in.peek(2) != '.');
    return !m_in.isJson() && !signsNumber && m_in.accept('+');
}

bool ItemReader::closeString(const OpenString& string, const Indicator& indicator)
{
    if (string.gaps > 0) {
        return closeElidedString(string, indicator);
    }
    if (!string.hasHead) {
        return finishItem();
    }
    Head head = shortestHead(*string.major, m_out.sizeSince(string.content));
    if (OpenBracket& parent = innermost(); parent.kind == OpenBracket::Kind::Chunks) {
        if (parent.chunkType && parent.chunkType != head.major && !parent.convertsChunks) {
            return m_in.fail(string.start, Tr::tr("the chunks of a string must be all text or all bytes"));
        }
        head.major = parent.chunkType.value_or(head.major);
        parent.chunkType = head.major;
        if (indicator.width == Width::Indefinite) {
            return m_in.fail(indicator.offset, Tr::tr("a chunk must have a definite length"));
        }
    } else if (indicator.width == Width::Indefinite && head.argument == 0) {
        return closeContainer({.content = string.content}, {head.major, Width::Indefinite, 0});
    }
    if (!m_in.applyIndicator(indicator, head)) {
        return false;
    }
    m_out.setHead(string.content, head);
    return finishItem(true);
}

bool ItemReader::joinType(OpenString& string, MajorType major, std::size_t start)
{
    string.major = string.major.value_or(major);
    return string.major == MajorType::TextString || major == MajorType::ByteString ||
           m_in.fail(start, Tr::tr("text cannot be joined to a byte string; use b1<<...>>"));
}

ItemReader::Part ItemReader::readPart(OpenString& string)
{
    if (atEllipsis()) {
        return readEllipsis(string);
    }
    const std::size_t start = m_in.offset();
    const std::string_view prefix = m_in.peekWord();
    m_in.advance(prefix.size());
    if (prefix == "e" && m_in.peek() != '<') {
        return readConstant(string, start);
    }
    const bool isJoin = prefix == "t1" || prefix == "b1";
    if (!prefix.empty() && !isJoin && !isExtension(prefix)) {
        const bool isChunked = prefix == "ilts" || prefix == "ilbs";
        m_in.fail(start, (isChunked ? Tr::tr("%1 needs <<...>>, and cannot be joined to another string")
                                    : Tr::tr("unknown prefix %1 of a literal"))
                             .arg(quotedWord(prefix)));
        return Part::Failed;
    }
    const char opener = m_in.peek();
    const bool isExtended = !prefix.empty() && !isJoin;
    const bool isText = isJoin ? prefix == "t1" : opener == '"' || opener == '`';
    if (!isExtended && !joinType(string, isText ? MajorType::TextString : MajorType::ByteString, start)) {
        return Part::Failed;
    }
    if (opener == '<') {
        m_in.advance(2);
        const OpenBracket::Kind plainKind = isJoin ? OpenBracket::Kind::Join : OpenBracket::Kind::Embedded;
        const bool opened = push({.kind = isExtended ? OpenBracket::Kind::Extension : plainKind,
                                  .start = start,
                                  .closer = ">>",
                                  .content = m_out.mark(),
                                  .string = string,
                                  .prefix = prefix});
        return opened ? Part::Handled : Part::Failed;
    }
    if (isExtended) {
        return readExtension(string, prefix, start);
    }
    return m_in.readString(m_out.tail()) ? Part::Read : Part::Failed;
}

ItemReader::Part ItemReader::readExtension(OpenString& string, std::string_view prefix, std::size_t start)
{
    const std::size_t opener = m_in.offset();
    m_content.clear();
    if (!m_in.readString(m_content, true)) {
        return Part::Failed;
    }
    const Result<Literal, TextError> literal = evaluateString(prefix, asText(m_content));
    if (!literal) {
        if (const auto pieces = splitAtEllipses(asText(m_content)); prefix == "h" && pieces.size() > 1) {
            return addElidedHex(string, pieces, start, opener);
        }
        m_in.fail(offsetOfContent(opener, literal.error().offset).value_or(start), literal.error().message);
        return Part::Failed;
    }
    return addLiteral(string, *literal, start);
}

std::optional<std::size_t> ItemReader::offsetOfContent(std::size_t opener, std::size_t index) const
{
    const std::string_view text = m_in.text();
    const auto skipReturns = [text](std::size_t from) {
        return ascii::skipWhile(text, from, [](char c) { return c == '\r'; });
    };
    std::size_t offset = skipReturns(opener + 1);
    for (const char c : asText(m_content).substr(0, index)) {
        if (ascii::at(text, offset) != c) {
            return std::nullopt;
        }
        offset = skipReturns(offset + 1);
    }
    return offset;
}

bool ItemReader::closeExtension(const OpenBracket& closed)
{
    const Result<Literal, TextError> literal = evaluateSequence(closed.prefix, m_out.takeSince(closed.content));
    if (!literal) {
        return m_in.fail(closed.start, literal.error().message);
    }
    OpenString string = closed.string;
    const Part part = addLiteral(string, *literal, closed.start);
    return continueString(string, part);
}

ItemReader::Part ItemReader::addLiteral(OpenString& string, const Literal& literal, std::size_t start)
{
    if (literal.isByteString) {
        string.major = string.major.value_or(MajorType::ByteString);
        append(m_out.tail(), literal.bytes);
        return Part::Read;
    }
    if (string.major || string.gaps > 0 || innermost().holdsOnlyStrings()) {
        m_in.fail(start, Tr::tr("this literal is no string, so it cannot be part of one"));
        return Part::Failed;
    }
    m_out.tail().pop_back();
    Head head = decodeHead(literal.bytes.data());
    const Bytes rest = Bytes(literal.bytes).subspan(head.size());
    Indicator indicator;
    if (!readIndicator(indicator) || !m_in.applyIndicator(indicator, head)) {
        return Part::Failed;
    }
    appendHead(m_out.tail(), head);
    append(m_out.tail(), rest);
    if (head.isIndefinite()) {
        m_out.tail().push_back(breakByte);
    }
    return finishItem() ? Part::Handled : Part::Failed;
}

} // namespace cbor::notation
