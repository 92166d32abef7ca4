#pragma once

#include "model/table/colouring.h"

#include <QWidget>

class QLineEdit;
class QMenu;

namespace cbor {

/// The row of controls above a heat map, with which the user sets its Colouring.
class ColourControls : public QWidget {
    Q_OBJECT
public:
    explicit ColourControls(QWidget* parent = nullptr);

    [[nodiscard]] const Colouring& colouring() const { return m_colouring; }
    /// Fixes an end of the range; nothing makes the end automatic. So does the other end become, if it is passed.
    void setRangeEnd(Extreme end, std::optional<double> value);
    void makeRangeAutomatic();
    /// Shows the range that is in use. Does not emit changed().
    void showRange(ValueRange range);
    /// Shows or hides the RGB switch.
    void offerRgb(bool isOffered);

signals:
    /// colouring() has changed.
    void changed();
    /// What the user typed is no end of a range.
    void refused(const cbor::Problem& problem);

private:
    QMenu* makeMenu();
    QAction* makeSwitch(const char* name, const QString& text, const QString& tip, bool Colouring::* setting);
    QLineEdit* makeField(Extreme end, const QString& name);
    void takeField(Extreme end, QLineEdit& field);

    Colouring m_colouring;
    ValueRange m_shownRange;
    QLineEdit* m_low = nullptr;
    QLineEdit* m_high = nullptr;
    QAction* m_automatic = nullptr;
    QWidget* m_rgbButton = nullptr;
};

} // namespace cbor
