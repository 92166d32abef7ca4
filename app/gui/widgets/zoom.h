#pragma once

#include <functional>

class QAbstractScrollArea;
class QWidget;

/// The size of the text in the views that show data. All views share one size, which is kept in the settings.
namespace cbor::zoom {

/// The size as a percentage of the desktop's.
int percent();
/// Goes so many sizes up, or down if `steps` is negative, as far as there are sizes.
void step(int steps);
void reset();

/// Gives a view's font the size, now and after each change, and lets Ctrl+wheel over the view change the size.
/// `refit` is called after each later change, for measures that the view has taken from its font.
void follow(QAbstractScrollArea& view, std::function<void()> refit = {});

/// Gives a window without a View menu the keys that the menu has for zooming.
void addKeys(QWidget& window);

} // namespace cbor::zoom
