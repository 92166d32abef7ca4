#pragma once

#include "codec/core/base/bytes.h"

#include <QCoreApplication>
#include <QString>

/// Pieces that messages are made of. Put file content into a message with one multi-argument arg() call: a chain of
/// calls would substitute a `%1` within the content.
namespace cbor {

/// `Tr::tr("text")` translates. All texts share this one context, so that lupdate files each where it is looked up,
/// whichever class it stands in. The context is the struct's name, since lupdate falls back on that where it loses
/// track of the namespace.
struct Tr {
    Q_DECLARE_TR_FUNCTIONS(Tr)
};

/// "1,234,567"
QString groupedNumber(std::uint64_t number);
/// "1 item", "1,234 items". The nouns come translated.
QString counted(std::uint64_t number, const QString& one, const QString& many);
/// "155 bytes"
QString byteCount(std::uint64_t bytes);
/// "155 bytes", "1.2 MB"
QString roundedSize(std::uint64_t bytes);
/// "0x001a"
QString hexOffset(Offset offset, int minimumDigits = 4);

/// Text from a file made safe for one line of a terminal or a label: control, bidirectional and invisible characters
/// become escapes such as `\n` and `\u202e`, and bytes that are not UTF-8 become `\xc3`.
QString printable(std::string_view utf8);
QString printable(const QString& text);

} // namespace cbor
