#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"

#include <QObject>

#include <functional>

class QKeyEvent;

namespace cbor {

class DocumentView;
class HexView;

/// Turns what is typed into a document's hex view into edits of raw bytes. A run of typing is one undo step.
class ByteEditor : public QObject {
    Q_OBJECT
public:
    /// It becomes a child of the hex view.
    explicit ByteEditor(DocumentView& view);
    static ByteEditor& of(const DocumentView& view);

    void toggleInsertMode();
    Status deleteChosen();
    /// The chosen bytes, as hex digits.
    Status copy();
    Status cut();
    /// Hex digits, or in the column of characters, text.
    Status paste();

signals:
    void modeChanged();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    /// Null if the key is not for editing.
    [[nodiscard]] std::function<Status()> commandFor(const QKeyEvent& key);
    Status typeDigit(unsigned digit);
    Status deleteBackwards();
    /// The bytes that `size` new ones at the cursor take the place of.
    [[nodiscard]] ByteRange rangeToReplace(std::uint64_t size) const;
    Status put(ByteVector bytes, const QString& name);
    Status splice(ByteRange range, ByteVector bytes, const QString& name, Offset cursor);

    DocumentView& m_view;
    HexView& m_hex;
    bool m_splicing = false;
    /// Nothing has happened since the last of our edits, which is on top of the history.
    bool m_inRun = false;
};

} // namespace cbor
