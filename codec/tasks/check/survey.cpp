#include "codec/tasks/check/survey.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/navigation/trail.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/items.h"
#include "codec/references/resolver/measurer.h"
#include "codec/references/resolver/sites.h"

#include <QHash>

#include <bitset>

namespace cbor {
namespace {

using namespace references;

/// Measures an expansion, and turns what stands in its way into findings.
class ExpansionCheck {
public:
    ExpansionCheck(const ResolverPtr& resolver, Findings& findings, Progress& progress, bool withRoutes)
        : m_source(resolver->root()->source),
          m_findings(findings),
          m_withRoutes(withRoutes),
          m_measurer(resolver, progress, [this](const Flaw& flaw) { return report(flaw); })
    {
    }

    /// Of the item `value`, or else of the whole source. Nothing if it has no size.
    std::optional<HugeCount> run(const Member* value, ByteRange range)
    {
        const Totals totals = value != nullptr ? m_measurer.measure(*value) : m_measurer.measureSource();
        const HugeCount size{totals.bytes};
        if (m_measurer.overBudget()) {
            m_findings.add(Severity::Error, range, unmeasuredFailure(size));
        } else if (!m_flawed && totals.depth > limits::nesting) {
            m_findings.add(Severity::Error, range, tooDeepFailure());
        } else if (const Status fits = checkExpandedSize(size, range.size()); !fits && !m_flawed) {
            m_findings.add(Severity::Error, range, fits.error());
        }
        m_valueIsSound = !m_flawed && !m_measurer.stopped();
        return m_valueIsSound ? std::optional(size) : std::nullopt;
    }

    /// After run(). If the value has no fault, any that an entry has lies where the value does not reach.
    void checkEntry(const StoredPlace& entry)
    {
        if (m_valueIsSound) {
            m_measurer.measure({entry, nullptr});
        }
    }

private:
    bool report(const Flaw& flaw)
    {
        m_flawed = true;
        const bool legal = flaw.problem.code() == codes::sharingCycle;
        const Severity severity = legal ? Severity::Note : m_valueIsSound ? Severity::Warning : Severity::Error;
        if (!m_findings.hasRoomFor(severity)) {
            m_findings.countUnlisted(severity);
            return true;
        }
        Finding finding{severity, flaw.where.range(), flaw.problem, {}};
        if (flaw.where.environment->source != m_source) {
            finding.problem =
                finding.problem.within(Tr::tr("%2, at offset %1 of the dictionary"), hexOffset(flaw.where.offset))
                    .at({m_source->range().begin, m_source->range().begin});
        }
        if (m_valueIsSound) {
            finding.problem = finding.problem.within(Tr::tr("%1, in a table entry that the value does not need"));
        } else if (m_withRoutes) {
            finding.route = m_measurer.route();
        }
        m_findings.add(std::move(finding));
        return true;
    }

    SourcePtr m_source;
    Findings& m_findings;
    bool m_withRoutes;
    bool m_flawed = false;
    bool m_valueIsSound = false;
    Measurer m_measurer;
};

TableEntry::Kind kindOfEntries(std::size_t list, std::size_t lists)
{
    using enum TableEntry::Kind;
    if (lists == 1) {
        return SharedOrArgument;
    }
    return list == 0 ? Shared : lists == 2 ? Argument : list == 1 ? Prefix : Suffix;
}

static_assert(static_cast<HopKind>(TableEntry::Kind::Record) == HopKind::Record, "the kinds up to this one match");

QString schemeOf(HopKind kind)
{
    switch (kind) {
    case HopKind::SharedValue:
    case HopKind::Sharable:
    case HopKind::SharingNamespace:
        return Tr::tr("shared values");
    case HopKind::String:
    case HopKind::StringNamespace:
        return Tr::tr("string references");
    case HopKind::Record:
    case HopKind::InlineRecord:
    case HopKind::RecordScope:
        return Tr::tr("cbor-x records");
    default:
        return {};
    }
}

/// Counts the references that are written, and reports on the tables.
class Census {
public:
    Census(const ResolverPtr& resolver, Findings& findings, ExpansionCheck& check, Survey& survey)
        : m_evaluator(resolver), m_findings(findings), m_check(check), m_survey(survey)
    {
    }

