#include "model/document/named_path.h"

#include "codec/syntax/path/path.h"

namespace cbor {
namespace {

/// Trying a name asks each sibling for its own, and that happens at every move of the selection.
constexpr std::uint64_t siblingsAskedForNames = 1000;

bool leadsToSlot(const QString& step, const Item& parent, const GuidePtr& guide, std::uint64_t slot,
                 const ReadOptions& options)
{
    const auto found = resolvePath(parent, step, options, guide);
    return found && found->size() == 2 && found->back().slot == slot;
}

} // namespace

std::vector<NamedStep> namedSteps(const Trail& trail, GuidePtr guide, const ReadOptions& options)
{
    std::vector<NamedStep> steps;
    std::uint64_t budget = siblingsAskedForNames;
    for (std::size_t depth = 1; depth < trail.size(); ++depth) {
        const Item& parent = trail[depth - 1].item;
        const Item& item = trail[depth].item;
        const std::uint64_t slot = trail[depth].slot;
        const GuidePtr parentGuide = std::exchange(guide, childGuide(guide, parent, slot, item));
        QString text = pathText({trail[depth - 1], trail[depth]});
        const QString name = guide && !text.startsWith(u'.') ? guide->label().name : QString();
        if (!name.isEmpty() && parent.isContainer() && parent.count() <= budget) {
            budget -= parent.count();
            text = leadsToSlot(u'.' + name, parent, parentGuide, slot, options) ? u'.' + name : text;
        }
        // Tags and embedded CBOR have no step of their own.
        if (text != u".") {
            steps.push_back({text, depth});
        }
        if (parent.kind() == Kind::Map && slot % 2 == 0) {
            break;
        }
    }
    return steps;
}

QString namedPathText(const std::vector<NamedStep>& steps)
{
    QString path;
    for (const NamedStep& step : steps) {
        if (step.text.startsWith(u'@')) {
            path.clear();
        }
        path += step.text;
    }
    return path.isEmpty() ? QStringLiteral(".") : path;
}

} // namespace cbor
