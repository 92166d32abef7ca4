#pragma once

#include "app/gui/widgets/theme.h"
#include "codec/security/verdicts/verdict.h"

#include <QIcon>

namespace cbor {

theme::Ink verdictInk(security::Verdict verdict);
/// Each verdict has a shape of its own, so colour is never needed to tell them apart. Only `verified` has a tick.
QIcon verdictIcon(security::Verdict verdict);

} // namespace cbor
