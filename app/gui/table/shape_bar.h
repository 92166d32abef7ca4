#pragma once

#include "codec/core/base/problem.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace cbor {

class TableSession;

/// Says what a table is, and lets the user read its bytes as another type, or its elements in another shape.
class ShapeBar : public QWidget {
    Q_OBJECT

public:
    explicit ShapeBar(TableSession& session, QWidget* parent = nullptr);

signals:
    /// The shape that the user typed does not fit.
    void refused(const cbor::Problem& problem);

private:
    void present();
    void takeShape();

    TableSession& m_session;
    QLabel* m_summary;
    QLabel* m_typeLabel;
    QComboBox* m_type;
    QLabel* m_shapeLabel;
    QComboBox* m_shape;
};

} // namespace cbor
