#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/item/item.h"

#include <QString>

namespace cbor::test {

/// The bytes of any number of items in diagnostic notation. Aborts the test program if that does not parse.
ByteVector fromNotation(const QString& notation, const Dialects& dialects = {});
/// The top item of those bytes, as stored.
Item itemFromNotation(const QString& notation, const Dialects& dialects = {});

} // namespace cbor::test
