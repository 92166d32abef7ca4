#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/guide.h"

#include <QRegularExpression>

namespace cbor {

struct QueryOptions {
    bool ignoreCase = false;
    bool keysOnly = false;
    /// Search names and meanings however large the data is.
    bool allNames = false;
    friend bool operator==(QueryOptions, QueryOptions) = default;
};

/// What to look for. docs/find-and-compare.md has the syntax.
class Query {
public:
    /// Labels are searched unasked in data of up to this size.
    static constexpr std::uint64_t labelledBytes = 1'000'000;

    static Result<Query> parse(const QString& text, QueryOptions options = {});

    /// Looks at the item itself, not at its children.
    [[nodiscard]] bool matches(const Item& item, const Progress& progress) const;
    /// Looks at the name, and unless keysOnly(), at the type and the meaning.
    [[nodiscard]] bool matches(const Label& label) const;
    [[nodiscard]] bool keysOnly() const { return m_options.keysOnly; }
    /// Whether a search of this item looks at labels. That is slow, so a large one needs QueryOptions::allNames.
    [[nodiscard]] bool searchesLabelsOf(const Item& item) const;
    /// Whether only its size keeps it from that.
    [[nodiscard]] bool skipsLabelsOf(const Item& item) const { return m_fitsLabels && !searchesLabelsOf(item); }
    /// Whether a search of this item opens texts that spell bytes in hex or base64, which is as slow as labels are.
    [[nodiscard]] bool searchesSpelledTextOf(const Item& item) const;
    /// Such a query is about the bytes as they are stored, and a match may run on into the next items.
    [[nodiscard]] Bytes bytePattern() const { return m_bytes; }
    /// What is looked for in strings: this text, in lower case if foldsCase(), or else the expression.
    [[nodiscard]] Bytes textPattern() const { return m_text; }
    [[nodiscard]] const std::optional<QRegularExpression>& expression() const { return m_expression; }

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
    [[nodiscard]] bool matchesText(Bytes text, const Progress& progress) const;
    [[nodiscard]] bool matchesBytes(const Item& item, const Progress& progress) const;

    QueryOptions m_options;
    ByteVector m_text;
    ByteVector m_bytes;
    std::optional<QRegularExpression> m_expression;
    /// Heads in any width: integers, floats, simple values and tags.
    std::vector<Head> m_heads;
    std::vector<ByteVector> m_signatures;
    bool m_foldsCase = false;
    bool m_fitsLabels = false;
};

} // namespace cbor
