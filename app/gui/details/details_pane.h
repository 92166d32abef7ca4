#pragma once

#include <QWidget>

namespace cbor {

class Document;
class DocumentCheck;
class SectionBrowser;
class Selection;

/// Explains the selected item: where it is, what it means, and its heads byte by byte.
class DetailsPane : public QWidget {
    Q_OBJECT
public:
    DetailsPane(const Document& document, const DocumentCheck& check, const Selection& selection,
                QWidget* parent = nullptr);

    /// Puts a widget below the text. It hides itself when it has nothing to show.
    void addPreview(QWidget* preview);
    [[nodiscard]] QString text() const;

protected:
    bool event(QEvent* event) override;

private:
    void refresh();

    const Document& m_document;
    const DocumentCheck& m_check;
    const Selection& m_selection;
    SectionBrowser* m_browser;
};

} // namespace cbor
