#pragma once

#include "model/table/colour_scale.h"

#include <QString>

#include <vector>

namespace cbor {

struct Tick {
    double value;
    QString label;
};

/// At most about `most` round numbers within a finite range, no closer than `finestStep`.
std::vector<Tick> linearTicks(ValueRange range, int most, double finestStep = 0);
/// Round dates and times in UTC, within a finite range of seconds since 1970.
std::vector<Tick> timeTicks(ValueRange range, int most);
/// Powers of ten within a positive range, or linear ticks if it holds fewer than two.
std::vector<Tick> logarithmicTicks(ValueRange range, int most);

} // namespace cbor
