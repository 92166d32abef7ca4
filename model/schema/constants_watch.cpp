#include "model/schema/constants_watch.h"

#include "codec/syntax/notation/parse/named_constants.h"
#include "model/document/document.h"

namespace cbor {
namespace {

/// Empty if there is none.
ByteVector valueOfConstant(const NamedConstants* constants, const QString& name)
{
    auto value = constants != nullptr ? constants->valueOf(name) : ByteVector();
    return value ? std::move(*value) : ByteVector();
}

} // namespace

ConstantsWatch::ConstantsWatch(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::settled, this, [this] {
        if (!m_document.form().constantNames.isEmpty()) {
            // Not from within the document's own change.
            QMetaObject::invokeMethod(this, &ConstantsWatch::reloadIfStale, Qt::QueuedConnection);
        }
    });
}

void ConstantsWatch::reloadIfStale()
{
    const auto& now = m_document.readOptions().dialects.constants;
    if (!now || now == m_tried || m_document.isLoading() || m_document.history().count() > 0 ||
        m_document.isModified() || m_document.jobs().hasTransfer() || m_document.diskState() != DiskState::Unchanged) {
        return;
    }
    m_tried = now;
    const auto hasOtherValue = [&](const QString& name) {
        return valueOfConstant(now.get(), name) != valueOfConstant(m_document.hints().dialects.constants.get(), name);
    };
    if (std::ranges::any_of(m_document.form().constantNames, hasOtherValue)) {
        m_document.reload();
    }
}

} // namespace cbor
