#pragma once

#include <QWidget>

namespace cbor {

/// A row of names that can be clicked, from the outermost to the innermost. If there is no room for all of them, the
/// first ones give way to an ellipsis. It is for the mouse only; offer the keyboard another way.
class Breadcrumbs : public QWidget {
    Q_OBJECT
public:
    explicit Breadcrumbs(QWidget* parent = nullptr);

    void setNames(const QStringList& names);
    [[nodiscard]] const QStringList& names() const { return m_names; }
    /// Empty for a name that has given way.
    [[nodiscard]] QRect rectOf(qsizetype position) const { return layOut().value(position); }

signals:
    void chosen(qsizetype position);
    void pressedBesideNames();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] QList<QRect> layOut() const;
    /// -1 if no name is there.
    [[nodiscard]] qsizetype positionAt(QPoint point) const;

    QStringList m_names;
    qsizetype m_hovered = -1;
};

} // namespace cbor