    void run(const Progress& progress)
    {
        const EnvironmentPtr& root = m_evaluator.resolver()->root();
        const EnvironmentPtr& dictionary = root->parent;
        if (dictionary) {
            forEachSite(m_evaluator, dictionary, progress, [this](const StoredPlace& /*site*/, const Link& link) {
                countUse(link);
                return true;
            });
            noteLayout(*dictionary->tables, {root->source->range().begin, root->source->range().begin});
        }
        m_survey.references = 0;
        if (!forEachSite(m_evaluator, root, progress, [this](const StoredPlace& site, const Link& link) {
                visit(site, link);
                return true;
            })) {
            return;
        }
        closeSetUps(std::numeric_limits<Offset>::max());
        std::ranges::sort(m_survey.entries, {},
                          [](const TableEntry& entry) { return std::pair(!entry.inDictionary, entry.offset); });
        if (dictionary) {
            const auto own = std::ssize(m_survey.entries);
            listTables(dictionary, false);
            std::ranges::rotate(m_survey.entries, m_survey.entries.begin() + own);
        }
    }

private:
    void visit(const StoredPlace& site, const Link& link)
    {
        if (!m_setUps.empty() && m_setUps.back()->opener->end <= site.offset) {
            closeSetUps(site.offset);
        }
        if (link.type == Link::Type::None) {
            noteOrdinaryTag(site);
            return;
        }
        countUse(link);
        if (const auto kind = static_cast<std::size_t>(link.hop.kind); !m_seenKinds.test(kind)) {
            m_seenKinds.set(kind);
            addScheme(schemeOf(link.hop.kind));
        }
        if (link.type == Link::Type::Forward && link.hop.kind == HopKind::SetUp) {
            noteLayout(*link.target.environment->tables, {site.offset, site.content().offset});
            if (EnvironmentPtr environment = openedEnvironment(site, link)) {
                m_setUps.push_back(std::move(environment));
            }
        }
    }

    void countUse(const Link& link)
    {
        const Hop& hop = link.hop;
        if (!hop.borrows() || !hop.entry.environment) {
            return;
        }
        ++m_survey.references;
        const Byte* at = hop.entry.key().at;
        if (hop.kind < HopKind::SharedValue) {
            ++m_tableUses[at];
        } else if (const auto known = m_definitions.constFind(at); known != m_definitions.cend()) {
            ++m_survey.entries[*known].uses;
        } else if (const bool inDictionary = hop.entry.environment->source != m_evaluator.resolver()->root()->source;
                   list({static_cast<TableEntry::Kind>(hop.kind), inDictionary, hop.index, hop.entry.offset, 1})) {
            m_definitions.emplace(at, m_survey.entries.size() - 1);
        }
    }

    void addScheme(const QString& name)
    {
        if (!name.isEmpty() && !m_survey.schemes.contains(name)) {
            m_survey.schemes.append(name);
        }
    }

    void noteLayout(const PackingTables& tables, ByteRange where)
    {
        const packed::LayoutGuess& guess = tables.layout();
        const QString name = dialectName(guess.layout);
        const auto chosen = m_evaluator.resolver()->chosenLayout();
        if (chosen && *chosen != guess.layout && !m_survey.schemes.contains(name)) {
            m_findings.add(Severity::Warning, where,
                           {codes::doubtfulLayout, Tr::tr("%1 has no such set-up, so this is read as %2"),
                            dialectName(*chosen), name});
        }
        if (tables.detectsLayout() && !guess.doubt.isEmpty()) {
            m_findings.add(Severity::Warning, where,
                           {codes::doubtfulLayout, Tr::tr("the Packed layout is ambiguous, and %1 was assumed: %2"),
                            name, guess.doubt});
        }
        addScheme(name);
        m_survey.layout = m_survey.layout.value_or(guess.layout);
    }

    /// Detection reads only so far, and a chosen layout is not checked at all, so foreign references may turn up.
    void noteOrdinaryTag(const StoredPlace& site)
    {
        const std::uint64_t tag = site.head().argument;
        if (m_warnedOfForeignTag || !site.environment->tables || !packed::mayBeArgumentTag(tag)) {
            return;
        }
        const packed::LayoutGuess& guess = site.environment->tables->layout();
        // No draft had both tag 51 and the tags of -19.
        if (!guess.doubt.isEmpty() ||
            (guess.layout < PackedLayout::Draft14 && packed::argumentOfTag(PackedLayout::Draft19, tag))) {
            return;
        }
        m_warnedOfForeignTag = true;
        m_findings.add(Severity::Warning, site.range(),
                       {codes::doubtfulLayout,
                        Tr::tr("tag %1 is an ordinary tag in %2, but a reference in another Packed layout"),
                        QString::number(tag), dialectName(guess.layout)});
    }

    void closeSetUps(Offset offset)
    {
        for (; !m_setUps.empty() && m_setUps.back()->opener->end <= offset; m_setUps.pop_back()) {
            listTables(m_setUps.back(), true);
        }
    }

