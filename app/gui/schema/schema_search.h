#pragma once

#include <QWidget>

class QKeyEvent;
class QLabel;
class QLineEdit;
class QTabWidget;

namespace cbor {

class SchemaEditor;

/// The bar that finds text in the editors of a schema, through all of their tabs and round again. Case is ignored.
class SchemaSearch : public QWidget {
    Q_OBJECT
public:
    /// Each of the tabs is a SchemaEditor.
    explicit SchemaSearch(QTabWidget& editors, QWidget* parent = nullptr);

    /// Takes the keys for finding from the window while `editor` has the focus.
    void serve(SchemaEditor& editor);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Move : std::uint8_t { Stay, Next, Previous };
    enum class Command : std::uint8_t { None, Open, Next, Previous, Close };

    [[nodiscard]] Command commandOf(const QKeyEvent& key, bool inField) const;
    [[nodiscard]] SchemaEditor& editor(int tab) const;
    void open();
    void dismiss();
    void find(Move move);

    QTabWidget& m_editors;
    QLineEdit* m_field;
    QLabel* m_position;
};

} // namespace cbor
