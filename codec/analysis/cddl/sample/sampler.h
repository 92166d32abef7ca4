#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/grammar/grammar.h"
#include "codec/analysis/cddl/sample/dice.h"
#include "codec/analysis/cddl/sample/heights.h"
#include "codec/analysis/cddl/sample/validity_test.h"

#include <set>

namespace cbor {
class Progress;
}

namespace cbor::cddl {

/// Makes instances of types. A proposal for a control or a container may not match, because of greed, cuts or
/// constraints that work together, and a tag may be invalid. So the sampler has each proposal checked, and tries again.
class Sampler {
public:
    using Sample = std::optional<ByteVector>;

    Sampler(const Grammar& grammar, std::uint64_t seed, ValidityTest isValid, StackLimit stack, Progress& progress);

    /// One encoded item that matches `root` and passes the validity test.
    Sample wholeSample(const Node& root);
    /// After a failure, what the validity test last objected to, unless the failure has another cause.
    [[nodiscard]] const Status& objection() const { return m_objection; }
    /// After a failure, the type or group to blame.
    [[nodiscard]] const Node& culprit(const Node& root) const;

private:
    /// The children of a container that is being made.
    struct Contents {
        bool isMap = false;
        ByteVector bytes;
        std::uint64_t count = 0;
        std::vector<ByteVector> keys;
        std::set<ByteVector> keySet;
    };

    /// Deep levels are taken on trust and checked once as a whole, until that fails for the first time.
    enum class Trust : std::uint8_t { Available, Given, Lost };

    Sample sample(const Node& type);
    Sample sampleByTrial(const Node& type);
    Sample propose(const Node& type);
    Sample proposeMajor(MajorType major, const IntegerSet& arguments);
    Sample proposeSimple(const Node& type);
    Sample sampleTag(const Node& tag);
    Sample proposeTag(const Node& tag, bool isFirst);
    Sample proposeContainer(const Node& container);
    bool appendGroup(const Node& node, Contents& contents);
    bool appendMember(const Node& member, Contents& contents);
    bool appendOrUndo(const Node& group, Contents& contents);

    // sample_controls.cpp
    Sample proposeControl(const Node& control);
    Sample proposeNumber(const Node& type);
    Sample proposeBits(const Node& control);
    std::optional<std::string> proposePayload(const Node& control);
    std::optional<std::string> proposePrintf(const Node& control);

    /// The alternatives that have instances, in the order in which to try them.
    std::vector<const Node*> shuffledAlternatives(const Node& choice);
    /// Whether the sample is large or deep enough, so that only what is required should be added.
    [[nodiscard]] bool isThrifty() const;
    bool step();
    bool accepts(const Node& type, const ByteVector& encoded);
    bool isValid(const ByteVector& encoded, SampleExtent extent);
    /// accepts(), unless the proposal is taken on trust.
    bool passes(const Node& type, const ByteVector& encoded);

    const Grammar& m_grammar;
    ValidityTest m_isValid;
    Status m_objection;
    Heights m_heights;
    Dice m_dice;
    StackLimit m_stack;
    Progress& m_progress;
    std::uint64_t m_steps = 0;
    std::size_t m_depth = 0;
    Trust m_trust = Trust::Available;
    /// Levels that are on a late attempt.
    std::size_t m_retrying = 0;
    /// A level that gets optional entries even so, since the least did not do for an intersection; 0 for none.
    std::size_t m_generousDepth = 0;
    /// Tags around the current item that ask for small numbers and plain byte strings, as chance has failed them.
    std::size_t m_fussyTags = 0;
    /// How far numbers stray, which grows while keys collide.
    std::uint64_t m_variety = 0;
    const Node* m_culprit = nullptr;
};

} // namespace cbor::cddl
