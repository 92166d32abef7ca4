#pragma once

#include "app/gui/hex/hex_layout.h"
#include "app/gui/hex/hex_marks.h"

#include <QAbstractScrollArea>

namespace cbor {

class DocumentCheck;
class HexRuler;
class MatchesModel;
class UnsavedBytes;

/// The document's bytes, with the selected item tinted. Moving its cursor selects the item there.
/// Positions are 64-bit, and it reads only what is on screen.
class HexView : public QAbstractScrollArea {
    Q_OBJECT
public:
    HexView(Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent = nullptr);

    /// The cursor may stand just behind the last byte.
    [[nodiscard]] Offset cursorOffset() const { return m_cursor; }
    /// From where a drag or Shift began to the cursor, both included.
    [[nodiscard]] ByteRange chosenBytes() const;
    [[nodiscard]] const std::vector<HexMark>& marks() const { return m_marks; }
    [[nodiscard]] ByteRange visibleBytes() const;
    /// The digits of a visible byte, in the viewport.
    [[nodiscard]] QRect cellRect(Offset offset) const;
    /// Moves the cursor as the user would, which also sets the selection.
    void moveCursor(Offset offset, bool extend = false);

    /// The column that has the cursor. Tab goes from the digits to the characters.
    [[nodiscard]] HexLayout::Column column() const { return m_column; }
    [[nodiscard]] bool hasChosenRange() const { return m_anchor != m_cursor; }

    /// What typing would do, as the cursor shows it. The view itself changes no bytes.
    struct Caret {
        bool inserts = false;
        /// The first digit of the byte has been typed.
        bool onSecondDigit = false;
    };
    [[nodiscard]] Caret caret() const { return m_caret; }
    void setCaret(Caret caret);

    /// "Offset 0x0086 (134) · 17 bytes selected"
    [[nodiscard]] QString positionText() const;

    /// The view follows `unsaved` and `matches` from then on, so they must outlive its painting.
    void markUnsaved(const UnsavedBytes& unsaved);
    void markMatches(const MatchesModel& matches);
    /// Marks the bytes of the row that the mouse is over; an empty range for none.
    void markHovered(ByteRange range);
    [[nodiscard]] ByteRange hoveredBytes() const { return m_hovered; }

signals:
    /// The byte that the mouse is over, or nothing.
    void byteHovered(std::optional<cbor::Offset> offset);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    void followSelection(QObject* origin);
    void updateLayout();
    void scrollToLine(std::uint64_t line);
    void scrollToCursor();
    void reveal(ByteRange range);
    void showPosition();
    /// Invalid for a byte that is not marked.
    [[nodiscard]] QColor tintAt(Offset offset, const std::vector<ByteRange>& matched) const;
    void paintLine(QPainter& painter, Offset begin, const std::vector<ByteRange>& matched) const;
    void paintCursor(QPainter& painter, QRect cell) const;
    [[nodiscard]] std::uint64_t pageLines() const;
    [[nodiscard]] std::uint64_t lastTopLine() const;
    [[nodiscard]] std::uint64_t linesPerScrollStep() const;
    [[nodiscard]] Offset offsetAt(QPointF point, HexLayout::Column column) const;

    Document& m_document;
    const DocumentCheck& m_check;
    Selection& m_selection;
    HexLayout m_layout;
    HexRuler* m_ruler;
    const UnsavedBytes* m_unsaved = nullptr;
    const MatchesModel* m_matches = nullptr;
    std::vector<HexMark> m_marks;
    ByteRange m_hovered;
    /// How many bytes the selection has: those that the user has chosen here, or else the selected item's.
    std::uint64_t m_selectedSize = 0;
    std::uint64_t m_topLine = 0;
    Offset m_cursor = 0;
    Offset m_anchor = 0;
    HexLayout::Column m_column = HexLayout::Column::Digits;
    Caret m_caret;
    bool m_settingScrollBar = false;
};

} // namespace cbor
