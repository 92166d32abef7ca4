#include "codec/syntax/notation/parse/parser.h"

#include "codec/syntax/notation/parse/item_reader.h"

namespace cbor::notation {
namespace {

ItemReader readerFor(std::string_view text, const Dialects& dialects)
{
    return {text, dialects.cddl11 ? Syntax::Cddl11 : Syntax::Notation, dialects};
}

} // namespace
} // namespace cbor::notation

namespace cbor {

Result<ParsedNotation, NotationError> parseNotation(std::string_view utf8, const Dialects& dialects, Progress& progress)
{
    return notation::readerFor(utf8, dialects).run(progress, notation::Content::Sequence);
}

Result<ParsedNotation, NotationError> parseExample(std::string_view utf8, const Dialects& dialects, Progress& progress)
{
    return notation::readerFor(utf8, dialects).run(progress, notation::Content::Example);
}

Result<ParsedNotation, NotationError> parseOneItem(std::string_view utf8, const Dialects& dialects)
{
    return notation::readerFor(utf8, dialects).run(Progress::unwatched(), notation::Content::OneItem);
}

Result<ParsedNotation, NotationError> parseEntries(std::string_view utf8, const Dialects& dialects)
{
    return notation::readerFor(utf8, dialects).run(Progress::unwatched(), notation::Content::Entries);
}

Result<ParsedNotation, NotationError> parseJson(std::string_view utf8, Progress& progress)
{
    return notation::ItemReader(utf8, notation::Syntax::Json, {}).run(progress, notation::Content::Sequence);
}

} // namespace cbor
