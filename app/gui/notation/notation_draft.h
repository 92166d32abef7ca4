#pragma once

#include "codec/navigation/trail.h"
#include "codec/syntax/notation/parse/parser.h"
#include "model/document/shortened_strings.h"
#include "model/recovery/recovery_notes.h"

#include <QWidget>

class QKeyEvent;
class QLabel;
class QTimer;

namespace cbor {

class CodeEditor;
class Document;

/// What the user has typed into the notation pane but not yet applied. It checks that text as it changes, underlines
/// what is wrong, and is the bar with the verdict and the buttons, which shows only while something is pending.
class NotationDraft : public QWidget {
    Q_OBJECT
public:
    /// Changes the item at a route, which was encoded as `before` when its text was written.
    using Applier = std::function<Status(const Route& route, ByteVector before, ByteVector after)>;

    NotationDraft(CodeEditor& editor, const Document& document, QWidget* parent = nullptr);

    void setApplier(Applier applier) { m_applier = std::move(applier); }
    /// The strings that the presented text shortens, which an applied text gets back whole.
    void setShortenedStrings(ShortenedStrings strings) { m_strings = std::move(strings); }
    /// Puts the text of an item into the editor, while nothing is pending. False if it is there already.
    bool present(const Route& route, const QString& text, bool editable);

    [[nodiscard]] bool isPending() const;
    /// The pending text, if there is any; restore() makes such a text pending again.
    [[nodiscard]] std::optional<TypedNotation> typed() const;
    void restore(const TypedNotation& notation);
    /// The verdict on the pending text.
    [[nodiscard]] QString message() const;
    /// False, with the reason shown, if the text is still pending.
    bool apply();
    /// Asks whether to apply or to drop pending text. False if it is still pending.
    bool settle();

signals:
    void pendingChanged(bool pending);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool handleKey(const QKeyEvent& key);
    void followText();
    [[nodiscard]] QString pendingHint() const;
    void setPending(bool pending);
    void revert();
    /// Shows what is wrong with the text; false if it does not parse.
    bool check(bool moveToError);
    [[nodiscard]] Result<ParsedNotation, NotationError> parse(std::string_view utf8) const;
    void say(const QString& message, bool isError);

    CodeEditor& m_editor;
    const Document& m_document;
    Applier m_applier;
    QLabel* m_message;
    QTimer* m_checkSoon;
    Route m_route;
    /// The text as it was presented, the strings that it shortens, and the dialects that it was written in.
    QString m_text;
    ShortenedStrings m_strings;
    Dialects m_dialects;
    bool m_pending = false;
    bool m_presenting = false;
    bool m_applying = false;
};

} // namespace cbor
