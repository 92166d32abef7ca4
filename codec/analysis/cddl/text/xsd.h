#pragma once

#include "codec/core/base/result.h"

namespace cbor::cddl {

/// The PCRE pattern, without anchors, for a regular expression of XML Schema Part 2, appendix F.
Result<QString> xsdToPcre(const QString& pattern);

} // namespace cbor::cddl
