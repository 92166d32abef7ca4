#pragma once

#include "codec/core/wire/splice.h"

#include <QObject>

#include <map>
#include <span>

namespace cbor {

class Document;

/// The bytes of a document that have been written since it was loaded or last saved, by edits or by undoing saved ones.
/// No copy of the saved bytes is kept, so a value that is typed back as it was still counts as changed.
class UnsavedBytes : public QObject {
    Q_OBJECT
public:
    explicit UnsavedBytes(Document& document, QObject* parent = nullptr);

    /// The changed ranges that overlap or touch `range`, in ascending order. An empty range stands for a removal.
    [[nodiscard]] std::span<const ByteRange> near(ByteRange range) const;
    /// Whether a byte of `range` has been written, or bytes have been removed from between its bytes.
    [[nodiscard]] bool areIn(ByteRange range) const;

signals:
    void changed();

private:
    void add(const Edit& edit);
    void followHistory(int step);
    void forget();

    Document& m_document;
    /// Ascending, and no two touch.
    std::vector<ByteRange> m_ranges;
    /// The ranges at each step of the history that has been visited since the last save.
    std::map<int, std::vector<ByteRange>> m_rangesAtStep{{0, {}}};
    int m_step = 0;
};

} // namespace cbor
