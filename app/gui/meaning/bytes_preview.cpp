#include "app/gui/meaning/bytes_preview.h"

#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"
#include "codec/analysis/outline/row.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/selection.h"
#include "model/meaning/picture.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>

namespace cbor {

namespace {

constexpr std::uint64_t maxPreviewedText = std::uint64_t{16} << 10U;
constexpr int previewHeight = 150;
constexpr QSize decodedBounds{1200, 2 * previewHeight};

/// Keeps lines and tabs, and escapes all else that would act on the display.
QString previewLines(std::string_view text)
{
    QStringList lines;
    for (QByteArray line : toByteArray(asBytes(text)).split('\n')) {
        line.chop(line.endsWith('\r') ? 1 : 0);
        lines.append(printable(asText(asBytes(line.replace('\t', "    ")))));
    }
    return lines.join(u'\n');
}

} // namespace

/// Draws a picture at its own size, or smaller if it does not fit.
class PictureView : public QWidget {
public:
    void setImage(QImage image)
    {
        m_image = std::move(image);
        setFixedHeight(std::min(m_image.height(), previewHeight) + 2);
        setVisible(!m_image.isNull());
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        const QSize room = m_image.size().boundedTo(size() - QSize(2, 2));
        const QRect area({1, 1}, m_image.size().scaled(room, Qt::KeepAspectRatio));
        QPainter painter(this);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(area, m_image);
        painter.setPen(palette().color(QPalette::Mid));
        painter.drawRect(area.adjusted(-1, -1, 0, 0));
    }

private:
    QImage m_image;
};

BytesPreview::BytesPreview(Document& document, const Selection& selection, QWidget* parent)
    : QWidget(parent),
      m_document(document),
      m_selection(selection),
      m_caption(plainLabel()),
      m_text(new QPlainTextEdit),
      m_picture(new PictureView)
{
    setObjectName(QStringLiteral("bytes-preview"));
    m_caption->setWordWrap(true);
    m_text->setAccessibleName(Tr::tr("Text in the byte string"));
    m_text->setReadOnly(true);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_text->setTabChangesFocus(true);
    m_text->setFont(theme::fixedFont());
    zoom::follow(*m_text);
    m_picture->setAccessibleName(Tr::tr("Picture in the byte string"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 8);
    layout->setSpacing(4);
    layout->addWidget(m_caption);
    layout->addWidget(m_text);
    layout->addWidget(m_picture);
    hide();
    connect(&selection, &Selection::changed, this, &BytesPreview::refresh);
}

void BytesPreview::refresh()
{
    if (m_job) {
        m_job->cancel();
    }
    const Item bytes = Row::top(m_selection.item(), m_selection.guide(), m_document.readOptions()).innermost();
    const ByteContent content = byteContent(bytes);
    m_picture->setImage({});
    m_text->setVisible(content == ByteContent::Text);
    if (content == ByteContent::Text) {
        showText(bytes);
    } else if (content != ByteContent::Unknown) {
        showPicture(bytes, content);
    }
    setVisible(content != ByteContent::Unknown);
}

void BytesPreview::showText(const Item& bytes)
{
    const bool cut = bytes.stringSize() > maxPreviewedText;
    m_caption->setText(
        cut ? Tr::tr("As text, the first %1 of %2").arg(byteCount(maxPreviewedText), roundedSize(bytes.stringSize()))
            : Tr::tr("As text"));
    const Payload start = bytes.payload(maxPreviewedText);
    const QString text = previewLines(asText(cut ? withoutCutCharacter(start.bytes()) : start.bytes()));
    m_text->setPlainText(text);
    constexpr qsizetype typicalLine = 50;
    const auto lines = static_cast<int>(text.count(u'\n') + 1 + (text.size() / typicalLine));
    constexpr int frameAndMargins = 14;
    m_text->setFixedHeight(std::min(previewHeight, (lines * m_text->fontMetrics().lineSpacing()) + frameAndMargins));
}

void BytesPreview::showPicture(const Item& bytes, ByteContent format)
{
    const QString kind = byteContentSummary(bytes, 0);
    if (bytes.stringSize() > maxPictureBytes) {
        m_caption->setText(Tr::tr("%1: %2 is too large for a preview").arg(kind, roundedSize(bytes.stringSize())));
        return;
    }
    m_caption->setText(kind);
    const auto decode = [bytes, format](Progress& progress) -> Result<Picture> {
        return progress.cancelled() ? Problem::cancelled()
                                    : decodePicture(toByteArray(bytes.payload().bytes()), format, decodedBounds);
    };
    m_job = m_document.jobs().start({}, this, decode, [this, kind](const Result<Picture>& picture) {
        if (!picture) {
            m_caption->setText(picture.error().isCancelled() ? kind
                                                             : Tr::tr("%1: %2").arg(kind, picture.error().sentence()));
            return;
        }
        const QSize size = picture->fullSize;
        m_caption->setText(Tr::tr("%1, %2 × %3 pixels").arg(kind).arg(size.width()).arg(size.height()));
        m_picture->setImage(picture->image);
    });
}

} // namespace cbor