    void listTables(const EnvironmentPtr& environment, bool inDocument)
    {
        const std::vector<PackingTablePtr>& lists = environment->tables->lists();
        for (std::size_t number = 0; number < lists.size(); ++number) {
            for (std::uint64_t index = 0; index < lists[number]->offsets.size(); ++index) {
                const StoredPlace place = lists[number]->entry(environment, index);
                const std::uint64_t uses = m_tableUses.take(place.key().at);
                const TableEntry entry{kindOfEntries(number, lists.size()), !inDocument, index, place.offset, uses};
                if (inDocument) {
                    m_check.checkEntry(place);
                }
                if (inDocument && entry.uses == 0) {
                    m_findings.add(Severity::Note, place.range(),
                                   {codes::unusedEntry, Tr::tr("%1 is never used"), entry.name()});
                }
                list(entry);
            }
        }
    }

    /// False if there is no room.
    bool list(const TableEntry& entry)
    {
        if (m_survey.entries.size() == Survey::listedEntries) {
            m_survey.hasUnlistedEntries = true;
            return false;
        }
        m_survey.entries.push_back(entry);
        return true;
    }

    Evaluator m_evaluator;
    Findings& m_findings;
    ExpansionCheck& m_check;
    Survey& m_survey;
    std::vector<EnvironmentPtr> m_setUps;
    QHash<const Byte*, std::uint64_t> m_tableUses;
    /// Where the strings, shared values and records stand in the list of entries.
    QHash<const Byte*, std::size_t> m_definitions;
    std::bitset<static_cast<std::size_t>(HopKind::RecordScope) + 1> m_seenKinds;
    bool m_warnedOfForeignTag = false;
};

} // namespace

QString TableEntry::name() const
{
    return kind == Kind::SharedOrArgument ? Tr::tr("entry %1").arg(index)
                                          : Hop{static_cast<HopKind>(kind), index}.name();
}

QString Survey::summary() const
{
    QString names = schemes.join(QStringLiteral(" + "));
    if (names.isEmpty() || !unpackedSize) {
        return names;
    }
    constexpr std::uint64_t largestRounded = std::uint64_t{1} << 40U;
    const auto bytes = unpackedSize->exact();
    return Tr::tr("%1, unpacks to %2")
        .arg(names, bytes && *bytes < largestRounded ? roundedSize(*bytes) : unpackedSize->bytesText());
}

Survey surveyReferences(const SourcePtr& source, const ReadOptions& options, Findings& findings, Progress& progress)
{
    Survey survey;
    if (!mayHaveReferences(*source, options)) {
        return survey;
    }
    const auto resolver = std::make_shared<Resolver>(source, options);
    ExpansionCheck check(resolver, findings, progress, options.expand);
    survey.unpackedSize = check.run(nullptr, source->range());
    if (!source->isWellFormed()) {
        survey.unpackedSize.reset();
    }
    Census(resolver, findings, check, survey).run(progress);
    return survey;
}

void checkReferences(const Item& item, Findings& findings, Progress& progress)
{
    if (item.kind() == Kind::Unresolved) {
        const Problem& problem = *item.reference()->problem;
        const bool legal = problem.code() == codes::sharingCycle;
        findings.add({legal ? Severity::Note : Severity::Error, item.range(), problem, Route{}});
    } else if (const auto origin = originOf(item)) {
        ExpansionCheck(origin->resolver, findings, progress, true)
            .run(item.kind() == Kind::Sequence ? nullptr : &origin->value, item.site().range());
    }
}

std::optional<Item> definitionAt(const SourcePtr& source, const ReadOptions& options, Offset offset)
{
    Evaluator evaluator(std::make_shared<Resolver>(source, options));
    EnvironmentPtr environment = evaluator.resolver()->root();
    std::optional<Item> innermost;
    for (const Step& step : trailAt(Item::top(source), offset, {.expand = false})) {
        if (step.item.kind() == Kind::Sequence) {
            continue;
        }
        const StoredPlace place{environment, step.item.offset()};
        const Link link = evaluator.linkAt(place);
        if (link.hop.borrows() && link.hop.entry.environment) {
            innermost = link.hop.entry.written();
        } else if (EnvironmentPtr inner = openedEnvironment(place, link)) {
            environment = std::move(inner);
        }
    }
    return innermost;
}

std::vector<Offset> findUses(const SourcePtr& source, const ReadOptions& options, const Item& entry, std::size_t limit,
                             const Progress& progress)
{
    const Byte* wanted = entry.source()->buffer().data() + entry.offset();
    Evaluator evaluator(std::make_shared<Resolver>(source, options));
    std::vector<Offset> uses;
    forEachSite(evaluator, evaluator.resolver()->root(), progress, [&](const StoredPlace& site, const Link& link) {
        if (link.hop.borrows() && link.hop.entry.environment && link.hop.entry.key().at == wanted) {
            uses.push_back(site.offset);
        }
        return uses.size() < limit;
    });
    return uses;
}

} // namespace cbor
