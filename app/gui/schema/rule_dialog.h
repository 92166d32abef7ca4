#pragma once

#include "codec/analysis/cddl/rule_ranking.h"

class QWidget;

namespace cbor {

/// Has the user pick one of the `rules` for the item at `path`, from a list that typing filters. `current` is the rule
/// that the item has been given before, if any. The result is empty to take that away, and nothing after cancelling.
std::optional<QString> chooseRule(QWidget* parent, const QString& path, const std::vector<cddl::RankedRule>& rules,
                                  const QString& current);

} // namespace cbor
