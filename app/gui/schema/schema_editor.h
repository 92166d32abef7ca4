#pragma once

#include "app/gui/widgets/code_editor.h"
#include "codec/analysis/cddl/schema.h"

namespace cbor {

/// Edits one text of a schema. It numbers the lines, since findings cite them, and marks errors and one rule.
class SchemaEditor : public CodeEditor {
    Q_OBJECT
public:
    /// A text that would make the widget hang is not shown, and the editor is then read-only.
    explicit SchemaEditor(const QString& text, QWidget* parent = nullptr);

    /// Both are places in this text.
    void setMarks(std::vector<cddl::SchemaError> errors, std::optional<cddl::Location> rule);
    void moveCursorTo(const cddl::Location& where);
    /// Where the selection starts, or else the cursor is; `file` is not set.
    [[nodiscard]] cddl::Location cursorLocation() const;
    /// The line of the marked rule, from 1; 0 if there is none.
    [[nodiscard]] int markedLine() const { return m_rule ? m_rule->line : 0; }

signals:
    void saveRequested();
    /// F12, with the name at the cursor; that is empty if there is none.
    void definitionRequested(const QString& name);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] QTextCursor cursorOver(const cddl::Location& where) const;
    void showMarks();
    void layOutGutter();
    void paintGutter();

    QWidget* m_gutter;
    std::vector<cddl::SchemaError> m_errors;
    std::optional<cddl::Location> m_rule;
};

} // namespace cbor
