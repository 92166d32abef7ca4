#pragma once

#include "codec/core/base/limits.h"
#include "codec/navigation/fields.h"

namespace cbor {

/// Bounds a pass over a document whose references could make it endless. The pass may take some steps for each stored
/// item, and limits::referencedRows more.
class WorkBudget {
public:
    explicit WorkBudget(std::uint64_t stepsPerItem = 1) : m_stepsPerItem(stepsPerItem) {}

    /// Allows for the items of a source that the pass is about to read.
    void allowFor(const Source& source) { m_left += m_stepsPerItem * source.index().itemCount; }
    /// Counts one step.
    void spend() { m_left -= m_left > 0 ? 1 : 0; }
    [[nodiscard]] bool isSpent() const { return m_left == 0; }
    /// Keeps the top of some embedded CBOR for the rest of the pass, so that no Reference::memoKey comes twice.
    void keep(const Item& top) { m_keptTops.push_back(top); }

private:
    std::uint64_t m_stepsPerItem;
    std::uint64_t m_left = limits::referencedRows;
    std::vector<Item> m_keptTops;
};

/// Which byte strings a Cursor takes to hold CBOR.
enum class Unwrapping : std::uint8_t {
    /// Those that their guide says do, as the tree shows them.
    AsGuided,
    /// Also any other whose bytes are well-formed CBOR, as a user's path expects.
    WhereWellFormed,
};

/// The one way to step through a document: into children, tags, references, embedded CBOR and the fields of layouts.
///
/// A cursor is a trail that grows and shrinks at its end. It makes guides only when one is asked for, and keeps those
/// of the enclosing steps, so a pass pays for meanings only on the way to a string. References need no step of their
/// own, since an Item resolves them, but the cursor counts the work that they add. For one thread at a time.
class Cursor {
public:
    /// `guide` is that of the last item of `start`; the steps before that item have none here. `options` and `budget`
    /// must outlive the cursor.
    Cursor(Trail start, GuidePtr guide, const ReadOptions& options, WorkBudget* budget = nullptr);

    [[nodiscard]] const Trail& trail() const { return m_trail; }
    /// Changes with every step; copy the item to keep it.
    [[nodiscard]] const Item& item() const { return m_trail.back().item; }
    /// The guide of item(), which may be null.
    const GuidePtr& guide();
    /// The label of item(), until the next step.
    const Label& label();
    /// What item() holds, if it is a string that opens in place.
    StringContents contents();

    /// Steps to a child of item() that the caller has at hand.
    void enter(Step child);
    /// The same, for a caller that has the child's guide too.
    void enter(Step child, GuidePtr guide);
    /// Steps to any slot of item(), whatever its guide says. False if there is none.
    bool enterSlot(std::uint64_t slot);
    void leave();

    /// Steps through one tag, or into the CBOR that takes the place of a string. False if item() is neither.
    bool unwrap(Unwrapping which = Unwrapping::AsGuided);
    /// Unwraps up to the item that a path or a query goes on from.
    void unwrapAll(Unwrapping which);
    /// Steps through tags only.
    void skipTags();

    /// Opens one step of contents(), and lets the budget allow for the items there.
    Step open(const StringContents& contents, std::size_t position);
    /// To be called for each child of item() that a pass looks at. Only those that references add cost anything.
    void countChild()
    {
        if (m_budget != nullptr && (!item().isPlain() || isWithinReference())) {
            m_budget->spend();
        }
    }
    /// Whether item(), or an item that the cursor went through, is written elsewhere.
    [[nodiscard]] bool isWithinReference() const { return !m_notes.empty() && m_notes.back().withinReference; }

private:
    /// What is known about one step of the trail.
    struct StepNotes {
        /// Nothing while the guide has not been made.
        std::optional<GuidePtr> guide;
        bool withinReference = false;
    };

    Trail m_trail;
    /// For the steps from the last one of the start on.
    std::vector<StepNotes> m_notes;
    std::optional<Label> m_label;
    const ReadOptions* m_options;
    WorkBudget* m_budget;
};

/// Whether an item was reached through a reference whose value is written at another place.
bool isWrittenElsewhere(const Item& item);

} // namespace cbor
