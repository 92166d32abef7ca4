#pragma once

#include <QPalette>
#include <QSyntaxHighlighter>

namespace cbor {

enum class Language : std::uint8_t { Notation, Cddl };

/// Highlights a document, which becomes its parent, in colours for that palette. It uses KSyntaxHighlighting with
/// the definitions in resources/syntax where the program was built with it, and otherwise lexerHighlighter().
QSyntaxHighlighter* makeHighlighter(QTextDocument* document, Language language, const QPalette& palette);

/// The same over the codec's own lexers.
QSyntaxHighlighter* lexerHighlighter(QTextDocument* document, Language language, const QPalette& palette);

} // namespace cbor
