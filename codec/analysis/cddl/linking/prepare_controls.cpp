#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/linking/stages.h"
#include "codec/analysis/cddl/text/abnf.h"
#include "codec/analysis/cddl/text/printf_format.h"
#include "codec/analysis/cddl/text/regexp.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <unordered_map>

namespace cbor::cddl {
namespace {

template <class Compiled>
Status keepCompiled(Result<Compiled> compiled, std::shared_ptr<const Compiled>& place)
{
    if (!compiled) {
        return compiled.error();
    }
    place = std::make_shared<const Compiled>(std::move(*compiled));
    return {};
}

Status prepareControl(Node& control, bool pcre, StackLimit stack)
{
    const Node& controller = *control.controller().resolved;
    switch (control.op) {
    case Operator::Regexp:
    case Operator::Abnf:
    case Operator::AbnfBytes:
        if (controller.form != Form::String || !isUtf8(asBytes(controller.bytes))) {
            return Problem(codes::schemaWrongOperand, Tr::tr("%1 needs a literal text on its right"),
                           operatorName(control.op));
        }
        return control.op == Operator::Regexp
                   ? keepCompiled(Regexp::compile(toQString(controller.bytes), pcre), control.regexp)
                   : keepCompiled(Abnf::compile(controller.bytes, stack), control.abnf);
    case Operator::Printf:
        return keepCompiled(PrintfFormat::compile(fixedElementsOf(controller).value_or(std::vector<const Node*>())),
                            control.format);
    case Operator::Join:
        if (std::ranges::any_of(alternativesOf(controller),
                                [](const Node* alternative) { return alternative->resolved->form != Form::Array; })) {
            return Problem(codes::schemaWrongOperand, Tr::tr(".join needs an array of strings on its right"));
        }
        return {};
    default:
        return {};
    }
}

void markFeatures(NodePool& nodes)
{
    std::unordered_multimap<const Node*, Node*> users;
    std::vector<Node*> pending;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = nodes[index];
        for (const Node* part : node.parts) {
            users.emplace(part, &node);
        }
        if (node.key != nullptr) {
            users.emplace(node.key, &node);
        }
        if (node.isControl(Operator::Feature)) {
            pending.push_back(&node);
        }
    }
    while (!pending.empty()) {
        Node* node = pending.back();
        pending.pop_back();
        if (!std::exchange(node->hasFeatures, true)) {
            for (auto [user, end] = users.equal_range(node); user != end; ++user) {
                pending.push_back(user->second);
            }
        }
    }
}

} // namespace

void prepareControls(NodePool& nodes, bool pcre, StackLimit stack, Complaints& complaints)
{
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = nodes[index];
        if (node.form != Form::Control) {
            continue;
        }
        if (const Status status = prepareControl(node, pcre, stack); !status) {
            complaints.push_back({node.where, status.error()});
        }
    }
    markFeatures(nodes);
}

} // namespace cbor::cddl
