#include "codec/core/base/wording.h"
#include "codec/syntax/notation/parse/item_reader.h"
#include "codec/syntax/notation/parse/named_constants.h"
#include "codec/syntax/notation/parse/stand_ins.h"

namespace cbor::notation {
namespace {

/// Examples are often cut in the middle of a byte. The half that is left then counts as omitted too.
Result<Literal, TextError> hexBesideEllipsis(std::string_view digits, bool followsOne, bool precedesOne)
{
    Result<Literal, TextError> whole = evaluateString("h", digits);
    const std::size_t first = digits.find_first_not_of(" \t\n");
    if (whole || first == std::string_view::npos) {
        return whole;
    }
    const std::size_t half = precedesOne ? digits.find_last_not_of(" \t\n") : first;
    if (!(followsOne || precedesOne) || std::isxdigit(static_cast<unsigned char>(digits[half])) == 0) {
        return whole;
    }
    Result<Literal, TextError> cut =
        evaluateString("h", precedesOne ? digits.substr(0, half) : digits.substr(half + 1));
    return std::move(cut ? cut : whole);
}

} // namespace

bool ItemReader::mayStandIn() const
{
    return m_makesStandIns && !m_brackets.back().holdsOnlyStrings() && !m_brackets.back().feedsExtension;
}

bool ItemReader::addGap(OpenString& string, std::size_t start)
{
    if (!mayStandIn()) {
        return m_in.fail(start, Tr::tr("an ellipsis stands for omitted data, which cannot be encoded"));
    }
    if (!std::exchange(m_sawEllipsis, true)) {
        warn(start, Tr::tr("data is left out here; tag %1 stands in for each ellipsis").arg(ellipsisTag));
    }
    m_result.madeStandIns = true;
    m_gaps.push_back(m_out.sizeSince(string.content));
    ++string.gaps;
    return true;
}

ItemReader::Part ItemReader::readEllipsis(OpenString& string)
{
    const std::size_t start = m_in.offset();
    m_in.moveTo(ascii::skipWhile(m_in.text(), start, [](char c) { return c == '.'; }));
    return addGap(string, start) ? Part::Read : Part::Failed;
}

ItemReader::Part ItemReader::addElidedHex(OpenString& string, const std::vector<std::string_view>& pieces,
                                          std::size_t start, std::size_t opener)
{
    const auto offsetOf = [&](std::string_view piece, std::size_t index) {
        const auto pieceStart = static_cast<std::size_t>(piece.data() - asText(m_content).data());
        return offsetOfContent(opener, pieceStart + index).value_or(start);
    };
    const std::size_t firstEllipsis = offsetOf(pieces.front(), pieces.front().size());
    string.major = string.major.value_or(MajorType::ByteString);
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const bool isLast = index + 1 == pieces.size();
        const Result<Literal, TextError> bytes = hexBesideEllipsis(pieces[index], index > 0, !isLast);
        if (!bytes) {
            m_in.fail(offsetOf(pieces[index], bytes.error().offset), bytes.error().message);
            return Part::Failed;
        }
        append(m_out.tail(), bytes->bytes);
        if (!isLast && !addGap(string, firstEllipsis)) {
            return Part::Failed;
        }
    }
    return Part::Read;
}

bool ItemReader::closeElidedString(const OpenString& string, const Indicator& indicator)
{
    if (indicator.width) {
        return m_in.fail(indicator.offset, Tr::tr("what has an ellipsis cannot have an encoding indicator"));
    }
    const ByteVector content = m_out.takeSince(string.content);
    m_out.tail().pop_back();
    appendElidedString(m_out.tail(), string.major == MajorType::TextString, content,
                       std::span(m_gaps).last(string.gaps));
    m_gaps.resize(m_gaps.size() - string.gaps);
    // Drafts write `{1: 2, ...}` for `{1: 2, ...: ...}`.
    if (!string.major && innermost().awaitsKey() && m_in.peek() != ':') {
        ++innermost().count;
        appendEllipsis(m_out.tail());
    }
    return finishItem();
}

ItemReader::Part ItemReader::readConstant(OpenString& string, std::size_t start)
{
    m_content.clear();
    if (!m_in.readString(m_content)) {
        return Part::Failed;
    }
    const QString name = toQString(asText(m_content));
    auto known = m_constants.find(name);
    const bool isNew = known == m_constants.end();
    if (isNew) {
        const Problem noSchema(codes::badSyntax, Tr::tr("no schema is in use"));
        known = m_constants.emplace(name, m_dialects.constants ? m_dialects.constants->valueOf(name) : noSchema).first;
        m_result.constantNames << name;
    }
    const Result<ByteVector>& value = known->second;
    if (!value) {
        const QString cause = Tr::tr("e'%1' has no value: %2").arg(printable(name), value.error().sentence());
        if (!mayStandIn() || string.major || string.gaps > 0) {
            m_in.fail(start, cause);
            return Part::Failed;
        }
        // Without a schema, the first name says it all.
        if (isNew && (m_dialects.constants || m_constants.size() == 1)) {
            warn(start, cause);
        }
        m_result.madeStandIns = true;
        Literal standIn{{}, false};
        appendUnknownConstant(standIn.bytes, m_content);
        return addLiteral(string, standIn, start);
    }

    // A short name can stand for a long string, and do so many times.
    constexpr std::uint64_t allowance = std::uint64_t{64} << 20U;
    m_constantBytes += value->size();
    if (m_constantBytes > allowance + m_in.text().size()) {
        m_in.fail(start, Tr::tr("the constants in this text take more than %1").arg(roundedSize(allowance)),
                  codes::overLimit);
        return Part::Failed;
    }
    const Head head = decodeHead(value->data());
    if (!head.isString()) {
        return addLiteral(string, {*value, false}, start);
    }
    append(m_out.tail(), Bytes(*value).subspan(head.size()));
    return joinType(string, head.major, start) ? Part::Read : Part::Failed;
}

} // namespace cbor::notation
