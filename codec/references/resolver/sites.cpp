#include "codec/references/resolver/sites.h"

#include "codec/references/packed/heads.h"
#include "codec/references/resolver/link_memo.h"

#include <set>

namespace cbor::references {

bool forEachSite(Evaluator& evaluator, const EnvironmentPtr& root, const Progress& progress,
                 const std::function<bool(const StoredPlace&, const Link&)>& visit)
{
    struct Region {
        /// Its environment, and the last site in it.
        StoredPlace site;
        Offset end;
    };
    const Source& source = *root->source;
    std::vector<Region> regions{{{root}, std::numeric_limits<Offset>::max()}};
    LinkMemo links(evaluator);
    // References that stand for a whole table are read in the environment around their set-up.
    std::set<Offset> borrowedTables;
    for (Heads heads(source, source.range()); !heads.atEnd() && !progress.cancelled(); heads.advance()) {
        while (regions.back().end <= heads.offset()) {
            regions.pop_back();
        }
        if (!borrowedTables.empty() && borrowedTables.erase(heads.offset()) > 0) {
            const StoredPlace table{regions.back().site.environment->parent, heads.offset()};
            regions.push_back({table, table.range().end});
        }
        StoredPlace& site = regions.back().site;
        if (heads.head().major < MajorType::Tag || !mayRefer(*site.environment, heads.head())) {
            continue;
        }
        site.offset = heads.offset();
        const Link& link = links.linkAt(site.environment, site.offset, heads.head());
        if (!visit(site, link)) {
            return false;
        }
        if (const EnvironmentPtr inner = openedEnvironment(site, link)) {
            regions.push_back({{inner}, inner->opener->end});
            if (link.hop.kind != HopKind::SetUp) {
                continue;
            }
            for (const Item& table : link.hop.site.content().written().children()) {
                if (table.offset() != link.target.offset && table.kind() != Kind::Array) {
                    borrowedTables.insert(table.offset());
                }
            }
        }
    }
    return !progress.cancelled();
}

EnvironmentPtr openedEnvironment(const StoredPlace& site, const Link& link)
{
    const EnvironmentPtr& environment = link.target.environment;
    const bool opens = link.type == Link::Type::Forward && !link.hop.borrows() &&
                       environment->parent == site.environment && environment->opener &&
                       environment->opener->begin == site.offset;
    return opens ? environment : nullptr;
}

} // namespace cbor::references
