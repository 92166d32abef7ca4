#pragma once

#include "app/gui/widgets/theme.h"

#include <QPalette>
#include <QSyntaxHighlighter>

#include <optional>

namespace cbor {

enum class Language : std::uint8_t { Notation, Cddl };

/// Highlights a document, which owns the highlighter, in the tree's colours for that palette. It uses
/// KSyntaxHighlighting with the definitions in resources/syntax where the program was built with it, and otherwise
/// lexerHighlighter().
QSyntaxHighlighter* makeHighlighter(QTextDocument* document, Language language, const QPalette& palette);

/// Highlights as makeHighlighter() does, but always by the codec's own lexers.
QSyntaxHighlighter* lexerHighlighter(QTextDocument* document, Language language, const QPalette& palette);

/// The ink for an `itemData` of the definitions in resources/syntax; nothing for any other name.
std::optional<theme::Ink> inkOfSyntaxStyle(const QString& name);

} // namespace cbor
