#pragma once

#include "app/gui/widgets/text_dialog.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/item/guide.h"

class QLabel;
class QLineEdit;

namespace cbor {

/// What some text would become if it were applied, or why it would be refused.
using EntryPreview = std::function<Result<QString>(const QString&)>;

/// What to edit, and what to do with the result.
struct EditRequest {
    /// Names the editor: "Edit Value".
    QString title;
    QString text;
    TextHandler apply;
    /// Shown below the editor.
    QString hint;
    std::vector<Choice> choices;
    /// If set, its answer takes the place of the hint while the user types.
    EntryPreview preview;
    /// If set, it runs once Enter has applied the text and the editor has closed.
    std::function<void()> next;
};

/// A line of text that lies over a row. Enter applies it, and Escape drops it. An entry that is refused stays, with
/// the reason below it. The editor deletes itself when it is done.
class InlineEditor : public QWidget {
    Q_OBJECT
public:
    InlineEditor(EditRequest request, QWidget* parent);

    /// Lays the line over `row`, with its message below, or above where there is no room.
    void placeOver(const QRect& row);
    /// Applies changed text. False if that was refused, and the editor stays.
    bool finish();
    /// If it has the focus, that goes back to the view.
    void dismiss();

signals:
    void closed();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool apply();
    void offerChoices();
    void preview(const QString& text);
    void say(const QString& message, theme::Ink ink);

    EditRequest m_request;
    QLineEdit* m_line;
    QLabel* m_message;
    QRect m_row;
    /// While applying, and once closed.
    bool m_busy = false;
};

} // namespace cbor
