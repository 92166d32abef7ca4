#pragma once

#include "codec/base/progress.h"
#include "codec/base/result.h"
#include "codec/item/item.h"

#include <QRegularExpression>

namespace cbor {

struct QueryOptions {
    bool ignoreCase = false;
    bool keysOnly = false;
    friend bool operator==(QueryOptions, QueryOptions) = default;
};

/// What to look for. docs/find-and-compare.md has the syntax.
class Query {
public:
    static Result<Query> parse(const QString& text, QueryOptions options = {});

    /// Looks at the item itself, not at its children.
    [[nodiscard]] bool matches(const Item& item, const Progress& progress) const;
    [[nodiscard]] bool keysOnly() const { return m_options.keysOnly; }

    /// Unless this is empty, a stored item that matches contains the start of one of these, or is made of pieces.
    [[nodiscard]] const std::vector<ByteVector>& signatures() const { return m_signatures; }
    /// The signatures are in lower case, and stand for ASCII letters of either case.
    [[nodiscard]] bool foldsCase() const { return m_foldsCase; }
    /// Whether joining the pieces of a string can make it match.
    [[nodiscard]] bool spansPieces() const { return !m_text.empty() || !m_bytes.empty(); }

private:
    void lookForText(Bytes text);
    void lookForValue(const Item& value);
    void addHeads(MajorType major, std::uint64_t argument);
    [[nodiscard]] bool matchesText(const Item& text, const Progress& progress) const;
    [[nodiscard]] bool matchesBytes(const Item& item, const Progress& progress) const;

    QueryOptions m_options;
    ByteVector m_text;
    ByteVector m_bytes;
    std::optional<QRegularExpression> m_expression;
    /// Heads in any width: integers, floats, simple values and tags.
    std::vector<Head> m_heads;
    std::vector<ByteVector> m_signatures;
    bool m_foldsCase = false;
};

} // namespace cbor
