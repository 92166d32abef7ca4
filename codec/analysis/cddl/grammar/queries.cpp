#include "codec/analysis/cddl/grammar/queries.h"

#include "codec/core/base/wording.h"

#include <unordered_set>

namespace cbor::cddl {
namespace {

/// The nodes below `root` that `opens` refuses, in order and each once.
template <class Opens>
std::vector<const Node*> leavesOf(const Node& root, const Opens& opens)
{
    std::vector<const Node*> leaves;
    std::unordered_set<const Node*> seen;
    std::vector<const Node*> pending{&root};
    while (!pending.empty()) {
        const Node* node = pending.back();
        pending.pop_back();
        if (!seen.insert(node).second) {
            continue;
        }
        if (opens(*node)) {
            pending.insert(pending.end(), node->parts.rbegin(), node->parts.rend());
        } else {
            leaves.push_back(node);
        }
    }
    return leaves;
}

} // namespace

std::vector<const Node*> membersOf(const Node& group)
{
    return leavesOf(group, [](const Node& node) { return node.form != Form::Member || node.resolved != &node; });
}

std::vector<const Node*> alternativesOf(const Node& type)
{
    return leavesOf(type, [](const Node& node) {
        if (node.form != Form::Named || node.origin == Origin::Enumerator) {
            return node.form == Form::Choice;
        }
        const Node* inner = &node;
        while (inner->form == Form::Named && inner->origin != Origin::Enumerator) {
            inner = &inner->part();
        }
        return inner->form == Form::Choice;
    });
}

std::optional<std::vector<const Node*>> fixedElementsOf(const Node& type)
{
    if (type.resolved->form != Form::Array || !type.resolved->flat) {
        return std::nullopt;
    }
    std::vector<const Node*> elements;
    for (const FlatEntry& entry : *type.resolved->flat) {
        if (entry.min != 1 || entry.max != 1) {
            return std::nullopt;
        }
        elements.push_back(entry.value);
    }
    return elements;
}

IntegerSet::Interval integerBoundsOf(const Node& type)
{
    if (type.form == Form::Number) {
        return {type.number.integer, type.number.integer};
    }
    return {type.part(0).resolved->number.integer, type.part(1).resolved->number.integer - (type.exclusive ? 1 : 0)};
}

QString keyName(const Node& member)
{
    const Node* key = member.key;
    if (key == nullptr) {
        return {};
    }
    if (key->resolved->form == Form::String && key->resolved->major == MajorType::TextString) {
        return printable(key->resolved->bytes);
    }
    while (key->form == Form::Choice && key->parts.size() == 1) {
        key = &key->part();
    }
    const bool isConstant = key->isLiteral() || key->integers.isSingle();
    return key->form == Form::Named && key->origin != Origin::Prelude && isConstant ? key->name : QString();
}

} // namespace cbor::cddl
