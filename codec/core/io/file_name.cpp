#include "codec/core/io/file_name.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <QDir>

namespace cbor {
namespace {

constexpr char16_t rawByteBase = 0xdc00;

} // namespace

QString pathFromBytes(std::string_view bytes)
{
    QString path;
    while (!bytes.empty()) {
        const auto character = decodeUtf8(asBytes(bytes));
        if (character) {
            path += QStringView(QChar::fromUcs4(character->value));
        } else {
            path += QChar(rawByteBase + static_cast<Byte>(bytes.front()));
        }
        bytes.remove_prefix(character ? character->size : 1);
    }
    return path;
}

std::string bytesOfPath(const QString& path)
{
    std::string bytes;
    for (qsizetype at = 0; at < path.size(); ++at) {
        if (path[at].isHighSurrogate() && at + 1 < path.size() && path[at + 1].isLowSurrogate()) {
            appendUtf8(bytes, QChar::surrogateToUcs4(path[at], path[at + 1]));
            ++at;
        } else if (path[at].isLowSurrogate()) {
            bytes += static_cast<char>(path[at].unicode() - rawByteBase);
        } else {
            appendUtf8(bytes, path[at].unicode());
        }
    }
    return bytes;
}

QString printablePath(const QString& path)
{
    return printable(std::string_view(bytesOfPath(path)));
}

QString printableFileName(const QString& path)
{
    return printablePath(QDir::fromNativeSeparators(path).section(u'/', -1));
}

} // namespace cbor
