#pragma once

#include "codec/analysis/cddl/schema_guide.h"
#include "codec/core/base/progress.h"
#include "codec/core/findings/findings.h"
#include "codec/navigation/trail.h"

#include <map>

namespace cbor::cddl {

/// The rules that the user has chosen for parts of a document.
using PartRules = std::map<Route, QString>;

/// A schema as it is applied to a document: a root for all of it, and other rules for some parts. A part's rule works
/// as in part_schema.h, and takes the place of what the root, or a part further out, says about that part.
class AppliedRules {
public:
    /// An empty `root` is the default one. Rules that cannot be a root are left out of `parts`.
    AppliedRules(SchemaPtr schema, QString root, PartRules parts);

    [[nodiscard]] GuidePtr guide(const Item& top, const MatchOptions& options) const;
    /// The part of the schema for the last item of a trail from the top.
    [[nodiscard]] std::optional<RuleMatch> matchedRule(const Trail& trail, const MatchOptions& options) const;
    /// The mismatches of the whole and of each part, with routes from the top. `root` must be able to be one.
    [[nodiscard]] Findings validate(const Item& top, const MatchOptions& options, Progress& progress) const;

private:
    SchemaPtr m_schema;
    QString m_root;
    PartRules m_parts;
};

} // namespace cbor::cddl
