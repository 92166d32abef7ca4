#include "codec/core/base/wording.h"

#include "codec/core/base/utf8.h"

#include <array>

namespace cbor {

QString groupedNumber(std::uint64_t number)
{
    QString digits = QString::number(number);
    for (qsizetype at = digits.size() - 3; at > 0; at -= 3) {
        digits.insert(at, u',');
    }
    return digits;
}

QString counted(std::uint64_t number, const QString& one, const QString& many)
{
    return groupedNumber(number) + u' ' + (number == 1 ? one : many);
}

QString byteCount(std::uint64_t bytes)
{
    return counted(bytes, Tr::tr("byte"), Tr::tr("bytes"));
}

QString roundedSize(std::uint64_t bytes)
{
    if (bytes < 100'000) {
        return byteCount(bytes);
    }
    constexpr std::array units{"kB", "MB", "GB", "TB", "PB", "EB"};
    double size = static_cast<double>(bytes) / 1000;
    std::size_t unit = 0;
    for (; size >= 999.95; ++unit) {
        size /= 1000;
    }
    return QString::number(size, 'f', 1) + u' ' + QLatin1String(units.at(unit));
}

QString hexOffset(Offset offset, int minimumDigits)
{
    return QStringLiteral("0x") + QString::number(offset, 16).rightJustified(minimumDigits, u'0');
}

QString printable(std::string_view utf8)
{
    const auto hexDigits = [](unsigned value, int digits) {
        return QByteArray::number(value, 16).rightJustified(digits, '0').toStdString();
    };
    std::string shown;
    while (!utf8.empty()) {
        const auto character = decodeUtf8(asBytes(utf8));
        const std::size_t size = character ? character->size : 1;
        if (!character) {
            shown += "\\x" + hexDigits(static_cast<Byte>(utf8[0]), 2);
        } else if (!isUnprintable(character->value)) {
            shown += utf8.substr(0, size);
        } else if (const auto named = std::string_view("\n\r\t").find(utf8[0]); named != std::string_view::npos) {
            shown += {'\\', std::string_view("nrt")[named]};
        } else {
            shown += "\\u" + hexDigits(character->value, 4);
        }
        utf8.remove_prefix(size);
    }
    return toQString(shown);
}

QString printable(const QString& text)
{
    return printable(asText(asBytes(text.toUtf8())));
}

} // namespace cbor
