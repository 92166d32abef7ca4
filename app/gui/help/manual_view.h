#pragma once

#include <QTextBrowser>

namespace cbor {

/// Shows a page of the manual. The view loads nothing but the manual's own pages and pictures, and follows no link by
/// itself: connect to anchorClicked().
class ManualView : public QTextBrowser {
    Q_OBJECT
public:
    explicit ManualView(QWidget* parent = nullptr);

    /// Goes to "window.md", "window.md#paths" or "#paths". False if the manual has no such page or heading.
    bool showLink(const QString& link);
    [[nodiscard]] const QString& page() const { return m_page; }

    /// The position in the text of the first line in sight, which unlike a scroll position outlives a new layout.
    [[nodiscard]] int topPosition() const;
    void scrollToPosition(int position);

    /// Highlights the words on this page and on later ones.
    void markWords(const QStringList& words);
    /// Scrolls down as little as shows a highlighted word.
    void revealMark();

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void render();
    void renderInPlace();
    void fitPictures();

    QString m_page;
    QStringList m_words;
    /// The positions of the page's headings, by anchor.
    QHash<QString, int> m_headings;
};

} // namespace cbor
