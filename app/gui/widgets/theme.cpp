#include "app/gui/widgets/theme.h"

#include "app/gui/widgets/style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QStyle>
#include <QStyleFactory>
#include <QToolTip>

namespace cbor::theme {
namespace {

struct Surfaces {
    QColor window;
    QColor base;
    QColor button;
    QColor text;
    QColor highlight;
};

QPalette paletteOf(const Surfaces& surfaces)
{
    QPalette palette(surfaces.button, surfaces.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, surfaces.text);
        palette.setColor(QPalette::Disabled, role, blend(surfaces.text, surfaces.window, 0.4));
    }
    palette.setColor(QPalette::Base, surfaces.base);
    palette.setColor(QPalette::AlternateBase, blend(surfaces.text, surfaces.base, 0.03));
    palette.setColor(QPalette::ToolTipBase, surfaces.base);
    palette.setColor(QPalette::PlaceholderText, blend(surfaces.text, surfaces.base, 0.55));
    palette.setColor(QPalette::Highlight, surfaces.highlight);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, color(Ink::Number, palette));
    return palette;
}

} // namespace

void apply(Scheme scheme)
{
    static const QString systemStyle = QApplication::style()->name();
    static const QPalette systemPalette = QApplication::palette();
    static bool hasOwnStyle = false;
    // A desktop's own style stays unless a theme is chosen: native styles ignore parts of a palette.
    const bool wantsOwnStyle = scheme != Scheme::System || systemStyle.compare(u"fusion", Qt::CaseInsensitive) == 0;
    if (std::exchange(hasOwnStyle, wantsOwnStyle) != wantsOwnStyle) {
        QApplication::setStyle(wantsOwnStyle ? makeInspectorStyle() : QStyleFactory::create(systemStyle));
    }
    QPalette palette = systemPalette;
    if (scheme == Scheme::Light) {
        palette = paletteOf({0xeff0f1, 0xffffff, 0xf5f6f7, 0x1f2328, 0x2f74c0});
    } else if (scheme == Scheme::Dark) {
        palette = paletteOf({0x2b2e33, 0x1d1f23, 0x363a40, 0xe2e5e9, 0x2d629c});
    }
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

bool isDark(const QPalette& palette)
{
    return palette.color(QPalette::Base).lightness() < 128;
}

QColor color(Ink ink, const QPalette& palette)
{
    const auto pick = [dark = isDark(palette)](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    switch (ink) {
    case Ink::Plain:
        break;
    case Ink::Muted:
        return blend(palette.color(QPalette::Text), palette.color(QPalette::Base), 0.6);
    case Ink::Key:
        return pick(0x1f3f66, 0xb4cfee);
    case Ink::Name:
    case Ink::Meaning:
        return pick(0x0b7075, 0x62c9c8);
    case Ink::Number:
    case Ink::Note:
        return pick(0x1a5fb4, 0x7db3f2);
    case Ink::Text:
        return pick(0x26722f, 0x94ce8c);
    case Ink::ByteString:
        return pick(0x94560a, 0xe0b070);
    case Ink::Keyword:
    case Ink::Reference:
        return pick(0x7a3fb0, 0xc6a0f0);
    case Ink::Tag:
        return pick(0xa8326e, 0xee92bd);
    case Ink::Error:
        return pick(0xc4202c, 0xff8080);
    case Ink::Warning:
        return pick(0xa86400, 0xf0b848);
    case Ink::Unsaved:
        return pick(0xd9480f, 0xff9a52);
    case Ink::Match:
        return pick(0xffd600, 0x9c8400);
    }
    return palette.color(QPalette::Text);
}

QColor blend(const QColor& over, const QColor& under, double strength)
{
    const auto mix = [strength](int top, int bottom) { return qRound((top * strength) + (bottom * (1 - strength))); };
    return {mix(over.red(), under.red()), mix(over.green(), under.green()), mix(over.blue(), under.blue())};
}

QColor tint(Ink ink, double strength, const QPalette& palette)
{
    return blend(color(ink, palette), palette.color(QPalette::Base), strength);
}

Ink inkOf(Kind kind)
{
    switch (kind) {
    case Kind::Unsigned:
    case Kind::Negative:
    case Kind::Float:
        return Ink::Number;
    case Kind::ByteString:
        return Ink::ByteString;
    case Kind::TextString:
        return Ink::Text;
    case Kind::Simple:
        return Ink::Keyword;
    case Kind::Tag:
        return Ink::Tag;
    case Kind::Unresolved:
        return Ink::Reference;
    default:
        return Ink::Muted;
    }
}

Ink inkOf(Severity severity)
{
    if (severity == Severity::Error) {
        return Ink::Error;
    }
    return severity == Severity::Warning ? Ink::Warning : Ink::Note;
}

QFont fixedFont()
{
    return fixedFont(QApplication::font());
}

QFont fixedFont(const QFont& beside)
{
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setStyleHint(QFont::Monospace);
    if (const double size = beside.pointSizeF(); size > 0) {
        font.setPointSizeF(size);
    }
    return font;
}

int rowHeight(const QFontMetrics& metrics)
{
    return metrics.height() + 7;
}

} // namespace cbor::theme
