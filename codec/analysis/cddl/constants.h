#pragma once

#include "codec/analysis/cddl/schema.h"
#include "codec/syntax/notation/parse/named_constants.h"

namespace cbor::cddl {

/// The values that a schema gives to `e'name'`: those of rules such as `alg = 1`, and else those of enumerations such
/// as `&(alg: 1)`, if all of that name agree. Null for a null schema.
std::shared_ptr<const NamedConstants> constantsOfSchema(SchemaPtr schema);

/// Whether there is anything to hold a document against. There is not if the schema is only SID files, or if the
/// document `usesConstants` and the root is one of those constants just because it comes first.
bool describesData(const Schema& schema, const QString& rule, bool usesConstants);

} // namespace cbor::cddl
