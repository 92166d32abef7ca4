#pragma once

#include "codec/editing/planners/member_set.h"
#include "codec/navigation/trail.h"

#include <QObject>

namespace cbor {

class Document;

/// The one selection that all panes of a document share: an item, and perhaps some bytes within it.
/// The item is always a whole row's value or key, that is, the outermost of its tags and embeddings.
/// Several members of the item's container may be selected besides, for the commands that can act on several.
class Selection : public QObject {
    Q_OBJECT
public:
    explicit Selection(Document& document, QObject* parent = nullptr);

    /// Valid until the document next changes. If an edit has removed the item, the nearest one is selected.
    [[nodiscard]] const Trail& trail() const;
    [[nodiscard]] const Item& item() const { return trail().back().item; }
    [[nodiscard]] Route route() const { return routeOf(trail()); }
    [[nodiscard]] GuidePtr guide() const;
    /// Whether selecting that route would select this item.
    [[nodiscard]] bool standsFor(const Route& route) const;
    /// Particular bytes: those under the hex cursor, a table cell's, a finding's, or the undecoded rest.
    [[nodiscard]] const std::optional<ByteRange>& focus() const { return m_focus; }
    /// Set while the selected rows are other than just that of item(). Never an empty set.
    [[nodiscard]] const std::optional<MemberSet>& members() const { return m_members; }
    /// The trail to the container of members().
    [[nodiscard]] Trail containerTrail() const;

    /// `origin` is the pane that the user acted in, which need not follow the change.
    void select(const Route& route, QObject* origin = nullptr, std::optional<ByteRange> focus = {});
    /// As select(), with some members of a container. They stay selected until the next select() or change.
    void selectMembers(Route container, MemberSet members, const Route& route, QObject* origin,
                       std::optional<ByteRange> focus = {});
    /// Selects the item at the start of these bytes, and focuses them.
    void selectBytes(ByteRange bytes, QObject* origin = nullptr);
    /// Comes before a move of the selection that Go Back should undo: one that is more than a step to a nearby row.
    void beginJump() { emit aboutToJump(); }

signals:
    void aboutToJump();
    /// Also after every change to the document, with no origin.
    void changed(QObject* origin);

private:
    void followDocument();

    Document& m_document;
    Route m_route;
    std::optional<ByteRange> m_focus;
    Route m_container;
    std::optional<MemberSet> m_members;
    /// Where the item was written before the document's reading changed.
    Offset m_formerOffset = 0;
    bool m_formerlyExpanded = true;
    mutable Trail m_trail;
};

} // namespace cbor
