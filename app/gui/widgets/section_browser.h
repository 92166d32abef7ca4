#pragma once

#include "model/document/item_details.h"

#include <QTextBrowser>

namespace cbor {

/// Titled sections of names with their values, in two columns. All of it is plain text that can be selected.
class SectionBrowser : public QTextBrowser {
    Q_OBJECT
public:
    /// Names that are bytes show as code in either case.
    enum class Names : std::uint8_t { Labels, Code };

    /// The column of names has room for so many characters; longer ones wrap.
    SectionBrowser(Names names, int nameCharacters, QWidget* parent = nullptr);

    /// The scroll position and the selected text stay if the sections are the same as before.
    void setSections(std::vector<DetailSection> sections);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showSections();

    Names m_names;
    int m_nameCharacters;
    std::vector<DetailSection> m_sections;
    QString m_html;
};

} // namespace cbor
