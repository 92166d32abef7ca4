#pragma once

#include <QString>

namespace cbor {

/// Qt guesses whether a tool tip is HTML. This makes one that shows `text` exactly as it is.
inline QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? text : QStringLiteral("<p style='white-space:pre-wrap'>%1</p>").arg(text.toHtmlEscaped());
}

} // namespace cbor
