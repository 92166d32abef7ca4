#pragma once

#include "codec/core/findings/findings.h"
#include "codec/core/item/item.h"

#include <QColor>
#include <QFontMetrics>
#include <QPalette>

/// Colours and fonts. Ask for a colour when painting, with the widget's palette: the theme can change at any time.
namespace cbor::theme {

enum class Scheme : std::uint8_t { System, Light, Dark };

/// Sets the application's style and palette.
void apply(Scheme scheme);
bool isDark(const QPalette& palette);

/// What a piece of text, or a tint behind it, stands for.
enum class Ink : std::uint8_t {
    Plain,
    Muted,
    Key,
    Name,
    Number,
    Text,
    ByteString,
    Keyword,
    Tag,
    Meaning,
    Reference,
    Error,
    Warning,
    Note,
    /// Bytes and rows that are not saved yet.
    Unsaved,
    /// What Find has found.
    Match,
};

QColor color(Ink ink, const QPalette& palette);
/// The ink's colour thinned to `strength` (0 to 1) over the palette's base, for backgrounds.
QColor tint(Ink ink, double strength, const QPalette& palette);
QColor blend(const QColor& over, const QColor& under, double strength);
Ink inkOf(Kind kind);
Ink inkOf(Severity severity);

/// The font of fixed width, in the size of the desktop's font or of the font that stands `beside` it.
QFont fixedFont();
QFont fixedFont(const QFont& beside);
/// In the tree and in lists.
int rowHeight(const QFontMetrics& metrics);

} // namespace cbor::theme
