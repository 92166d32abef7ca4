#include "tests/codec/references/packed_samples.h"

#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "codec/syntax/notation/writer.h"
#include "tests/support/fixtures.h"
#include "tests/support/notation.h"

namespace cbor::test {

SourcePtr sourceFromNotation(const QString& notation)
{
    return Source::own(fromNotation(notation));
}

ReadOptions readOptionsWith(const QString& dialect, const QString& dictionary)
{
    ReadOptions options;
    if (!dialect.isEmpty() && !options.dialects.enable(dialect)) {
        qFatal("no dialect %s", qPrintable(dialect));
    }
    if (!dictionary.isEmpty()) {
        options.dictionary = *readDictionary(fromNotation(dictionary));
    }
    return options;
}

QString unpackedNotation(const SourcePtr& source, const ReadOptions& options)
{
    const auto bytes = unpacked(source, options);
    return bytes ? notationText(itemFromBytes(*bytes)) : "refused: " + bytes.error().sentence();
}

QString repeatedNotation(const QString& pattern, int count, int first)
{
    QStringList items;
    for (int number = first; number < first + count; ++number) {
        items.append(QString(pattern).replace("%1", QString::number(number)));
    }
    return items.join(", ");
}

QString sharedReference(int index)
{
    if (index < 16) {
        return QString("simple(%1)").arg(index);
    }
    return QString("6(%1)").arg(index % 2 == 0 ? (index - 16) / 2 : -((index - 15) / 2));
}

QString nestedBomb(int levels)
{
    QStringList entries{"0"};
    for (int level = 0; level < levels; ++level) {
        entries.append(QString("[%1, %1]").arg(sharedReference(level)));
    }
    return QString("113([[%1], %2])").arg(entries.join(", "), sharedReference(levels));
}

QString flatBomb(int levels, const QString& seed)
{
    QStringList entries{seed};
    for (int level = 0; level < levels; ++level) {
        entries.append(level < 8 ? QString("%1(%2)").arg(128 + level).arg(sharedReference(level))
                                 : QString("6([%1, %2])").arg(level - 8).arg(sharedReference(level)));
    }
    return QString("113([[%1], %2])").arg(entries.join(", "), sharedReference(levels));
}

} // namespace cbor::test
