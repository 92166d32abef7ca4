#pragma once

#include "codec/analysis/arrays/table/table.h"
#include "model/table/colour_scale.h"

namespace cbor {

/// The finite values of some cells, spread over a view, from which a colour range is chosen without a whole pass.
class ValueSample {
public:
    ValueSample() = default;
    /// Takes all cells of a small view. The same view always gives the same sample.
    ValueSample(const Table& table, const ArrayView& view);

    /// From the lowest to the highest value; of the positive ones for a logarithmic scale.
    [[nodiscard]] ValueRange fullRange(bool positiveOnly) const;
    /// Leaves out the rarest values at either end, and groups that lie far from all others, as masked pixels do.
    [[nodiscard]] ValueRange robustRange(bool positiveOnly) const;

private:
    /// On a logarithmic scale, keeps the lowest colour for zero, apart from the least positive value.
    [[nodiscard]] ValueRange withRoomForZero(ValueRange range, bool positiveOnly) const;

    /// Ascending.
    std::vector<double> m_values;
};

} // namespace cbor
