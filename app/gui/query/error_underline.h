#pragma once

#include <QWidget>

class QLineEdit;

namespace cbor {

/// A wavy line under some characters of a line edit, which has no formats of its own. hide() takes it away.
class ErrorUnderline : public QWidget {
    Q_OBJECT
public:
    explicit ErrorUnderline(QLineEdit& edit);

    /// A length of 0 marks the place of a character that is missing.
    void mark(qsizetype start, qsizetype length);
    [[nodiscard]] QString markedText() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLineEdit& m_edit;
    qsizetype m_start = 0;
    qsizetype m_length = 0;
};

} // namespace cbor
