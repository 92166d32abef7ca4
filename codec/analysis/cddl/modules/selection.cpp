#include "codec/analysis/cddl/modules/selection.h"

#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

#include <QHash>

namespace cbor::cddl {
namespace {

class RuleSelector {
public:
    RuleSelector(const std::vector<Offer>& offers, Namespacing& namespacing, Complaints& warnings)
        : m_namespacing(namespacing), m_warnings(warnings)
    {
        m_shelves.reserve(offers.size());
        for (const Offer& offer : offers) {
            Shelf& shelf = m_shelves.emplace_back(Shelf{&offer, {}, {}});
            for (const Definition& rule : offer.rules) {
                shelf.byName[rule.name].push_back(&rule);
            }
        }
    }

    std::vector<Definition> run(std::vector<Definition> own)
    {
        for (Definition& definition : own) {
            keep(std::move(definition));
        }
        // Includes come first, since an import gives way to what is there.
        for (const bool imports : {false, true}) {
            for (Shelf& shelf : m_shelves) {
                if (shelf.offer->directive.isImport == imports) {
                    takeListed(shelf);
                }
            }
        }
        // An import without `from` takes what any rule uses or extends, also a rule of another module.
        std::size_t next = 0;
        while (next < m_selected.size()) {
            const Definition& rule = m_selected[next++];
            const QStringList wanted = namesUsedBy(rule) << rule.name;
            for (Shelf& shelf : m_shelves) {
                if (const Directive& directive = shelf.offer->directive;
                    directive.isImport && directive.names.isEmpty()) {
                    importWanted(shelf, wanted);
                }
            }
        }
        return std::move(m_selected);
    }

private:
    struct Shelf {
        const Offer* offer;
        QHash<QString, std::vector<const Definition*>> byName;
        QSet<QString> imported;
    };

    static QStringList namesUsedBy(const Definition& definition)
    {
        QStringList names;
        for (const Node* use : referencesIn(definition)) {
            if (!definition.parameters.contains(use->name)) {
                names << use->name;
            }
        }
        return names;
    }

    void keep(Definition definition)
    {
        if (m_spellings.contains(definition.spelling)) {
            return;
        }
        m_spellings.insert(definition.spelling);
        if (definition.assignment == Assignment::Define) {
            m_defined.insert(definition.name);
        }
        m_selected.push_back(std::move(definition));
    }

    /// The rules that a directive names, as the shelf has them. A name without the prefix asks for an alias.
    QStringList listedNames(const Shelf& shelf)
    {
        const Directive& directive = shelf.offer->directive;
        QStringList all;
        for (const Definition& rule : shelf.offer->rules) {
            all << rule.name;
        }
        all.removeDuplicates();
        QStringList names = directive.names.isEmpty() && !directive.isImport ? all : QStringList();
        for (const QString& name : directive.names) {
            if (name == u"*") {
                names << all;
            } else if (shelf.byName.contains(name)) {
                names << name;
            } else if (const QString full = directive.prefix + name; shelf.byName.contains(full)) {
                names << full;
                keep(m_namespacing.aliasOf(*shelf.byName[full].front(), name, directive.where));
            } else {
                const Problem missing(codes::schemaModule, Tr::tr("the module %1 has no rule %2"), directive.module,
                                      name);
                constexpr std::size_t worthSuggestions = 100;
                m_warnings.push_back({directive.where, m_warnings.size() < worthSuggestions
                                                           ? withNearName(missing, name, all)
                                                           : missing});
            }
        }
        names.removeDuplicates();
        return names;
    }

    void takeListed(Shelf& shelf)
    {
        for (const QString& name : listedNames(shelf)) {
            if (shelf.offer->directive.isImport) {
                importClosure(shelf, name);
                continue;
            }
            for (const Definition* rule : shelf.byName[name]) {
                keep(*rule);
            }
        }
    }

    void importWanted(Shelf& shelf, const QStringList& wanted)
    {
        for (const QString& name : wanted) {
            if (!m_defined.contains(name)) {
                importClosure(shelf, name);
            }
        }
    }

    void importClosure(Shelf& shelf, const QString& first)
    {
        const Directive& directive = shelf.offer->directive;
        for (QStringList pending{first}; !pending.isEmpty();) {
            const QString name = pending.takeFirst();
            if (!shelf.byName.contains(name) || shelf.imported.contains(name)) {
                continue;
            }
            shelf.imported.insert(name);
            for (const Definition* rule : shelf.byName[name]) {
                if (rule->assignment == Assignment::Define && m_defined.contains(name) &&
                    !m_spellings.contains(rule->spelling)) {
                    m_warnings.push_back(
                        {directive.where,
                         Problem(codes::schemaConflictingRules,
                                 Tr::tr("%1 is already defined, so the rules of %2 do not get their own %1; \"as\" "
                                        "keeps the two apart"),
                                 name, directive.module)});
                    continue;
                }
                keep(*rule);
                pending << namesUsedBy(*rule);
            }
        }
    }

    Namespacing& m_namespacing;
    Complaints& m_warnings;
    std::vector<Shelf> m_shelves;
    std::vector<Definition> m_selected;
    QSet<QString> m_spellings;
    /// The names that have a rule with `=`.
    QSet<QString> m_defined;
};

} // namespace

std::vector<Definition> selectRules(std::vector<Definition> own, const std::vector<Offer>& offers,
                                    Namespacing& namespacing, Complaints& warnings)
{
    return RuleSelector(offers, namespacing, warnings).run(std::move(own));
}

} // namespace cbor::cddl
