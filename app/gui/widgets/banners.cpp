#include "app/gui/widgets/banners.h"

#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QAccessible>
#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace cbor {
namespace {

constexpr int bannerIconSide = 16;
constexpr int bannerMargin = 8;

class BannerFrame final : public QWidget {
public:
    BannerFrame(Severity severity, QWidget* parent) : QWidget(parent), m_severity(severity) {}

private:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.fillRect(rect(), theme::tint(theme::inkOf(m_severity), 0.14, palette()));
        for (const int edge : {0, height() - 1}) {
            painter.fillRect(0, edge, width(), 1, theme::tint(theme::inkOf(m_severity), 0.45, palette()));
        }
        severityIcon(m_severity).paint(&painter, QRect(bannerMargin, 0, bannerIconSide, height()));
    }

    Severity m_severity;
};

} // namespace

Banners::Banners(QWidget* parent) : QWidget(parent)
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
}

void Banners::post(const QString& key, Severity severity, const QString& message,
                   const std::vector<BannerButton>& buttons)
{
    dismiss(key);
    auto* banner = new BannerFrame(severity, this);
    auto* row = new QHBoxLayout(banner);
    row->setContentsMargins((2 * bannerMargin) + bannerIconSide, 3, 4, 4);
    QLabel* const label = plainLabel(asSentence(message));
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setWordWrap(true);
    row->addWidget(label, 1);
    for (const BannerButton& button : buttons) {
        auto* push = new QPushButton(button.text);
        push->setFocusPolicy(Qt::TabFocus);
        connect(push, &QPushButton::clicked, this, [this, key, run = button.run] {
            dismiss(key);
            run();
        });
        row->addWidget(push);
    }
    auto* close = new QToolButton;
    close->setIcon(icon(QStringLiteral("close")));
    close->setAutoRaise(true);
    close->setAccessibleName(Tr::tr("Dismiss"));
    close->setToolTip(Tr::tr("Dismiss"));
    connect(close, &QToolButton::clicked, this, [this, key] { dismiss(key); });
    row->addWidget(close);

    banner->setAccessibleName(label->text());
    layout()->addWidget(banner);
    banner->show();
    m_banners.insert(key, banner);
    QAccessibleEvent alert(banner, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banners::dismiss(const QString& key)
{
    if (QWidget* const banner = m_banners.take(key)) {
        banner->hide();
        banner->deleteLater();
    }
}

void Banners::dismissLatest()
{
    for (int position = layout()->count(); position-- > 0;) {
        if (QWidget* const banner = layout()->itemAt(position)->widget(); !banner->isHidden()) {
            dismiss(m_banners.key(banner));
            return;
        }
    }
}

QString Banners::message(const QString& key) const
{
    const QWidget* const banner = m_banners.value(key);
    return banner != nullptr ? banner->accessibleName() : QString();
}

} // namespace cbor
