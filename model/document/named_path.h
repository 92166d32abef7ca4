#pragma once

#include "codec/navigation/trail.h"

#include <QString>

namespace cbor {

/// One step of a path in which names from protocols and schemas stand for numbers: `.payload.exp` for `[2][4]`.
struct NamedStep {
    /// ".payload", "[0]", or "@0x1a" for a key that no path can spell.
    QString text;
    /// How many slots of the trail's route lead to the step's item.
    std::size_t depth = 0;
};

/// The steps to the last item of a trail, given the guide of its first. A name is used only where it leads back to
/// the same item, and text keys stay as they are.
std::vector<NamedStep> namedSteps(const Trail& trail, GuidePtr guide, const ReadOptions& options);

/// The steps as a path that resolvePath() accepts.
QString namedPathText(const std::vector<NamedStep>& steps);

} // namespace cbor
