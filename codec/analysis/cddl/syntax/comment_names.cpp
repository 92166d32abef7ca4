#include "codec/analysis/cddl/syntax/comment_names.h"

#include <QHash>

namespace cbor::cddl {
namespace {

/// Empty for a comment that reads as a remark.
QString nameInComment(QString comment)
{
    constexpr qsizetype longest = 32;
    constexpr qsizetype mostWords = 4;
    static const QStringList remarks{"todo", "tbd", "fixme", "xxx", "see", "optional", "required", "deprecated"};
    comment.remove(0, std::ranges::find_if(comment, [](QChar c) { return c != u';'; }) - comment.begin());
    QString name = comment.simplified();
    const auto belongs = [](QChar c) { return c.isLetterOrNumber() || QStringView(u" -_").contains(c); };
    const bool isName = !name.isEmpty() && name.size() <= longest && name.front().isLetter() &&
                        name.count(u' ') < mostWords && std::ranges::all_of(name, belongs) &&
                        !remarks.contains(name.section(u' ', 0, 0), Qt::CaseInsensitive);
    return isName ? std::move(name) : QString();
}

} // namespace

void nameByComments(const std::vector<Node*>& members, const std::vector<Word>& trailingComments)
{
    if (trailingComments.empty()) {
        return;
    }
    // Null for a line with several members.
    QHash<int, Node*> byLine;
    for (Node* member : members) {
        byLine.insert(member->where.line, byLine.contains(member->where.line) ? nullptr : member);
    }
    for (const Word& comment : trailingComments) {
        if (Node* member = byLine.value(comment.where.line)) {
            member->name = nameInComment(comment.text);
        }
    }
}

} // namespace cbor::cddl
