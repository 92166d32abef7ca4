#include "codec/analysis/cddl/text/character_set.h"

#include <array>

namespace cbor::cddl {
namespace {

/// In the order of QChar::Category.
constexpr std::array<QStringView, 30> categoryNames{
    u"Mn", u"Mc", u"Me", u"Nd", u"Nl", u"No", u"Zs", u"Zl", u"Zp", u"Cc", u"Cf", u"Cs", u"Co", u"Cn", u"Lu",
    u"Ll", u"Lt", u"Lm", u"Lo", u"Pc", u"Pd", u"Ps", u"Pe", u"Pi", u"Pf", u"Po", u"Sm", u"Sc", u"Sk", u"So"};
static_assert(categoryNames.size() == QChar::Symbol_Other + 1);

using Intervals = std::vector<IntegerSet::Interval>;

/// The ascending runs of characters of each category. Surrogates are no characters.
const std::array<Intervals, categoryNames.size()>& categoryRuns()
{
    static const auto runs = [] {
        std::array<Intervals, categoryNames.size()> found;
        for (char32_t next = 0; next <= QChar::LastValidCodePoint;) {
            const char32_t first = next;
            const QChar::Category category = QChar::category(first);
            while (next <= QChar::LastValidCodePoint && QChar::category(next) == category) {
                ++next;
            }
            if (category != QChar::Other_Surrogate) {
                found.at(category).push_back({first, next - 1});
            }
        }
        return found;
    }();
    return runs;
}

/// What stands between the brackets of a class.
QString classMembers(const CharacterSet& set)
{
    static const CharacterSet scalarValues(Intervals{{0, 0xd7ff}, {0xe000, QChar::LastValidCodePoint}});
    constexpr std::size_t fewRanges = 24;
    CharacterSet rest = set.intersected(scalarValues);
    QString members;
    if (rest.intervals().size() > fewRanges) {
        Intervals named;
        const auto isIncluded = [&rest](IntegerSet::Interval run) { return rest.includes(run); };
        for (std::size_t category = 0; category < categoryNames.size(); ++category) {
            const Intervals& runs = categoryRuns().at(category);
            if (!runs.empty() && std::ranges::all_of(runs, isIncluded)) {
                members += QStringLiteral("\\p{%1}").arg(categoryNames.at(category));
                named.insert(named.end(), runs.begin(), runs.end());
            }
        }
        rest = rest.without(CharacterSet(std::move(named)));
    }
    for (const auto& [low, high] : rest.intervals()) {
        members +=
            QStringLiteral("\\x{%1}-\\x{%2}").arg(static_cast<uint>(low), 0, 16).arg(static_cast<uint>(high), 0, 16);
    }
    return members;
}

} // namespace

std::optional<CharacterSet> categoryCharacters(QStringView name)
{
    Intervals runs;
    for (std::size_t category = 0; category < categoryNames.size() && !name.isEmpty(); ++category) {
        if (categoryNames.at(category).startsWith(name)) {
            std::ranges::copy(categoryRuns().at(category), std::back_inserter(runs));
        }
    }
    return runs.empty() ? std::nullopt : std::optional(CharacterSet(std::move(runs)));
}

QString pcreClass(const CharacterSet& set)
{
    const QString inside = classMembers(set);
    const QString outside = classMembers(set.complement());
    const bool negates = inside.isEmpty() || (!outside.isEmpty() && outside.size() < inside.size());
    return negates ? QStringLiteral("[^%1]").arg(outside) : QStringLiteral("[%1]").arg(inside);
}

} // namespace cbor::cddl
