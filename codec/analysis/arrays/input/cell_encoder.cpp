#include "codec/analysis/arrays/input/cell_encoder.h"

#include "codec/core/base/wording.h"

#include <QLocale>
#include <QRegularExpression>

namespace cbor {
namespace {

bool takesTextLiterally(const Item& item)
{
    constexpr std::uint64_t enoughToTell = 4096;
    return item.kind() == Kind::TextString && cellText(item, enoughToTell).style == CellText::Style::Text;
}

/// Spreadsheets have one kind of number, and show 2.0 as 2 or 2 as 2.00.
QString inKindOf(const Item& old, const QString& number)
{
    static const QRegularExpression whole(QStringLiteral(R"(\A([+-]?\d{1,15})(?:\.0+)?\z)"));
    if (number.contains(u'.') ? !old.isInteger() : old.kind() != Kind::Float) {
        return number;
    }
    const QRegularExpressionMatch match = whole.match(number);
    return match.hasMatch() ? match.captured(1) + QLatin1String(old.isInteger() ? "" : ".0") : number;
}

DecimalMark decimalMarkFor(const CellInput& input)
{
    const bool hasTabs = std::ranges::any_of(input.rows, [](const QStringList& row) { return row.size() > 1; });
    const bool mayBeCsv = !hasTabs && input.plane.columns.size > 1 && QLocale().decimalPoint() != u",";
    return mayBeCsv ? DecimalMark::CommasSeparate : decimalMarkOf(input.rows);
}

} // namespace

CellEncoder::CellEncoder(const CellInput& input) : m_radix(input.radix), m_mark(decimalMarkFor(input)) {}

Result<QString> CellEncoder::respelt(const QString& field)
{
    const Result<PlainValue> plain = plainValue(field, m_mark);
    if (!plain) {
        return plain.error();
    }
    if (plain->isInterpreted && m_interpreted.count++ == 0) {
        m_interpreted.first = Tr::tr("\"%1\" was read as %2").arg(entryText(field), plain->text);
    }
    return plain->text;
}

Result<ElementBytes> CellEncoder::element(const ElementType& type, const QString& field)
{
    const Result<QString> plain = respelt(field);
    const Result<ParsedElement> parsed = plain ? parseElement(type, *plain, m_radix) : plain.error();
    if (!parsed) {
        return parsed.error();
    }
    if (!parsed->adjustment.isEmpty() && m_rounded.count++ == 0) {
        m_rounded.first = parsed->adjustment;
    }
    return parsed->bytes;
}

Result<ParsedNotation> CellEncoder::item(const Item& old, const QString& field)
{
    if (takesTextLiterally(old)) {
        ParsedNotation literal;
        appendString(literal.bytes, MajorType::TextString, asBytes(field.toUtf8()));
        return literal;
    }
    const Result<QString> plain = respelt(field);
    if (!plain) {
        return plain.error();
    }
    auto parsed = parseOneItem(inKindOf(old, *plain).toStdString());
    if (!parsed) {
        return Problem(codes::wrongValue, Tr::tr("\"%1\" is neither a number nor diagnostic notation: %2"),
                       entryText(field), parsed.error().message);
    }
    if (old.kind() == Kind::Tag && decodeHead(parsed->bytes.data()).major != MajorType::Tag &&
        m_untagged.count++ == 0) {
        m_untagged.first =
            Tr::tr("\"%1\" also replaced the tag %2").arg(entryText(field), QString::number(old.argument()));
    }
    return std::move(*parsed);
}

QString CellEncoder::adjustment() const
{
    QStringList sentences;
    for (const auto& [first, count] : {m_interpreted, m_rounded, m_untagged}) {
        if (count == 1) {
            sentences << first;
        } else if (count > 1) {
            sentences << Tr::tr("%1, and likewise %2")
                             .arg(first, counted(count - 1, Tr::tr("other value"), Tr::tr("other values")));
        }
    }
    return sentences.join(QLatin1String("; "));
}

} // namespace cbor
