#include "codec/analysis/cddl/generate.h"

#include "codec/analysis/cddl/explain/describe.h"
#include "codec/analysis/cddl/sample/sampler.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

Result<ByteVector> generate(const Schema& schema, const QString& rule, std::uint64_t seed, const ValidityTest& isValid,
                            Progress& progress)
{
    const auto root = schema.root(rule);
    if (!root) {
        return root.error();
    }
    Sampler::Sample sample;
    const Node* culprit = nullptr;
    Status objection;
    runOnLargeStack([&](StackLimit stack) {
        Sampler sampler(schema.grammar(), seed, isValid, stack, progress);
        sample = sampler.wholeSample(**root);
        objection = sampler.objection();
        culprit = &sampler.culprit(**root);
    });
    if (sample) {
        return std::move(*sample);
    }
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    const Node& blamed = culprit->where.file == Location::builtIn ? **root : *culprit;
    const Problem problem(codes::schemaUnsatisfied, Tr::tr("could not satisfy the rule %1 (%2)"), blamed.rule->name,
                          describeLine(blamed.where, schema.grammar().fileNames));
    return objection ? problem : problem.within(Tr::tr("%2 with valid CBOR: %1"), objection.error().sentence());
}

} // namespace cbor::cddl
