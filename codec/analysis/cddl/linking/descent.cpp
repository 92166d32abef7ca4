#include "codec/analysis/cddl/linking/descent.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

bool Descent::enter(const Node& node)
{
    if (m_names > limits::nesting || m_stack.reached()) {
        m_complaints.push_back(
            {m_path.front()->where, Problem(codes::tooDeep, Tr::tr("this leads through more than %1 rules in a row"),
                                            groupedNumber(limits::nesting))});
        return false;
    }
    if (m_onPath.insert(&node).second) {
        m_path.push_back(&node);
        m_names += node.rule == &node ? 1 : 0;
        return true;
    }
    constexpr qsizetype mostNames = 8;
    QStringList cycle;
    for (auto step = std::ranges::find(m_path, &node); step != m_path.end(); ++step) {
        const QString& name = (*step)->rule->name;
        if (cycle.isEmpty() || cycle.last() != name) {
            cycle << name;
        }
    }
    if (cycle.size() > mostNames) {
        cycle = cycle.first(mostNames) << QStringLiteral("...");
    }
    cycle << cycle.first();
    m_complaints.push_back(
        {node.rule->where,
         Problem(codes::schemaEndlessRule, Tr::tr("left recursion: %1 uses itself before it matches anything (%2)"),
                 cycle.first(), cycle.join(u" -> "))});
    return false;
}

void Descent::leave()
{
    m_names -= m_path.back()->rule == m_path.back() ? 1 : 0;
    m_onPath.erase(m_path.back());
    m_path.pop_back();
}

} // namespace cbor::cddl
