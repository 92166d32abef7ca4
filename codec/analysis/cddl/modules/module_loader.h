#pragma once

#include "codec/analysis/cddl/grammar/schema_text.h"
#include "codec/analysis/cddl/modules/namespacing.h"

#include <map>

namespace cbor::cddl {

/// Carries out the directives of a schema, and those of its modules in turn. Each module is read once.
class ModuleLoader {
public:
    struct Setting {
        const ModuleFinder& find;
        bool draft11;
        StackLimit stack;
    };

    /// `texts` are those of the user, by Location::file, and the modules are added to them. The errors of modules go
    /// to `trees`. A directive that cannot be carried out is only a warning, since it is a comment to plain CDDL.
    ModuleLoader(std::vector<SchemaText>& texts, SyntaxTrees& trees, Namespacing& namespacing, Setting setting,
                 Complaints& warnings);

    /// The rules of `own`, followed by those that its directives add.
    std::vector<Definition> resolve(const ParsedText& own);

private:
    struct Module {
        ParsedText parsed;
        /// Set once the module's own directives are carried out.
        std::optional<std::vector<Definition>> resolved;
    };

    /// The index of the module's text.
    Result<int> locate(const Directive& directive);
    Result<std::vector<Definition>> rulesOf(const Directive& directive);

    std::vector<SchemaText>& m_texts;
    std::size_t m_userTexts;
    SyntaxTrees& m_trees;
    Namespacing& m_namespacing;
    Setting m_setting;
    Complaints& m_warnings;
    std::map<int, Module> m_modules;
    std::size_t m_directives = 0;
    std::size_t m_offeredRules = 0;
};

} // namespace cbor::cddl
