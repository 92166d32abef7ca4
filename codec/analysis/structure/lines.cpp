#include "codec/analysis/structure/lines.h"

#include "codec/analysis/structure/line_query.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

namespace cbor::structure {
namespace {

QString stepOfKey(const Item& key)
{
    const auto name = bareKeyName(key);
    return name ? u'.' + *name : u'[' + notationText(key) + u']';
}

QString typesText(const std::vector<Leaf>& leaves)
{
    QStringList parts;
    for (const Leaf& leaf : leaves) {
        parts.append(leaves.size() > 1 ? withCount(typeText(leaf), leaf.variant->count) : typeText(leaf));
    }
    return parts.join(QStringLiteral(", "));
}

QStringList valuesTexts(const std::vector<Leaf>& leaves)
{
    QStringList parts;
    std::ranges::transform(leaves, std::back_inserter(parts), valuesText);
    parts.removeAll(QString());
    parts.removeDuplicates();
    return parts;
}

std::vector<Subset> subsetsOf(const std::vector<Leaf>& leaves, const LineQuery& query)
{
    std::vector<Subset> subsets;
    for (const Leaf& leaf : query.takesConditions() ? leaves : std::vector<Leaf>()) {
        const Variant& variant = *leaf.variant;
        if (const QString condition = query.isOfType(leaf, leaves); leaves.size() > 1 && !condition.isEmpty()) {
            subsets.push_back({Tr::tr("of type %1").arg(typeText(leaf)), variant.count, query.where(condition)});
        }
        const std::vector<ValueCounts::Value> values = variant.values.commonestFirst();
        if (leaf.wrappers.empty() && variant.values.isExact() && values.size() > 1 &&
            variant.count >= 2 * values.size()) {
            for (const ValueCounts::Value& value : values) {
                subsets.push_back({QStringLiteral("= ") + notationText(value.item()), value.count,
                                   query.where(query.equals(value.item()))});
            }
        }
    }
    return subsets;
}

void addRemark(Line& line, const QString& remark)
{
    line.values += (line.values.isEmpty() ? QString() : QStringLiteral("; ")) + remark;
}

Line lineOf(const Node& node, const QString& step, const QString& outerPath, const LineQuery& query);

/// `isOfType` is the condition that picks these containers among the items of the line; empty if they are all.
void addChildLines(Line& line, const Variant& containers, const LineQuery& query, const QString& isOfType)
{
    for (std::size_t position = 0; position < containers.members.size(); ++position) {
        const Node& member = containers.members[position];
        const Item key = containers.type == Type::Map
                             ? member.keyItem()
                             : ValueCounts::Value{shortestHead(MajorType::Unsigned, position)}.item();
        Line& child = line.children.emplace_back(lineOf(member, stepOfKey(key), line.path, query.member(key)));
        if (member.count() < containers.count) {
            const std::uint64_t lacking = containers.count - member.count();
            const QString condition = (isOfType.isEmpty() ? isOfType : isOfType + " && ") + query.lacks(key);
            addRemark(child, Tr::tr("missing in %1").arg(groupedNumber(lacking)));
            child.subsets.push_back({Tr::tr("missing"), lacking, query.where(condition)});
        }
    }
    if (containers.rest) {
        const QString step = containers.restKeys ? QStringLiteral(".*") : QStringLiteral("[*]");
        Line& child = line.children.emplace_back(lineOf(*containers.rest, step, line.path, query.members(isOfType)));
        if (containers.restKeys) {
            const std::vector<Leaf> keys = leavesOf(*containers.restKeys);
            addRemark(child, Tr::tr("keys: %1").arg((QStringList(typesText(keys)) + valuesTexts(keys)).join(", ")));
        }
    }
}

Line lineOf(const Node& node, const QString& step, const QString& outerPath, const LineQuery& query)
{
    const std::vector<Leaf> leaves = leavesOf(node);
    Line line{.step = step,
              .path = outerPath + step,
              .name = step == u'.' + node.name ? QString() : node.name,
              .count = node.count(),
              .types = typesText(leaves),
              .values = valuesTexts(leaves).join(QStringLiteral("; ")),
              .bytes = node.bytes() + node.keyBytes,
              .keyBytes = node.keyBytes,
              .query = query.where(),
              .subsets = subsetsOf(leaves, query)};
    for (const Leaf& leaf : leaves) {
        addChildLines(line, *leaf.variant, query, leaves.size() > 1 ? query.isOfType(leaf, leaves) : QString());
    }
    for (const Line& child : line.children) {
        line.keyBytes += child.keyBytes;
    }
    return line;
}

void collectRows(const Line& line, std::uint64_t allBytes, std::vector<QStringList>& rows)
{
    rows.push_back({QString::number(line.count), QString::number(line.bytes), shareText(line.bytes, allBytes),
                    shareText(line.keyBytes, allBytes), line.name.isEmpty() ? line.path : line.path + u' ' + line.name,
                    line.types, line.values});
    for (const Line& child : line.children) {
        collectRows(child, allBytes, rows);
    }
}

} // namespace

Line linesOf(const Node& top)
{
    Line line = lineOf(top, {}, {}, {});
    line.step = line.path = QStringLiteral(".");
    return line;
}

void writeLines(const Line& top, Sink& sink)
{
    constexpr qsizetype numberColumns = 4;
    // One long path should not push all other lines apart.
    constexpr qsizetype widestColumn = 40;
    std::vector<QStringList> rows{{Tr::tr("count"), Tr::tr("bytes"), Tr::tr("share"), Tr::tr("keys"), Tr::tr("path"),
                                   Tr::tr("types"), Tr::tr("values")}};
    collectRows(top, top.bytes, rows);
    QList<qsizetype> widths(rows.front().size());
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], row[column].size() <= widestColumn ? row[column].size() : 0);
        }
    }
    for (QStringList& row : rows) {
        if (row.back().isEmpty()) {
            row.pop_back();
        }
        for (qsizetype column = 0; column + 1 < row.size(); ++column) {
            row[column] = column < numberColumns ? row[column].rightJustified(widths[column])
                                                 : row[column].leftJustified(widths[column]);
        }
        sink.writeText(row.join(QStringLiteral("  ")) + u'\n');
    }
}

} // namespace cbor::structure
