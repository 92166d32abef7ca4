#include "codec/analysis/structure/lines.h"

#include "codec/analysis/structure/value_text.h"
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

Line lineOf(const Node& node, const QString& step, const QString& outerPath, const QString& remark);

void addChildLines(Line& line, const Variant& container)
{
    for (std::size_t position = 0; position < container.members.size(); ++position) {
        const Node& member = container.members[position];
        const QString step =
            container.type == Type::Map ? stepOfKey(member.keyItem()) : QStringLiteral("[%1]").arg(position);
        const QString remark = member.count() < container.count
                                   ? Tr::tr("missing in %1").arg(groupedNumber(container.count - member.count()))
                                   : QString();
        line.children.push_back(lineOf(member, step, line.path, remark));
    }
    if (container.rest && container.restKeys) {
        const std::vector<Leaf> keys = leavesOf(*container.restKeys);
        const QString remark = Tr::tr("keys: %1").arg((QStringList(typesText(keys)) + valuesTexts(keys)).join(", "));
        line.children.push_back(lineOf(*container.rest, QStringLiteral(".*"), line.path, remark));
    } else if (container.rest) {
        line.children.push_back(lineOf(*container.rest, QStringLiteral("[*]"), line.path, {}));
    }
}

Line lineOf(const Node& node, const QString& step, const QString& outerPath, const QString& remark)
{
    const std::vector<Leaf> leaves = leavesOf(node);
    QStringList values = valuesTexts(leaves);
    if (!remark.isEmpty()) {
        values.append(remark);
    }
    Line line{.step = step,
              .path = outerPath + step,
              .name = step == u'.' + node.name ? QString() : node.name,
              .count = node.count(),
              .types = typesText(leaves),
              .values = values.join(QStringLiteral("; ")),
              .bytes = node.bytes() + node.keyBytes,
              .keyBytes = node.keyBytes};
    for (const Leaf& leaf : leaves) {
        addChildLines(line, *leaf.variant);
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
