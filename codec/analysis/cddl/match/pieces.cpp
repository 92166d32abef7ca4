#include "codec/analysis/cddl/match/pieces.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/text/positions.h"
#include "codec/analysis/cddl/text/printf_format.h"
#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"

namespace cbor::cddl {
namespace {

class PieceCutter {
public:
    PieceCutter(Matcher& matcher, std::string_view text) : m_matcher(matcher), m_text(text) {}

    [[nodiscard]] bool reachEnd(const Positions& ends) const { return !ends.empty() && ends.back() == m_text.size(); }

    Positions afterLiteral(Positions starts, std::string_view literal) const
    {
        std::erase_if(starts, [&](std::size_t start) { return !m_text.substr(start).starts_with(literal); });
        std::ranges::for_each(starts, [&](std::size_t& start) { start += literal.size(); });
        return starts;
    }

    /// `marker` is what must follow, and `last` says that nothing else does.
    Positions afterConversion(const Positions& starts, const Conversion& conversion, std::string_view marker, bool last)
    {
        // Precision loses part of a value, which cannot be read back: the values that the type spells out help.
        std::vector<PrintfValue> spelled;
        for (const Node* alternative : alternativesOf(*conversion.type)) {
            const Node& type = *alternative->resolved;
            if (type.form == Form::String) {
                spelled.emplace_back(type.bytes);
            } else if (type.form == Form::Number) {
                spelled.emplace_back(type.number);
            } else if (type.form == Form::Range) {
                spelled.insert(spelled.end(), {type.part(0).resolved->number, type.part(1).resolved->number});
            }
        }
        return afterPiece(starts, conversion.longestText(), marker, last, [&](std::string_view piece) {
            const auto fits = [&](const PrintfValue& value) {
                return conversion.print(value) == piece && matchesValue(*conversion.type, value);
            };
            return std::ranges::any_of(conversion.readings(piece), fits) || std::ranges::any_of(spelled, fits);
        });
    }

    Positions afterGroup(Positions starts, const Node& node, std::string_view marker, bool last)
    {
        const Node& group = *node.resolved;
        if (starts.empty() || !m_matcher.budget().descend()) {
            return {};
        }
        if (group.form == Form::Member) {
            return afterMember(starts, *group.part().resolved, marker, last);
        }
        if (group.form == Form::Repeat) {
            return repeatedEnds(std::move(starts), group.min, group.max,
                                [&](const Positions& from) { return afterGroup(from, group.part(), {}, false); });
        }
        Positions ends;
        for (std::size_t index = 0; index < group.parts.size(); ++index) {
            if (group.form == Form::GroupChoice) {
                std::ranges::copy(afterGroup(starts, group.part(index), marker, last), std::back_inserter(ends));
            } else if (index + 1 < group.parts.size()) {
                starts = afterGroup(std::move(starts), group.part(index), literalOf(group.part(index + 1)), false);
            } else {
                starts = afterGroup(std::move(starts), group.part(index), marker, last);
            }
        }
        return group.form == Form::GroupChoice ? normalized(std::move(ends)) : starts;
    }

private:
    static std::string_view literalOf(const Node& entry)
    {
        const Node& group = *entry.resolved;
        return group.form == Form::Member ? std::string_view(group.part().resolved->bytes) : std::string_view();
    }

    Positions afterMember(const Positions& starts, const Node& type, std::string_view marker, bool last)
    {
        if (type.form == Form::String) {
            return afterLiteral(starts, type.bytes);
        }
        return afterPiece(starts, std::string_view::npos, marker, last, [&](std::string_view piece) {
            return ((type.someOf & kinds::text) != 0 && matchesValue(type, std::string(piece))) ||
                   ((type.someOf & kinds::bytes) != 0 && matchesMadeUp(type, stringItem(MajorType::ByteString, piece)));
        });
    }

    template <class Accepts>
    Positions afterPiece(const Positions& starts, std::size_t longest, std::string_view marker, bool last,
                         const Accepts& accepts)
    {
        Positions ends;
        for (const std::size_t start : starts) {
            const std::size_t firstEnd =
                last ? std::max(start, m_text.size() - std::min(m_text.size(), marker.size())) : start;
            for (std::size_t end = m_text.find(marker, firstEnd); end <= m_text.size() && end - start <= longest;
                 end = m_text.find(marker, end + 1)) {
                // Making up an item costs about as much as this many steps.
                constexpr std::uint64_t stepsPerTrial = 20;
                if (!m_matcher.budget().spend(stepsPerTrial + ((end - start) / 16))) {
                    return {};
                }
                if (accepts(m_text.substr(start, end - start))) {
                    ends.push_back(end);
                }
            }
        }
        return normalized(std::move(ends));
    }

    bool matchesValue(const Node& type, const PrintfValue& value)
    {
        if (const auto* text = std::get_if<std::string>(&value)) {
            return isUtf8(asBytes(*text)) && matchesMadeUp(type, stringItem(MajorType::TextString, *text));
        }
        const auto& number = std::get<Number>(value);
        const auto head = number.isFloat ? shortestFloatOf(number.real) : integerHead(number.integer);
        return head && matchesMadeUp(type, scalarItem(*head));
    }

    bool matchesMadeUp(const Node& type, const Item& item)
    {
        const Matcher::Detour detour(m_matcher, false);
        return m_matcher.matches(type, item);
    }

    Matcher& m_matcher;
    std::string_view m_text;
};

} // namespace

bool matchesPrintf(Matcher& matcher, const PrintfFormat& format, std::string_view text)
{
    PieceCutter cutter(matcher, text);
    Positions positions{0};
    for (auto conversion = format.conversions.begin(); conversion != format.conversions.end(); ++conversion) {
        const bool last = conversion + 1 == format.conversions.end();
        positions = cutter.afterConversion(cutter.afterLiteral(positions, conversion->prefix), *conversion,
                                           last ? format.suffix : conversion[1].prefix, last);
    }
    return cutter.reachEnd(cutter.afterLiteral(positions, format.suffix));
}

bool matchesJoin(Matcher& matcher, const Node& arrays, std::string_view text, kinds::Set kind)
{
    PieceCutter cutter(matcher, text);
    return std::ranges::any_of(alternativesOf(arrays), [&](const Node* alternative) {
        const Node& array = *alternative->resolved;
        // The first element decides whether the result is text or bytes.
        const bool firstIsCertain = array.flat && !array.flat->empty() && array.flat->front().min > 0;
        const auto hasKind = [kind](const Node* member) { return (member->part().someOf & kind) != 0; };
        const bool kindFits = firstIsCertain ? (array.flat->front().value->someOf & kind) != 0
                                             : text.empty() || std::ranges::any_of(array.members, hasKind);
        return kindFits && cutter.reachEnd(cutter.afterGroup({0}, array.part(), {}, true));
    });
}

} // namespace cbor::cddl
