#include "codec/analysis/cddl/syntax/near_name.h"

#include "codec/core/base/wording.h"

#include <numeric>

namespace cbor::cddl {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours. Case costs nothing.
std::size_t typingDistance(const QString& left, const QString& right)
{
    const std::u16string from = left.toCaseFolded().toStdU16String();
    const std::u16string to = right.toCaseFolded().toStdU16String();
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> twoAbove = row;
    for (std::size_t i = 1; i <= from.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

QString nearName(const QString& typed, const QStringList& names)
{
    constexpr qsizetype longest = 200;
    if (typed.size() > longest) {
        return {};
    }
    QString best;
    auto toBeat = static_cast<std::size_t>(std::min<qsizetype>(typed.size() / 3, 3)) + 1;
    for (const QString& name : names) {
        if (static_cast<std::size_t>(std::abs(name.size() - typed.size())) >= toBeat || name == typed) {
            continue;
        }
        if (const std::size_t distance = typingDistance(typed, name); distance < toBeat) {
            best = name;
            toBeat = distance;
        }
    }
    return best;
}

Problem withNearName(const Problem& problem, const QString& typed, const QStringList& names)
{
    const QString near = nearName(typed, names);
    return near.isEmpty() ? problem : problem.within(Tr::tr("%2; did you mean %1?"), printable(near));
}

} // namespace cbor::cddl
