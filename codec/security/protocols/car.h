#pragma once

#include "codec/navigation/fields.h"
#include "codec/security/verdicts/judge.h"

/// The CID before each block of a CAR file has the hash of that block.
namespace cbor::security {

/// Checks the blocks that are the last item of a trail, or lie in that item, if the document is framed as a CAR file.
void checkFramedCar(const Trail& trail, const ReadOptions& options, Judge& judge);
/// Checks all blocks, if `fields` divide the string at the end of a trail as a CAR file.
void checkCarInString(const Trail& string, const StringContents& fields, const ReadOptions& options, Judge& judge);

} // namespace cbor::security
