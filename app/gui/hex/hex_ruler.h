#pragma once

#include <QWidget>

#include <cstdint>

namespace cbor {

class HexLayout;

/// The line above the hex view's bytes that numbers their columns.
class HexRuler : public QWidget {
public:
    HexRuler(const HexLayout& layout, QWidget* parent);

    /// Emphasises the number above that byte.
    void setCursorOffset(std::uint64_t offset);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const HexLayout& m_layout;
    std::uint64_t m_cursor = 0;
};

} // namespace cbor
