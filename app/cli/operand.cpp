#include "app/cli/operand.h"

#include "app/cli/framed_input.h"
#include "codec/analysis/cddl/constants.h"
#include "codec/analysis/cddl/part_schema.h"
#include "codec/analysis/cddl/schema_guide.h"
#include "codec/analysis/cddl/validate.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/fault_text.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/navigation/cursor.h"
#include "codec/navigation/frames.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/convert/open_input.h"
#include "codec/tasks/convert/schema_file.h"
#include "codec/tasks/profiles/user_profiles.h"

namespace cbor::cli {

Outcome<cddl::SchemaPtr> loadSchema(const Options& options)
{
    std::vector<cddl::SchemaText> texts;
    for (const QString& path : options.schemas) {
        auto text = readSchemaFile(path);
        if (!text) {
            return fail(Exit::Trouble, text.error().sentence());
        }
        texts.push_back(std::move(*text));
    }
    if (texts.empty()) {
        return cddl::SchemaPtr();
    }
    const auto schema = cddl::Schema::load(texts, options.dialects, {findModuleFile, options.rule});
    if (!schema) {
        for (const cddl::SchemaError& error : schema.error()) {
            sayLine(error.text());
        }
        return Exit::Trouble;
    }
    for (const cddl::SchemaError& warning : (*schema)->warnings()) {
        sayLine(warning.text());
    }
    if (const auto root = (*schema)->root(options.rule); !root) {
        return fail(Exit::Trouble, root.error().sentence());
    }
    return *schema;
}

Outcome<Operand> Operand::open(const QString& path, const Options& options)
{
    const auto schema = loadSchema(options);
    if (!schema) {
        return schema.error();
    }
    Operand operand = generated({}, options, *schema);
    operand.m_name = printablePath(path);
    if (!options.dictionary.isEmpty()) {
        const auto dictionary = openDictionary(options.dictionary, options.dialects);
        if (!dictionary) {
            return fail(Exit::Trouble, dictionary.error().sentence());
        }
        operand.m_read.dictionary = *dictionary;
    }

    Dialects ofText = operand.m_read.dialects;
    ofText.cbor00 = options.to == OutputForm::Draft00;
    const InputHints hints{.form = options.from,
                           .fileName = path == standardInputName ? QString() : path,
                           .dialects = ofText,
                           .willSave = overwritesInput(options)};
    const auto input = openInput(path, hints, *ShownProgress(Tr::tr("reading")));
    if (!input) {
        return fail(Exit::Trouble, input.error().sentence());
    }
    const QString about = operand.m_name + QStringLiteral(": ");
    if (input->notDecoded) {
        return fail(Exit::Data, about + input->notDecoded->sentence());
    }
    if (!input->notice.isEmpty()) {
        say(about + input->notice);
    }
    for (const QString& warning : input->warnings) {
        say(about + Tr::tr("warning: %1").arg(warning));
    }
    if (input->suggestsDraft00) {
        say(about + Tr::tr("this is exactly one item in the format of draft-bormann-cbor-00; try --from cbor-00"));
    }
    if (input->form.damage && overwritesInput(options)) {
        return fail(Exit::Trouble,
                    about + Tr::tr("only a part was read, so the input is not overwritten; name another file"));
    }
    operand.m_form = input->form;
    operand.m_read.dialects.cbor00 = input->form.form == Form::Draft00;
    operand.m_store = std::make_shared<ByteStore>(input->scanned);
    FramedInput framed = frameInput(*input, options, about);
    operand.m_foreign = std::move(framed.foreign);
    operand.adopt(std::move(framed.source));

    if (options.at) {
        auto trail = resolvePath(operand.top(), *options.at, operand.m_read, operand.topGuide());
        if (!trail && *schema && !options.rule.isEmpty()) {
            // --rule is for the item, so the names on the way there may be those of the first rule.
            const GuidePtr guide = cddl::schemaGuide(*schema, {}, operand.top(), operand.matchOptions());
            trail = resolvePath(operand.top(), *options.at, operand.m_read,
                                combinedGuide(guide, meaningGuide(operand.top(), operand.m_read, operand.m_choices)));
        }
        if (!trail) {
            if (!operand.m_source->isWellFormed()) {
                say(about + operand.m_foreign.value_or(faultProblem(*operand.m_source)).sentence());
            }
            return fail(Exit::Data, about + trail.error().sentence());
        }
        operand.m_trail = std::move(*trail);
        operand.m_isPart = operand.m_trail.size() > 1;
        if (options.embedded) {
            operand.enterEmbedded();
        }
    }
    return operand;
}

Operand Operand::generated(ByteVector bytes, const Options& options, cddl::SchemaPtr schema)
{
    Operand operand;
    operand.m_read.dialects = options.dialects;
    operand.m_read.dialects.constants = cddl::constantsOfSchema(schema);
    operand.m_schema = std::move(schema);
    operand.m_rule = options.rule;
    if (!options.profile.isEmpty() && options.profile != noProfileName) {
        operand.m_choices.emplace(Route(), options.profile.toStdString());
    }
    operand.m_listsNotes = options.notes;
    operand.adopt(Source::own(std::move(bytes)));
    return operand;
}

Operand Operand::derived(SourcePtr source) const
{
    Operand operand = *this;
    operand.adopt(std::move(source));
    return operand;
}

Result<Operand> Operand::edited(const Edit& edit) const
{
    const Frames* const frames = Frames::of(*m_source);
    Result<Edit> withLengths = frames != nullptr ? frames->withLengths(edit) : Edit();
    if (!withLengths) {
        return withLengths.error();
    }
    const Edit& whole = frames != nullptr ? *withLengths : edit;
    if (!m_store->splice(whole, inverse(m_store->bytes(), whole))) {
        return ByteStore::shortage();
    }
    return derived(frames != nullptr ? frames->after(whole, m_store->source()) : m_store->source());
}

void Operand::enterEmbedded()
{
    Trail trail = m_trail;
    GuidePtr guide = itemGuide();
    while (trail.back().item.kind() == Kind::Tag && trail.size() < limits::nesting) {
        const Item content = trail.back().item.content();
        guide = childGuide(guide, trail.back().item, 0, content);
        trail.push_back({content, 0});
    }
    const Item string = trail.back().item;
    if (const auto inside = holdsCbor(string, guide) ? openEmbedded(string, m_read) : std::nullopt) {
        trail.push_back({*inside, 0});
        m_trail = std::move(trail);
        m_isPart = true;
    }
}

Operand Operand::asStored() const
{
    Operand operand = *this;
    operand.m_read.expand = false;
    operand.adopt(m_source);
    return operand;
}

void Operand::adopt(SourcePtr source)
{
    m_source = std::move(source);
    m_trail = {{openTop(m_source, m_read), 0}};
    m_isPart = false;
}

cddl::MatchOptions Operand::matchOptions() const
{
    return {m_read, m_form.form == Form::Json};
}

GuidePtr Operand::topGuide() const
{
    const bool named = m_schema && !m_isPart;
    return combinedGuide(named ? cddl::schemaGuide(m_schema, m_rule, top(), matchOptions()) : nullptr,
                         meaningGuide(top(), m_read, m_choices));
}

GuidePtr Operand::itemGuide() const
{
    const bool named = m_schema && m_isPart;
    return combinedGuide(named ? cddl::partGuide(m_schema, m_rule, m_trail, matchOptions()) : nullptr,
                         guideAlong(m_trail, topGuide()));
}

Findings Operand::damage() const
{
    if (!m_foreign) {
        return damageOf(*m_source);
    }
    Findings findings;
    findings.add({Severity::Error, {0, 1}, *m_foreign, Route()});
    return findings;
}

Findings Operand::check(Progress& progress, const Strictness& strictness) const
{
    if (m_foreign) {
        return damage();
    }
    Findings findings = m_isPart ? checkItem(m_trail, m_read, progress, strictness).findings
                                 : checkSource(m_source, m_read, m_choices, progress, strictness).findings;
    if (m_isPart && strictness.encoding && item().untagged().isString()) {
        // Whoever picks a string that holds CBOR means that CBOR.
        Cursor inside(m_trail, itemGuide(), m_read);
        inside.skipTags();
        if (inside.unwrap()) {
            findings.merge(departuresIn(inside.trail(), *strictness.encoding, m_read, progress));
        }
    }
    if (m_isPart && item().site().isComplete()) {
        findings.merge(damage());
    }
    if (m_form.damage) {
        const Offset end = m_source->range().end;
        findings.add(Severity::Error, {end, end}, *m_form.damage);
    }
    if (m_schema && cddl::describesData(*m_schema, m_rule, !m_form.constantNames.isEmpty())) {
        findings.merge(validate(progress));
    }
    findings.sort();
    return findings;
}

Findings Operand::validate(Progress& progress) const
{
    const Trail described = m_isPart ? cddl::describedPart(*m_schema, m_rule, m_trail, m_read) : m_trail;
    Findings mismatches;
    // loadSchema() has made sure of the rule.
    static_cast<void>(cddl::validate(*m_schema, m_rule, described.back().item, matchOptions(), mismatches, progress));
    mismatches.prefixRoutes(routeOf(described));
    if (!m_isPart || mismatches.count(Severity::Error) == 0) {
        return mismatches;
    }
    const QString root = m_rule.isEmpty() ? m_schema->defaultRule() : m_rule;
    const QString own = cddl::ruleWithinDocument(m_schema, m_rule, m_trail, matchOptions());
    const QString reminder = Tr::tr("with --at, the root rule (%1) describes that item, not the document").arg(root);
    if (!own.isEmpty() && own != root) {
        say(Tr::tr("%1; for an item in this place, use --rule %2").arg(reminder, own));
    } else if (own.isEmpty() && m_rule.isEmpty()) {
        say(Tr::tr("%1; --rule names another").arg(reminder));
    }
    return mismatches;
}

QStringList Operand::findingLines(const Findings& findings, ReportFormat format) const
{
    const GuidePtr guide = topGuide();
    QStringList lines;
    for (const Finding& finding : findings.listed()) {
        if (finding.severity != Severity::Note || m_listsNotes) {
            const QString path = pathText(trailOfFinding(finding, top(), m_read, guide));
            lines.append(findingLine(format, m_name, finding, path));
        }
    }
    const std::uint64_t all = findings.count(Severity::Error) + findings.count(Severity::Warning) +
                              (m_listsNotes ? findings.count(Severity::Note) : 0);
    if (const std::uint64_t unlisted = all - static_cast<std::uint64_t>(lines.size()); unlisted > 0) {
        lines.append(unlistedFindingsLine(format, m_name, unlisted));
    }
    return lines;
}

void Operand::sayFault() const
{
    sayFindings(damage());
}

void Operand::sayFindings(const Findings& findings) const
{
    std::ranges::for_each(findingLines(findings, ReportFormat::Text), &sayLine);
}

} // namespace cbor::cli
