#pragma once

#include "codec/meaning/tags/byte_content.h"
#include "model/document/jobs.h"

#include <QWidget>

class QLabel;
class QPlainTextEdit;

namespace cbor {

class Document;
class PictureView;
class Selection;

/// Shows the text or the picture in the selected byte string, and hides itself for any other item.
class BytesPreview : public QWidget {
    Q_OBJECT
public:
    BytesPreview(Document& document, const Selection& selection, QWidget* parent = nullptr);

private:
    void refresh();
    void showText(const Item& bytes);
    void showPicture(const Item& bytes, ByteContent format);

    Document& m_document;
    const Selection& m_selection;
    QLabel* m_caption;
    QPlainTextEdit* m_text;
    PictureView* m_picture;
    JobPtr m_job;
};

} // namespace cbor
