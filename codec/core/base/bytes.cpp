#include "codec/core/base/bytes.h"

namespace cbor {

QString toQString(std::string_view utf8)
{
    constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";
    QString text;
    for (; utf8.starts_with(byteOrderMark); utf8.remove_prefix(byteOrderMark.size())) {
        text += QChar(QChar::ByteOrderMark);
    }
    return text + QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

void append(ByteVector& out, Bytes bytes)
{
    out.insert(out.end(), bytes.begin(), bytes.end());
}

} // namespace cbor
