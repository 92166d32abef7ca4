#pragma once

#include <QString>

#include <string>
#include <string_view>

/// A file's name is any bytes, but a path is a QString here. Each byte that is not UTF-8 stands in a path as one of the
/// lone surrogates U+DC80 to U+DCFF. Qt's file classes lose those, so a user's path goes only to this folder's
/// functions.
namespace cbor {

/// The path that stands for standard input.
inline constexpr QStringView standardInputName = u"-";

QString pathFromBytes(std::string_view bytes);
std::string bytesOfPath(const QString& path);

/// As printable(), with `\xe9` for a byte that is not UTF-8.
QString printablePath(const QString& path);
/// The same for the last part of a path.
QString printableFileName(const QString& path);

} // namespace cbor
