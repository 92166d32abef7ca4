#pragma once

#include "codec/core/findings/findings.h"
#include "codec/core/item/item.h"
#include "codec/editing/planners/member_set.h"

#include <QAbstractItemModel>

#include <unordered_map>

namespace cbor {

class Document;
class DocumentCheck;
class DocumentVerdicts;
class Row;
class RowArena;
struct TreeNode;
struct VerdictMark;

/// The members that a row stands for: one, or those of a group.
struct RowMembers {
    Route container;
    MemberRun run;
    /// All members of the container.
    std::uint64_t count = 0;
};

/// What a row displays. All text is plain.
struct RowDisplay {
    QString key;
    QString name;
    QString value;
    /// In place of `value` while a container is closed.
    QString preview;
    QString meaning;
    QString reference;
    QString type;
    /// The kind of the innermost item, for the colour; Sequence for a group.
    Kind kind = Kind::Sequence;
    bool keyIsPosition = true;
    bool faulty = false;
    bool unusualEncoding = false;
    /// The row's part of its parent's bytes, from 0 to 1.
    double share = 0;

    [[nodiscard]] bool isBulk() const { return share > 0.9; }
};

/// The document as a tree. The model pays only for the rows that are reached; large containers are grouped into ranges.
/// When the document changes, the rows are made anew and persistent indexes move to their counterparts.
class TreeModel : public QAbstractItemModel {
    Q_OBJECT
public:
    enum Column : std::uint8_t { KeyColumn, ValueColumn, TypeColumn, OffsetColumn, SizeColumn, ColumnCount };

    TreeModel(Document& document, const DocumentCheck& check, QObject* parent = nullptr);
    ~TreeModel() override;

    using QObject::parent;
    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

    /// This and the next functions take a valid index.
    [[nodiscard]] const RowDisplay& display(const QModelIndex& index) const;
    [[nodiscard]] Route routeOf(const QModelIndex& index) const;
    [[nodiscard]] ByteRange rangeOf(const QModelIndex& index) const;
    /// False for a group, and for the undecoded rest.
    [[nodiscard]] bool isItem(const QModelIndex& index) const;
    /// This and the next function take the index of an item.
    [[nodiscard]] const Row& rowOf(const QModelIndex& index) const;
    /// The row of an element, entry or field, in whichever group that is.
    [[nodiscard]] QModelIndex memberOf(const QModelIndex& index, std::uint64_t position) const;

    /// The gravest error or warning that starts in a row's bytes, or null. `own` excludes those of its children.
    [[nodiscard]] const Finding* findingIn(const QModelIndex& index, bool own) const;
    /// The model follows `verdicts` from then on, so they must outlive it.
    void markVerdicts(const DocumentVerdicts& verdicts);
    /// The worst verdict on a row, and unless that row is open, on what it holds.
    [[nodiscard]] VerdictMark verdictOn(const QModelIndex& index, bool isOpen) const;

    /// The row of the item at the end of a route, or else the last row on the way there.
    [[nodiscard]] QModelIndex indexOf(const Route& route) const;

    /// Nothing for an invalid index, and for a row that is no member: the top, a key, a field or the undecoded rest.
    [[nodiscard]] std::optional<MemberRun> runAt(const QModelIndex& index) const;
    [[nodiscard]] std::optional<RowMembers> membersAt(const QModelIndex& index) const;

signals:
    /// What findingIn() or verdictOn() says has changed.
    void findingsChanged();

private:
    [[nodiscard]] TreeNode& nodeOf(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex indexOf(const TreeNode& node, int column) const;
    [[nodiscard]] QString text(const QModelIndex& index) const;
    [[nodiscard]] QString toolTip(const QModelIndex& index) const;
    void rebuild();

    Document& m_document;
    const DocumentCheck& m_check;
    const DocumentVerdicts* m_verdicts = nullptr;
    std::unique_ptr<RowArena> m_arena;
    mutable std::unordered_map<const TreeNode*, RowDisplay> m_displays;
};

} // namespace cbor
