#pragma once

#include "codec/analysis/cddl/modules/namespacing.h"

namespace cbor::cddl {

/// A directive, with all the rules of its module under their new names.
struct Offer {
    Directive directive;
    std::vector<Definition> rules;
};

/// The `own` rules, followed by those that the directives take from their modules (draft-ietf-cbor-cddl-modules 2.5
/// and 2.6). An import leaves out a rule that is defined already, with a warning if that changes what others mean.
std::vector<Definition> selectRules(std::vector<Definition> own, const std::vector<Offer>& offers,
                                    Namespacing& namespacing, Complaints& warnings);

} // namespace cbor::cddl
