#pragma once

#include "app/gui/widgets/text_dialog.h"
#include "codec/core/item/guide.h"

class QLabel;
class QLineEdit;

namespace cbor {

/// What to edit, and what to do with the result.
struct EditRequest {
    /// Names the editor: "Edit Value".
    QString title;
    QString text;
    TextHandler apply;
    /// Shown below the editor.
    QString hint;
    std::vector<Choice> choices;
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
    void say(const QString& message, bool isError);

    EditRequest m_request;
    QLineEdit* m_line;
    QLabel* m_message;
    QRect m_row;
    /// While applying, and once closed.
    bool m_busy = false;
};

} // namespace cbor
