#pragma once

#include "codec/analysis/cddl/grammar/location.h"
#include "codec/analysis/cddl/syntax/lexer.h"

#include <QString>

namespace cbor::cddl {

/// A token with its text and its place in the schema.
struct Word {
    TokenKind kind;
    QString text;
    Location where;
};

/// The tokens of a whole text, with the comments apart, and with each byte string in one piece.
class TokenStream {
public:
    TokenStream(QStringView text, int file);

    [[nodiscard]] bool atEnd() const { return m_next + 1 >= m_words.size(); }
    /// The word that comes `ahead` words after the next one; beyond the end, an empty Invalid word.
    [[nodiscard]] const Word& peek(std::size_t ahead = 0) const;
    /// Whether peek(ahead) is this punctuation.
    [[nodiscard]] bool sees(QStringView punctuation, std::size_t ahead = 0) const;
    /// Whether nothing stands between peek(ahead) and the word before it.
    [[nodiscard]] bool adjoins(std::size_t ahead = 0) const;
    /// Whether the next word is the name of a rule that is defined here.
    [[nodiscard]] bool seesRule() const;
    const Word& take();
    /// Takes the next word if it is this punctuation.
    bool accept(QStringView punctuation);

    [[nodiscard]] std::size_t position() const { return m_next; }
    void moveTo(std::size_t position) { m_next = std::min(position, m_words.size() - 1); }
    /// The words from `start` up to the next one, without layout or commas.
    [[nodiscard]] QString spellingFrom(std::size_t start) const;
    /// The word that was taken last, of which there must be one.
    [[nodiscard]] const Word& previous() const { return m_words[m_next - 1]; }

    /// The comments that follow other words on their line, and those that have the line to themselves.
    [[nodiscard]] const std::vector<Word>& trailingComments() const { return m_trailingComments; }
    [[nodiscard]] const std::vector<Word>& commentLines() const { return m_commentLines; }

private:
    std::vector<Word> m_words;
    std::vector<Word> m_trailingComments;
    std::vector<Word> m_commentLines;
    std::size_t m_next = 0;
};

} // namespace cbor::cddl
