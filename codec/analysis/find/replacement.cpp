#include "codec/analysis/find/replacement.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/heads.h"

namespace cbor {
namespace {

ByteVector withAllReplaced(Bytes rest, Bytes pattern, bool foldCase, Bytes replacement)
{
    ByteVector result;
    while (const auto start = findBytes(rest, pattern, foldCase)) {
        append(result, rest.first(*start));
        append(result, replacement);
        rest = rest.subspan(*start + pattern.size());
    }
    append(result, rest);
    return result;
}

} // namespace

Replacement::Replacement(Query query, const QString& text, const Dialects& dialects)
    : m_query(std::move(query)), m_text(text)
{
    if (auto parsed = parseOneItem(text.toStdString(), dialects)) {
        m_value = Item::top(Source::own(parsed->bytes));
        m_notation = std::move(*parsed);
    }
    if (m_value.kind() == Kind::TextString) {
        m_text = toQString(m_value.payload().text());
    }
}

bool Replacement::appliesTo(const Item& item, const Progress& progress) const
{
    if (!item.isComplete() || item.kind() == Kind::Tag || item.stringSize() > limits::expansionBytes) {
        return false;
    }
    if (const Bytes pattern = m_query.bytePattern(); !pattern.empty()) {
        return item.kind() == Kind::ByteString && findBytes(item.payload().bytes(), pattern, false, progress);
    }
    // An expression works on characters, so it would change the bytes that are none.
    return m_query.matches(item, progress) && (!m_query.expression() || isUtf8(item.payload().bytes()));
}

Result<EditPlanner> Replacement::plannerFor(const Item& item) const
{
    if (!item.isString()) {
        if (!m_notation) {
            return Problem(codes::wrongValue, Tr::tr("this is no text, so it needs a replacement in notation; to find "
                                                     "text only, put quotes around what you look for"));
        }
        return EditPlanner([value = *m_notation](const Trail& trail) {
            return replaceValue(trail, value.bytes, value.explicitWidth);
        });
    }
    const Payload old = item.payload();
    ByteVector content;
    if (const Bytes pattern = m_query.bytePattern(); !pattern.empty()) {
        if (m_value.kind() != Kind::ByteString && !m_text.isEmpty()) {
            return Problem(codes::wrongValue, Tr::tr("bytes are replaced by bytes, such as h'0a1b'"));
        }
        content = withAllReplaced(old.bytes(), pattern, false, m_value.payload().bytes());
    } else if (const auto& expression = m_query.expression()) {
        content = toVector(asBytes(toQString(old.text()).replace(*expression, m_text).toUtf8()));
    } else {
        content = withAllReplaced(old.bytes(), m_query.textPattern(), m_query.foldsCase(), asBytes(m_text.toUtf8()));
    }
    if (std::ranges::equal(content, old.bytes())) {
        return EditPlanner();
    }
    return EditPlanner([content = std::move(content)](const Trail& trail) { return replaceContent(trail, content); });
}

} // namespace cbor
