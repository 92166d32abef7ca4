#pragma once

#include "codec/navigation/trail.h"

#include <QObject>

namespace cbor {

class Document;
class Selection;

/// The places for Go Back and Go Forward: where the selection was at each Selection::beginJump().
/// A place includes whether references were expanded, and follows its item through edits.
class JumpHistory : public QObject {
    Q_OBJECT
public:
    JumpHistory(Document& document, Selection& selection, QObject* parent = nullptr);

    [[nodiscard]] bool canGoBack() const { return leadsElsewhere(m_behind); }
    [[nodiscard]] bool canGoForward() const { return leadsElsewhere(m_ahead); }
    void goBack() { travel(m_behind, m_ahead); }
    void goForward() { travel(m_ahead, m_behind); }

private:
    struct Visit {
        Route route;
        std::optional<ByteRange> focus;
        bool expanded = true;
        /// Where the item is written. An edit may give the route to another item, but this offset moves along.
        Offset offset = 0;

        friend bool operator==(const Visit&, const Visit&) = default;
    };

    [[nodiscard]] Visit here() const;
    [[nodiscard]] bool leadsElsewhere(const std::vector<Visit>& places) const;
    [[nodiscard]] Route currentRouteOf(const Visit& place) const;
    void remember();
    void followEdit();
    void travel(std::vector<Visit>& from, std::vector<Visit>& to);

    Document& m_document;
    Selection& m_selection;
    /// In both lists, the nearest place is the last.
    std::vector<Visit> m_behind;
    std::vector<Visit> m_ahead;
};

} // namespace cbor
