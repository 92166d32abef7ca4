#pragma once

#include "codec/core/base/result.h"

#include <QWidget>

#include <functional>

namespace cbor {

/// Acts on what the user has typed, or says why not; then the editor stays open.
using TextHandler = std::function<Status(const QString&)>;

/// Has notation edited in a window of its own, all of it selected at first. True once `apply` has accepted it.
bool editInDialog(QWidget* parent, const QString& title, const QString& text, const QString& hint,
                  const TextHandler& apply);

} // namespace cbor
