#include "app/gui/widgets/zoom.h"

#include <QAbstractScrollArea>
#include <QApplication>
#include <QFontInfo>
#include <QSettings>
#include <QWheelEvent>

#include <algorithm>
#include <array>
#include <set>

namespace cbor::zoom {
namespace {

constexpr auto zoomSetting = "look/zoom";
constexpr std::array zoomPercents{70, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300};
constexpr int normalPercent = 100;

class Follower final : public QObject {
public:
    Follower(QAbstractScrollArea& view, std::function<void()> refit)
        : QObject(&view), m_view(view), m_refit(std::move(refit))
    {
        all().insert(this);
        view.viewport()->installEventFilter(this);
        resizeFont();
    }
    ~Follower() override { all().erase(this); }

    static void updateAll()
    {
        for (Follower* const each : all()) {
            each->resizeFont();
            if (each->m_refit) {
                each->m_refit();
            }
        }
    }

private:
    static std::set<Follower*>& all()
    {
        static std::set<Follower*> followers;
        return followers;
    }

    void resizeFont()
    {
        const QFont desktop = QApplication::font();
        const double points = desktop.pointSizeF() > 0 ? desktop.pointSizeF() : QFontInfo(desktop).pointSizeF();
        QFont font = m_view.font();
        font.setPointSizeF(points * percent() / normalPercent);
        m_view.setFont(font);
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() != QEvent::Wheel || static_cast<QWheelEvent*>(event)->modifiers() != Qt::ControlModifier) {
            return false;
        }
        // A touchpad sends a notch in many small parts.
        m_angle += static_cast<QWheelEvent*>(event)->angleDelta().y();
        step(m_angle / QWheelEvent::DefaultDeltasPerStep);
        m_angle %= QWheelEvent::DefaultDeltasPerStep;
        event->accept();
        return true;
    }

    QAbstractScrollArea& m_view;
    std::function<void()> m_refit;
    int m_angle = 0;
};

void setPercent(int wanted)
{
    if (wanted != percent()) {
        QSettings().setValue(zoomSetting, wanted);
        Follower::updateAll();
    }
}

} // namespace

int percent()
{
    const int stored = QSettings().value(zoomSetting).toInt();
    return std::ranges::binary_search(zoomPercents, stored) ? stored : normalPercent;
}

void step(int steps)
{
    const std::ptrdiff_t place = (std::ranges::find(zoomPercents, percent()) - zoomPercents.begin()) + steps;
    setPercent(
        zoomPercents.at(static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(place, 0, std::ssize(zoomPercents) - 1))));
}

void reset()
{
    setPercent(normalPercent);
}

void follow(QAbstractScrollArea& view, std::function<void()> refit)
{
    new Follower(view, std::move(refit));
}

void addKeys(QWidget& window)
{
    window.addAction({}, Qt::CTRL | Qt::Key_Plus, &window, [] { step(1); });
    window.addAction({}, Qt::CTRL | Qt::Key_Equal, &window, [] { step(1); });
    window.addAction({}, Qt::CTRL | Qt::Key_Minus, &window, [] { step(-1); });
    window.addAction({}, Qt::CTRL | Qt::Key_0, &window, &reset);
}

} // namespace cbor::zoom
