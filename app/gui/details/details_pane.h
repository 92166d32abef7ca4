#pragma once

#include <QWidget>

#include <functional>
#include <vector>

namespace cbor {

class Document;
class DocumentCheck;
class SectionBrowser;
class Selection;
struct DetailSection;

/// Explains the selected item: where it is, what it means, and its heads byte by byte.
class DetailsPane : public QWidget {
    Q_OBJECT
public:
    /// Adds to the sections about the selected item, at any place among them.
    using SectionSource = std::function<void(std::vector<DetailSection>&)>;

    DetailsPane(const Document& document, const DocumentCheck& check, const Selection& selection,
                QWidget* parent = nullptr);

    /// Puts a widget below the text. It hides itself when it has nothing to show.
    void addPreview(QWidget* preview);
    void addSections(SectionSource source);
    /// For a source that has more to say about the same item. The scroll position stays.
    void refreshInPlace();
    [[nodiscard]] QString text() const;

protected:
    bool event(QEvent* event) override;

private:
    void refresh();

    const Document& m_document;
    const DocumentCheck& m_check;
    const Selection& m_selection;
    SectionBrowser* m_browser;
    std::vector<SectionSource> m_sources;
};

} // namespace cbor
