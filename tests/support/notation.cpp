#include "tests/support/notation.h"

#include "codec/syntax/notation/parse/parser.h"
#include "tests/support/fixtures.h"

namespace cbor::test {

ByteVector fromNotation(const QString& notation, const Dialects& dialects)
{
    Result<ParsedNotation, NotationError> parsed = parseNotation(notation.toStdString(), dialects);
    if (!parsed) {
        qFatal("%s in %s", qPrintable(parsed.error().sentence()), qPrintable(notation.left(200)));
    }
    return std::move(parsed->bytes);
}

Item itemFromNotation(const QString& notation, const Dialects& dialects)
{
    return itemFromBytes(fromNotation(notation, dialects));
}

} // namespace cbor::test
