#pragma once

#include "codec/syntax/notation/parse/extensions.h"
#include "codec/syntax/notation/parse/identifiers.h"
#include "codec/syntax/notation/parse/open_bracket.h"
#include "codec/syntax/notation/parse/parser.h"

#include <map>

namespace cbor::notation {

/// What the whole text must be. An Example is a Sequence that may leave things open.
enum class Content : std::uint8_t { Sequence, OneItem, Entries, Example };

/// The parser proper: one loop over a stack of open brackets, which encodes as it reads.
/// Each private function returns false once the lexer holds an error.
class ItemReader {
public:
    ItemReader(std::string_view text, Syntax syntax, Dialects dialects)
        : m_in(text, syntax), m_dialects(std::move(dialects)), m_brackets(1)
    {
    }

    Result<ParsedNotation, NotationError> run(Progress& progress, Content content);

private:
    bool readAll(Progress& progress, bool oneItem);
    OpenBracket& innermost() { return m_brackets.back(); }
    bool atCloser();
    /// Blames the opening bracket if the text has ended.
    bool failExpecting(const QString& what);
    bool readItem();
    /// Reads the comma or colon after an item.
    bool finishItem(bool wasString = false);
    void warn(std::size_t offset, QString message);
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

    // Ellipses and `e'name'`. An ellipsis is read as a part of a string, even if it is the only one.

    [[nodiscard]] bool atEllipsis() const { return m_in.peek() == '.' && m_in.startsWith("..."); }
    [[nodiscard]] bool mayStandIn() const;
    Part readEllipsis(OpenString& string);
    bool addGap(OpenString& string, std::size_t start);
    /// The `pieces` lie in m_content.
    Part addElidedHex(OpenString& string, const std::vector<std::string_view>& pieces, std::size_t start,
                      std::size_t opener);
    bool closeElidedString(const OpenString& string, const Indicator& indicator);
    Part readConstant(OpenString& string, std::size_t start);

    NotationLexer m_in;
    Dialects m_dialects;
    Encoder m_out;
    std::vector<OpenBracket> m_brackets;
    /// The innermost bracket cannot close here.
    bool m_itemIsDue = false;
    /// The content of the prefixed string that is being read.
    ByteVector m_content;
    bool m_makesStandIns = false;
    bool m_sawEllipsis = false;
    /// For each ellipsis of the open strings, how much of its string comes before it.
    std::vector<std::uint64_t> m_gaps;
    std::map<QString, Result<ByteVector>> m_constants;
    std::uint64_t m_constantBytes = 0;
    ParsedNotation m_result;
};

} // namespace cbor::notation
