#pragma once

#include "codec/core/base/progress.h"
#include "codec/navigation/cursor.h"

namespace cbor::security {

/// Visits every array and map from the last item of a trail on, outer ones first: through tags, references, layouts,
/// and every string that holds CBOR or is well-formed as that. `guide` is that of the trail's last item.
/// `visitFields` gets each string that a layout divides, before the containers in its fields are visited.
/// Fails if it is cancelled, or if references make the work far larger than the document.
Status forEachContainer(const Trail& start, const GuidePtr& guide, const ReadOptions& options, Progress& progress,
                        const std::function<void(const Trail&)>& visit,
                        const std::function<void(const Trail&, const StringContents&)>& visitFields = {});

} // namespace cbor::security
