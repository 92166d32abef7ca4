#include "codec/analysis/cddl/modules/module_loader.h"

#include "codec/analysis/cddl/modules/selection.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

ModuleLoader::ModuleLoader(std::vector<SchemaText>& texts, SyntaxTrees& trees, Namespacing& namespacing,
                           Setting setting, Complaints& warnings)
    : m_texts(texts),
      m_userTexts(texts.size()),
      m_trees(trees),
      m_namespacing(namespacing),
      m_setting(setting),
      m_warnings(warnings)
{
}

std::vector<Definition> ModuleLoader::resolve(const ParsedText& own)
{
    std::vector<Offer> offers;
    for (const Word& comment : own.directives) {
        constexpr std::size_t mostDirectives = 1000;
        if (++m_directives > mostDirectives) {
            m_trees.complaints.push_back(
                {comment.where, Problem(codes::overLimit, Tr::tr("the schema has more than %1 imports and includes"),
                                        groupedNumber(mostDirectives))});
        }
        if (!m_trees.complaints.empty()) {
            return {};
        }
        const Result<Directive> directive = parseDirective(comment);
        auto rules = directive ? rulesOf(*directive) : directive.error();
        if (rules) {
            offers.push_back({*directive, std::move(*rules)});
        } else {
            (rules.error().code() == codes::overLimit ? m_trees.complaints : m_warnings)
                .push_back({comment.where, rules.error()});
        }
    }
    return selectRules(own.definitions, offers, m_namespacing, m_warnings);
}

Result<int> ModuleLoader::locate(const Directive& directive)
{
    // A file that the user has named wins, wherever it is, and with the changes that are not saved yet.
    for (std::size_t index = 0; index < m_userTexts; ++index) {
        const QString fileName = m_texts[index].name.section(u'/', -1);
        if (std::cmp_not_equal(index, directive.where.file) &&
            (fileName == directive.module || fileName == directive.module + QStringLiteral(".cddl"))) {
            return static_cast<int>(index);
        }
    }
    if (!m_setting.find) {
        return Problem(codes::schemaModule, Tr::tr("the module %1 was not found"), directive.module);
    }
    auto text = m_setting.find(directive.module, m_texts[static_cast<std::size_t>(directive.where.file)]);
    if (!text) {
        return text.error();
    }
    const auto known = std::ranges::find(m_texts, text->path, &SchemaText::path);
    if (known != m_texts.end()) {
        return static_cast<int>(known - m_texts.begin());
    }
    m_texts.push_back(std::move(*text));
    return static_cast<int>(m_texts.size()) - 1;
}

Result<std::vector<Definition>> ModuleLoader::rulesOf(const Directive& directive)
{
    const Result<int> file = locate(directive);
    if (!file) {
        return file.error();
    }
    const auto [entry, isNew] = m_modules.try_emplace(*file);
    Module& module = entry->second;
    if (isNew) {
        module.parsed =
            m_trees.parse(m_texts[static_cast<std::size_t>(*file)].text, *file, m_setting.draft11, m_setting.stack);
        module.resolved = resolve(module.parsed);
    }
    // In a circle, a module that is still being resolved offers the rules that are written in it.
    const std::vector<Definition>& rules = module.resolved ? *module.resolved : module.parsed.definitions;
    // Namespaces within namespaces can double the rules at each level.
    m_offeredRules += rules.size();
    if (m_offeredRules > SyntaxTrees::mostNodes || m_trees.nodes.size() > SyntaxTrees::mostNodes) {
        return SyntaxTrees::tooLarge();
    }
    return directive.prefix.isEmpty() ? rules : m_namespacing.prefixed(rules, directive.prefix);
}

} // namespace cbor::cddl
