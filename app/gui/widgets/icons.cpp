#include "app/gui/widgets/icons.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace cbor {
namespace {

class InkedIconEngine final : public QIconEngine {
public:
    InkedIconEngine(QString name, theme::Ink ink) : m_name(std::move(name)), m_ink(ink) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override
    {
        const int side = std::min(rect.width(), rect.height());
        QRect square(0, 0, side, side);
        square.moveCenter(rect.center());
        painter->drawPixmap(square, pixmap(square.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QPalette palette = QApplication::palette();
        QColor color =
            mode == QIcon::Selected ? palette.color(QPalette::HighlightedText) : theme::color(m_ink, palette);
        if (mode == QIcon::Disabled) {
            color = theme::blend(color, palette.color(QPalette::Window), 0.35);
        }
        const QString key =
            QStringLiteral("cbor-%1-%2-%3x%4").arg(m_name, color.name()).arg(size.width()).arg(size.height());
        QPixmap pixmap;
        QFile file(QStringLiteral(":/icons/%1.svg").arg(m_name));
        if (size.isEmpty() || QPixmapCache::find(key, &pixmap) || !file.open(QIODevice::ReadOnly)) {
            return pixmap;
        }
        pixmap = QPixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        QSvgRenderer(file.readAll().replace("currentColor", color.name().toLatin1())).render(&painter);
        painter.end();
        QPixmapCache::insert(key, pixmap);
        return pixmap;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new InkedIconEngine(m_name, m_ink); }

private:
    QString m_name;
    theme::Ink m_ink;
};

} // namespace

QIcon icon(const QString& name, theme::Ink ink)
{
    return QIcon(new InkedIconEngine(name, ink));
}

QIcon severityIcon(Severity severity)
{
    return icon(QStringList{"error", "warning", "note"}.at(static_cast<qsizetype>(severity)), theme::inkOf(severity));
}

} // namespace cbor
