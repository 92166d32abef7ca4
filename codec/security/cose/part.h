#pragma once

#include "codec/navigation/trail.h"

namespace cbor::security {

/// An item of a message together with its trail, or nothing. Every step from nothing gives nothing, so a chain such as
/// `document["issuerSigned"]["issuerAuth"].at(2)` needs one test, at its end.
class Part {
public:
    Part() = default;
    /// `options` must outlive the part.
    Part(Trail trail, const ReadOptions& options) : m_trail(std::move(trail)), m_options(&options) {}

    explicit operator bool() const { return !m_trail.empty(); }
    /// Empty for nothing.
    [[nodiscard]] const Trail& trail() const { return m_trail; }
    /// A Malformed item for nothing.
    [[nodiscard]] const Item& item() const;
    [[nodiscard]] bool is(Kind kind) const { return item().kind() == kind; }
    /// The elements of an array or the entries of a map; otherwise 0.
    [[nodiscard]] std::uint64_t count() const { return item().isContainer() ? item().count() : 0; }
    /// The content of a string; otherwise empty.
    [[nodiscard]] ByteVector bytes() const;
    /// The item as it is written, head included.
    [[nodiscard]] ByteVector encoded() const;
    /// The start of a text string, printable(); otherwise empty.
    [[nodiscard]] QString text() const;

    /// An element of an array.
    [[nodiscard]] Part at(std::uint64_t index) const;
    /// The value of a map under that key.
    Part operator[](std::int64_t key) const;
    Part operator[](std::string_view key) const;
    Part operator[](int key) const { return (*this)[std::int64_t{key}]; }
    /// Any slot of a container.
    [[nodiscard]] Part child(std::uint64_t slot) const;
    /// What is inside all tags.
    [[nodiscard]] Part untagged() const;
    /// The one well-formed item in a byte string. Tags around the string and around that item are stepped through.
    [[nodiscard]] Part opened() const;
    /// Any slot of a string, such as that of a layout's field.
    [[nodiscard]] Part inside(std::uint64_t slot) const;
    /// The item around this one.
    [[nodiscard]] Part parent() const;

private:
    [[nodiscard]] Part stepped(Step step) const;
    [[nodiscard]] Part valueWhere(const std::function<bool(const Item&)>& isKey) const;

    Trail m_trail;
    const ReadOptions* m_options = nullptr;
};

/// The first of the two that is something.
inline Part either(const Part& first, const Part& second)
{
    return first ? first : second;
}

} // namespace cbor::security
