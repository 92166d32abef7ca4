#pragma once

#include "codec/analysis/cddl/syntax/token_stream.h"
#include "codec/core/base/result.h"

namespace cbor::cddl {

/// `;# import a, b from module as prefix`, or the same with `include` (draft-ietf-cbor-cddl-modules).
struct Directive {
    bool isImport = false;
    /// The names before `from`, which may be `*`; empty without that clause.
    QStringList names;
    /// Has no slash, so it leads out of no folder.
    QString module;
    /// With its dot; empty without `as`.
    QString prefix;
    Location where;
};

/// Whether a comment that is alone on its line starts as a directive does.
bool isDirective(const Word& comment);
Result<Directive> parseDirective(const Word& comment);

} // namespace cbor::cddl
