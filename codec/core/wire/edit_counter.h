#pragma once

#include <cstdint>

namespace cbor {

/// The base of a store whose bytes are edited in place. In a debug build, a Source that such a store owns aborts when
/// it is read after an edit, and so does an Item of that source. With NDEBUG, the class is empty.
///
/// An edit counts once a source has been made for the edited bytes. So an edit that fails and is taken back before
/// that leaves the former source valid.
class EditCounter {
protected:
    /// Call whenever bytes that were scanned change.
    void noteEdit()
    {
#ifndef NDEBUG
        m_hasUncountedEdit = true;
#endif
    }

#ifndef NDEBUG
private:
    friend class Source;

    const std::uint64_t& countEdits()
    {
        if (m_hasUncountedEdit) {
            m_hasUncountedEdit = false;
            ++m_editCount;
        }
        return m_editCount;
    }

    std::uint64_t m_editCount = 0;
    bool m_hasUncountedEdit = false;
#endif
};

} // namespace cbor
