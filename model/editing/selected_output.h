#pragma once

#include "codec/tasks/convert/output_form.h"
#include "model/document/selection.h"

namespace cbor {

/// What a copy or an export writes: one item, or several members of a container. A job can own it.
class SelectedOutput {
public:
    /// How several members are written in notation. In all other forms they stand in a container.
    enum class Brackets : std::uint8_t {
        /// `1, 2` and `"a": 1, "b": 2`, which can be pasted as members.
        Without,
        With,
    };

    /// `asStored` leaves references unresolved.
    SelectedOutput(const Selection& selection, bool asStored, Brackets brackets);

    /// The selected item, or the container of the selected members.
    [[nodiscard]] const Trail& trail() const { return m_trail; }
    [[nodiscard]] const Item& item() const { return m_item; }

    /// As writeOutput(). The guide in `style` is that of item(). Members stand in a container of the kind that they
    /// come from.
    OutputReport write(OutputForm form, OutputStyle style, Sink& sink, Progress& progress) const;

private:
    Trail m_trail;
    Item m_item;
    std::optional<MemberSet> m_members;
    Brackets m_brackets;
};

} // namespace cbor
