#pragma once

#include "codec/syntax/notation/parse/extensions.h"
#include "codec/syntax/notation/parse/identifiers.h"
#include "codec/syntax/notation/parse/open_bracket.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor::notation {

/// What the whole text must be.
enum class Content : std::uint8_t { Sequence, OneItem, Entries };

/// The parser proper: one loop over a stack of open brackets, which encodes as it reads.
/// Each private function returns false once the lexer holds an error.
class ItemReader {
public:
    ItemReader(std::string_view text, Syntax syntax, const Dialects& dialects)
        : m_in(text, syntax), m_dialects(dialects), m_brackets(1)
    {
    }

    Result<ParsedNotation, NotationError> run(Progress& progress, Content content);

private:
    bool readAll(Progress& progress, bool oneItem);
    OpenBracket& innermost() { return m_brackets.back(); }
    bool atCloser();
    /// Blames the opening bracket if the text has ended.
    bool failExpecting(const QString& what);
    bool refuseEllipsis();
    bool readItem();
    /// Reads the comma or colon after an item.
    bool finishItem(bool wasString = false);
    void warn(QString message);
    void noteExplicitWidth();
    bool readIndicator(Indicator& indicator);
    /// Writes a head in the width of the indicator that follows, if any.
    bool writeHead(Head head);
    bool readNumberOrTag();
    bool readKeyword();
    bool readSimple();
    bool writeIdentifier(const Identifier& identifier);
    bool push(const OpenBracket& opened);
    bool openContainer();
    bool openChunks(std::size_t openerSize, std::string_view closer, std::optional<MajorType> major);
    bool closeBracket();
    bool closeContainer(const OpenBracket& closed, Head head);

    // A string is made of one or more literals. Those in << >> suspend the string in an OpenBracket until they close.

    enum class Part : std::uint8_t {
        Due,
        Read,
        /// The literal was suspended, or was a whole item of another type.
        Handled,
        Failed,
    };

    bool openString();
    bool continueString(OpenString string, Part part);
    bool acceptJoiner();
    bool closeString(const OpenString& string, const Indicator& indicator);
    bool joinType(OpenString& string, MajorType major, std::size_t start);
    Part readPart(OpenString& string);
    Part readExtension(OpenString& string, std::string_view prefix, std::size_t start);
    /// Where a byte of m_content stands in the text, unless escapes or padding came before it.
    [[nodiscard]] std::optional<std::size_t> offsetOfContent(std::size_t opener, std::size_t index) const;
    bool closeExtension(const OpenBracket& closed);
    Part addLiteral(OpenString& string, const Literal& literal, std::size_t start);

    NotationLexer m_in;
    Dialects m_dialects;
    Encoder m_out;
    std::vector<OpenBracket> m_brackets;
    /// The innermost bracket cannot close here.
    bool m_itemIsDue = false;
    /// The content of the prefixed string that is being read.
    ByteVector m_content;
    ParsedNotation m_result;
};

} // namespace cbor::notation
