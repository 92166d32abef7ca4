#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"
#include "model/document/jobs.h"

#include <QDialog>

class QButtonGroup;
class QLabel;
class QPushButton;

namespace cbor {

class DocumentView;
class Item;

/// Asks what to encode anew and how, and shows the size before and after, which it works out in the background.
class ReencodeDialog : public QDialog {
    Q_OBJECT
public:
    explicit ReencodeDialog(DocumentView& view);
    ~ReencodeDialog() override;

    /// Makes the edit, once the dialog has been accepted.
    Status applyChoice();

private:
    struct Preview {
        Result<ByteVector> bytes;
        bool isUnchanged = false;
        /// As departuresLeft() says it.
        QString left = {};
    };

    [[nodiscard]] bool coversDocument() const;
    [[nodiscard]] Item chosenItem() const;
    void startPreview();
    void showPreview(Preview preview);

    DocumentView& m_view;
    QButtonGroup* m_scopes;
    QButtonGroup* m_encodings;
    QLabel* m_outcome;
    QPushButton* m_accept;
    JobPtr m_job;
    ByteVector m_encoded;
    QString m_sizes;
};

} // namespace cbor
