#pragma once

#include "codec/core/item/item.h"

#include <QString>
#include <QStringList>

namespace cbor::test {

/// Bytes from hex digits; spaces are ignored.
ByteVector fromHex(const QString& hex);
/// Lower-case hex digits without spaces.
QString toHex(Bytes bytes);
/// `hex` without its spaces, to compare with toHex().
QString plainHex(QString hex);

/// The top item of some bytes, as stored. It keeps the bytes alive.
Item itemFromBytes(ByteVector bytes);
Item itemFromHex(const QString& hex);

/// Notation of Packed CBOR in which each entry holds the one before twice: 2^levels leaves.
QString doublingNotation(const QString& leaf, int levels);

/// These abort the test program if the file cannot be read or written.
ByteVector readFile(const QString& path);
void writeFile(const QString& path, Bytes bytes);

/// A path below the project's top folder.
QString sourcePath(const QString& relative);

/// A path below the public corpus, which the environment variable CBOR_CORPUS names.
QString corpusPath(const QString& relative);
bool haveCorpus();
/// The files in and below a corpus folder that match a wildcard, sorted.
QStringList corpusFiles(const QString& folder, const QString& wildcard);

} // namespace cbor::test

#define SKIP_WITHOUT_CORPUS()                                                                                          \
    if (!::cbor::test::haveCorpus())                                                                                   \
    QSKIP("CBOR_CORPUS is not set")
