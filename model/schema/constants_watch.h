#pragma once

#include <QObject>

#include <memory>

namespace cbor {

class Document;
class NamedConstants;

/// Reads a document's notation again when a schema gives other values to its `e'name'`. It leaves a document alone
/// that has been edited, or whose file has changed.
class ConstantsWatch : public QObject {
public:
    explicit ConstantsWatch(Document& document, QObject* parent = nullptr);

private:
    void reloadIfStale();

    Document& m_document;
    /// The constants that were last compared, so that a reload that fails is not tried without end.
    std::shared_ptr<const NamedConstants> m_tried;
};

} // namespace cbor
