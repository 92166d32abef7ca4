#include "codec/analysis/find/query.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/analysis/find/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/readable_bytes.h"

#include <cmath>

namespace cbor {
namespace {

/// A regular expression sees a longer text in windows of this size, which overlap by a tenth.
constexpr std::size_t expressionWindow = std::size_t{1} << 20U;
/// A string that references put together is searched this far.
constexpr std::uint64_t joinedBytes = limits::expansionBytes / 16;

/// The heads of the integer and the floats that are numerically equal to a number.
std::vector<Head> equalNumbers(const Item& number)
{
    constexpr double exactIntegers = 0x1p53;
    const double value = *number.toDouble();
    std::vector<Head> heads{number.isInteger() ? number.head() : shortestFloat(doubleBits(number.head()))};
    if (std::fabs(value) <= exactIntegers && value == std::trunc(value)) {
        const auto magnitude = static_cast<std::uint64_t>(std::fabs(value));
        const Head integer =
            value < 0 ? shortestHead(MajorType::Negative, magnitude - 1) : shortestHead(MajorType::Unsigned, magnitude);
        if (!number.isInteger() || integer.argument == number.argument()) {
            heads.push_back(number.isInteger() ? shortestFloatOf(value) : integer);
        }
    }
    return heads;
}

} // namespace

Result<Query> Query::parse(const QString& text, QueryOptions options)
{
    static const QRegularExpression expressionForm(QStringLiteral("\\A/(.+)/(i?)\\z"),
                                                   QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression tagForm(QStringLiteral("\\A(\\d+)\\(\\)?\\z"));
    static const QRegularExpression bytesForm(QStringLiteral("\\A(?:h|b64|b32|h32)?'.*'\\z"));
    if (text.isEmpty()) {
        return Problem(codes::badSearch, Tr::tr("there is nothing to look for"));
    }
    Query query;
    query.m_options = options;
    if (const auto form = expressionForm.match(text); form.hasMatch()) {
        const bool ignoreCase = options.ignoreCase || form.capturedLength(2) > 0;
        query.m_expression.emplace(form.captured(1), ignoreCase ? QRegularExpression::CaseInsensitiveOption
                                                                : QRegularExpression::NoPatternOption);
        if (!query.m_expression->isValid()) {
            return Problem(codes::badSearch, Tr::tr("the regular expression is broken at character %1: %2"),
                           QString::number(query.m_expression->patternErrorOffset() + 1),
                           query.m_expression->errorString());
        }
        query.m_fitsLabels = true;
        return query;
    }
    bool isTag = false;
    if (const std::uint64_t tag = tagForm.match(text).captured(1).toULongLong(&isTag); isTag) {
        query.addHeads(MajorType::Tag, tag);
        return query;
    }

    const QByteArray utf8 = text.toUtf8();
    auto parsed = parseOneItem(asText(asBytes(utf8)));
    const Item value = parsed ? Item::top(Source::own(std::move(parsed->bytes))) : Item();
    if (bytesForm.match(text).hasMatch() && !parsed) {
        return Problem(codes::badSearch, Tr::tr("cannot read the byte pattern: %1"), parsed.error().message);
    }
    if (value.isString() && value.stringSize() == 0) {
        return Problem(codes::badSearch, Tr::tr("there is nothing to look for"));
    }
    if (value.kind() == Kind::ByteString) {
        query.m_bytes = toVector(value.payload().bytes());
        query.m_signatures.push_back(query.m_bytes);
    } else if (value.kind() == Kind::TextString) {
        query.lookForText(value.payload().bytes());
    } else {
        query.lookForValue(value);
        query.lookForText(asBytes(utf8));
        query.m_fitsLabels = true;
    }
    return query;
}

void Query::lookForText(Bytes text)
{
    const QString string = toQString(asText(text));
    const bool hasCase = m_options.ignoreCase && string.toLower() != string.toUpper();
    if (hasCase && std::cmp_not_equal(string.size(), text.size())) {
        // Beyond ASCII, the two cases of a letter have nothing in common that a search of bytes could use.
        m_expression.emplace(QRegularExpression::escape(string), QRegularExpression::CaseInsensitiveOption);
        m_signatures.clear();
        return;
    }
    m_foldsCase = hasCase;
    m_text = toVector(text);
    m_signatures.push_back(m_text);
    if (m_foldsCase) {
        for (ByteVector& signature : m_signatures) {
            std::ranges::transform(signature, signature.begin(), [](Byte byte) {
                return static_cast<Byte>(ascii::toLower(static_cast<char>(byte)));
            });
        }
        m_text = m_signatures.back();
    }
}

void Query::lookForValue(const Item& value)
{
    if (value.kind() == Kind::Simple) {
        addHeads(MajorType::Simple, value.argument());
    }
    if (!value.toDouble()) {
        return;
    }
    for (const Head& head : equalNumbers(value)) {
        if (!head.isFloat()) {
            addHeads(head.major, head.argument);
            continue;
        }
        for (const Width width : {Width::Two, Width::Four, Width::Eight}) {
            if (const auto wider = floatHead(doubleBits(head), width)) {
                m_heads.push_back(*wider);
                m_signatures.push_back(encodeHead(*wider));
            }
        }
    }
}

void Query::addHeads(MajorType major, std::uint64_t argument)
{
    for (const Width width : {Width::Immediate, Width::One, Width::Two, Width::Four, Width::Eight}) {
        if (major == MajorType::Simple ? width == shortestWidth(argument) : width >= shortestWidth(argument)) {
            m_heads.push_back({major, width, argument});
            m_signatures.push_back(encodeHead(m_heads.back()));
        }
    }
}

bool Query::matches(const Item& item, const Progress& progress) const
{
    if (!m_bytes.empty()) {
        return matchesBytes(item, progress);
    }
    if (item.kind() == Kind::TextString || isReadableBytes(item)) {
        return (!m_text.empty() || m_expression) &&
               matchesText(item.payload(item.isComposed() ? joinedBytes : Sink::noCap).bytes(), progress);
    }
    return item.kind() <= Kind::Float && std::ranges::find(m_heads, item.head()) != m_heads.end();
}

bool Query::matches(const Label& label) const
{
    const auto fits = [this](const QString& part) {
        return !part.isEmpty() && matchesText(asBytes(part.toUtf8()), Progress::unwatched());
    };
    return fits(label.name) || (!keysOnly() && (fits(label.type) || fits(label.meaning)));
}

bool Query::searchesLabelsOf(const Item& item) const
{
    return m_fitsLabels && searchesSpelledTextOf(item);
}

bool Query::searchesSpelledTextOf(const Item& item) const
{
    return m_options.allNames || std::max(item.range().size(), item.site().range().size()) <= labelledBytes;
}

bool Query::matchesText(Bytes text, const Progress& progress) const
{
    if (!m_expression) {
        return findBytes(text, m_text, m_foldsCase, progress).has_value();
    }
    for (std::string_view rest = asText(text); !progress.cancelled(); rest.remove_prefix(expressionWindow * 9 / 10)) {
        if (m_expression->match(toQString(rest.substr(0, expressionWindow))).hasMatch()) {
            return true;
        }
        if (rest.size() <= expressionWindow) {
            break;
        }
    }
    return false;
}

/// A pattern may start anywhere in an item's own bytes, and run on into the next ones.
bool Query::matchesBytes(const Item& item, const Progress& progress) const
{
    if (item.isString() && !item.payloadRange() &&
        findBytes(item.payload(joinedBytes).bytes(), m_bytes, false, progress)) {
        return true;
    }
    const auto startsIn = [&](const Item& stored) {
        if (stored.kind() == Kind::Sequence) {
            return false;
        }
        const bool isLeaf = !stored.isContainer() && stored.kind() != Kind::Tag;
        const Bytes rest = stored.source()->buffer().subspan(stored.offset());
        const std::uint64_t own = isLeaf ? stored.range().size() : stored.head().size();
        return findBytes(rest.first(std::min<std::uint64_t>(rest.size(), own + m_bytes.size() - 1)), m_bytes, false,
                         progress)
            .has_value();
    };
    return startsIn(item) || (item.reference() && startsIn(item.site()));
}

} // namespace cbor
