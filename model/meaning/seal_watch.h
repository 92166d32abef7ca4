#pragma once

#include "codec/core/base/bytes.h"

#include <QObject>

#include <optional>

namespace cbor {

class Document;

/// Notices when an edit of any kind, in the tree, the notation or the bytes, falls under a signature or a MAC.
/// Only messages that enclosed the place before the edit count: adding, moving or removing a whole one breaks nothing.
class SealWatch : public QObject {
    Q_OBJECT
public:
    explicit SealWatch(Document& document, QObject* parent = nullptr);

    /// For when all signatures are known to hold again.
    void markMended();

signals:
    /// With a sentence from signatureWarning().
    void broken(const QString& warning);
    /// All such edits have been undone or mended.
    void restored();

private:
    void followHistory(int step);
    [[nodiscard]] std::optional<QString> warningForLastChange() const;

    Document& m_document;
    /// A small document as it was before the last change, which tells where a wide replacement differs.
    ByteVector m_before;
    int m_step = 0;
    std::optional<int> m_firstBreakingStep;
};

} // namespace cbor
