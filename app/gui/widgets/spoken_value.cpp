#include "app/gui/widgets/spoken_value.h"

#include <QAccessibleWidget>
#include <QVariant>
#include <QWidget>

namespace cbor {
namespace {

constexpr const char* spokenValueProperty = "spokenValue";

class AccessibleWithValue final : public QAccessibleWidget {
public:
    using QAccessibleWidget::QAccessibleWidget;

    /// Some platforms ask only sliders and fields for a value, so the description holds it too.
    [[nodiscard]] QString text(QAccessible::Text part) const override
    {
        return part == QAccessible::Value || part == QAccessible::Description
                   ? object()->property(spokenValueProperty).toString()
                   : QAccessibleWidget::text(part);
    }
};

QAccessibleInterface* makeAccessibleWithValue(const QString& /*className*/, QObject* object)
{
    return object != nullptr && object->isWidgetType() && object->property(spokenValueProperty).isValid()
               ? new AccessibleWithValue(static_cast<QWidget*>(object))
               : nullptr;
}

} // namespace

void setSpokenValue(QWidget& widget, const QString& value)
{
    // Qt ignores a factory that it has already.
    QAccessible::installFactory(makeAccessibleWithValue);
    const bool isNew = widget.property(spokenValueProperty).toString() != value;
    widget.setProperty(spokenValueProperty, value);
    if (isNew && widget.hasFocus()) {
        QAccessibleValueChangeEvent valueChange(&widget, value);
        QAccessible::updateAccessibility(&valueChange);
        QAccessibleEvent descriptionChange(&widget, QAccessible::DescriptionChanged);
        QAccessible::updateAccessibility(&descriptionChange);
    }
}

} // namespace cbor
