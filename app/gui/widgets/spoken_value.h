#pragma once

class QString;
class QWidget;

namespace cbor {

/// Tells screen readers the current value of a widget that paints its own content, such as the byte at a cursor.
/// The first call for a widget belongs in its constructor.
void setSpokenValue(QWidget& widget, const QString& value);

} // namespace cbor
