#include "codec/analysis/arrays/input/spreadsheet_values.h"

#include "codec/core/base/wording.h"

#include <QRegularExpression>

#include <array>

namespace cbor {
namespace {

/// No spreadsheet writes a longer number.
constexpr qsizetype longestSpelling = 64;

constexpr std::array<std::pair<QStringView, QStringView>, 5> wordSpellings{
    {{u"true", u"true"}, {u"false", u"false"}, {u"nan", u"NaN"}, {u"inf", u"Infinity"}, {u"-inf", u"-Infinity"}}};

QString withPlainSigns(const QString& field)
{
    QString text = field.trimmed();
    if (text.startsWith(u'−')) {
        text.front() = u'-';
    }
    return text;
}

QRegularExpression numberPattern(const char* decimalMark, const char* groupMark)
{
    // Groups are also set off by spaces of several widths, and in Switzerland by apostrophes.
    return QRegularExpression(QStringLiteral(R"(\A([+-]?)(\d*|[1-9]\d{0,2}([%2 \x{a0}\x{2009}\x{202f}'\x{2019}])\d{3})"
                                             R"((?:\3\d{3})*)(?:[%1](\d+))?((?<=\d)[eE][+-]?\d+)?(?<=\d)\z)")
                                  .arg(QLatin1String(decimalMark), QLatin1String(groupMark)));
}

/// The number that a text is under one decimal mark, without groups and with a point.
std::optional<QString> readingUnder(DecimalMark mark, const QString& text)
{
    static const QRegularExpression withPoint = numberPattern(".", ",");
    static const QRegularExpression withComma = numberPattern(",", ".");
    const QRegularExpressionMatch match = (mark == DecimalMark::Comma ? withComma : withPoint).match(text);
    if (!match.hasMatch()) {
        return std::nullopt;
    }
    const QString fraction = match.captured(4);
    return match.captured(1) + match.captured(2).remove(match.captured(3)) +
           (fraction.isEmpty() ? fraction : u'.' + fraction) + match.captured(5);
}

bool hasComma(const QString& field)
{
    return field.contains(u',');
}

/// Spares the usual number the patterns.
bool mayNeedRespelling(const QString& text, DecimalMark mark)
{
    const auto isUsual = [mark](QChar each) {
        return each.isLetterOrNumber() || each == u'-' || each == u'+' || (each == u'.' && mark != DecimalMark::Comma);
    };
    return text.size() <= longestSpelling && !std::ranges::all_of(text, isUsual);
}

} // namespace

DecimalMark decimalMarkOf(const std::vector<QStringList>& rows)
{
    if (std::ranges::none_of(rows, [](const QStringList& row) { return std::ranges::any_of(row, hasComma); })) {
        return DecimalMark::Unknown;
    }
    bool points = false;
    bool commas = false;
    for (const QStringList& row : rows) {
        for (const QString& field : row) {
            if (const QString text = withPlainSigns(field); mayNeedRespelling(text, DecimalMark::Comma)) {
                const bool fitsPoint = readingUnder(DecimalMark::Point, text).has_value();
                const bool fitsComma = readingUnder(DecimalMark::Comma, text).has_value();
                points = points || (fitsPoint && !fitsComma);
                commas = commas || (fitsComma && !fitsPoint);
            }
        }
    }
    if (points == commas) {
        return DecimalMark::Unknown;
    }
    return points ? DecimalMark::Point : DecimalMark::Comma;
}

Result<PlainValue> plainValue(const QString& field, DecimalMark mark)
{
    const QString text = withPlainSigns(field);
    for (const auto& [spelling, word] : wordSpellings) {
        if (text.compare(spelling, Qt::CaseInsensitive) == 0) {
            return PlainValue{word.toString()};
        }
    }
    if (!mayNeedRespelling(text, mark)) {
        return PlainValue{text};
    }
    const std::optional<QString> number = readingUnder(mark, text);
    if (!hasComma(text) || (number && (mark == DecimalMark::Point || mark == DecimalMark::Comma))) {
        const bool hasMarks = hasComma(text) || (mark == DecimalMark::Comma && text.contains(u'.'));
        return PlainValue{number.value_or(text), number && hasMarks};
    }
    const auto isOfNumbers = [](QChar each) {
        return each.isDigit() || each.isSpace() || QStringView(u"+-.,eE").contains(each);
    };
    if (!std::ranges::all_of(text, isOfNumbers)) {
        return PlainValue{text};
    }
    return Problem(
        codes::wrongValue,
        Tr::tr("the meaning of the comma in \"%1\" is not certain; write numbers like 1234.5, with tabs between "
               "cells"),
        printable(text));
}

} // namespace cbor
