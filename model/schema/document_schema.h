#pragma once

#include "codec/analysis/cddl/applied_rules.h"
#include "model/document/jobs.h"
#include "model/schema/schema_file.h"

#include <QTimer>

namespace cbor {

class Document;
class DocumentCheck;
class NamedConstants;

/// The schema of one document: its texts, what they load as, and the document's verdict.
///
/// Texts are loaded in the background shortly after they change. While they have errors, the last version that had
/// none stays in force. It labels the document, validates it after every change, and is remembered for its file.
class DocumentSchema : public QObject {
    Q_OBJECT
public:
    DocumentSchema(Document& document, DocumentCheck& check, QObject* parent = nullptr);

    [[nodiscard]] const std::vector<SchemaFile>& files() const { return m_files; }
    /// Takes another schema, or none. An empty `rule` is the default one.
    void setFiles(std::vector<SchemaFile> files, const QString& rule = {});
    /// setFiles() with what is read from these. Nothing changes on failure.
    Status open(const QStringList& paths, const QString& rule = {});
    /// Opens the schema that the document's file was last used with. False if there is none.
    Result<bool> openRemembered();
    /// These change a part of the schema.
    void addFile(SchemaFile file);
    void removeFile(std::size_t index);
    void setText(std::size_t index, const QString& text);
    Status save(std::size_t index, const QString& path);

    /// Null until some version of the texts has loaded.
    [[nodiscard]] const cddl::SchemaPtr& schema() const { return m_schema; }
    /// Those of the last load.
    [[nodiscard]] const std::vector<cddl::SchemaError>& errors() const { return m_errors; }
    /// What the last load imported or included. Location::file counts on through them after files().
    [[nodiscard]] const std::vector<cddl::SchemaText>& modules() const { return m_modules; }
    /// Whether the texts have yet to be loaded as they are now.
    [[nodiscard]] bool isLoading() const { return m_delay.isActive() || m_loading != nullptr; }

    /// The root that is in force: the chosen one while the schema has it, and otherwise the default.
    [[nodiscard]] QString rule() const;
    [[nodiscard]] const QString& chosenRule() const { return m_chosenRule; }
    void setRule(const QString& rule);
    /// The rule that the user has applied to the item at a route; empty if there is none.
    [[nodiscard]] QString ruleOfPart(const Route& route) const;
    /// Holds the last item of a trail against a rule, whatever the root says about it; an empty `rule` ends that.
    /// A default root that is plainly not meant for the document gives way to `any`.
    void applyRule(const Trail& part, const QString& rule);
    [[nodiscard]] cddl::MatchOptions matchOptions() const;

    /// Nothing while there is no schema, or no validation has run to its end.
    [[nodiscard]] std::optional<std::uint64_t> mismatches() const { return m_mismatches; }
    [[nodiscard]] bool isValidating() const;
    /// The part of the schema for the last item of a trail from the document's top.
    [[nodiscard]] std::optional<cddl::RuleMatch> matchedRule(const Trail& trail) const;

signals:
    /// There are other files, rather than other text in them.
    void filesChanged();
    /// The texts have been loaded, with errors or without.
    void loadFinished();
    /// Anything that can be asked of this has changed.
    void changed();

private:
    struct Loaded {
        Result<cddl::SchemaPtr, std::vector<cddl::SchemaError>> schema;
        std::vector<cddl::SchemaText> modules;
        std::shared_ptr<const NamedConstants> constants;
    };

    void load();
    void finishLoad(Loaded loaded);
    void setConstants(std::shared_ptr<const NamedConstants> constants);
    void putInForce();
    void followDocument();
    void validate();
    void remember() const;
    [[nodiscard]] cddl::PartRules partRules() const;

    Document& m_document;
    DocumentCheck& m_check;
    std::vector<SchemaFile> m_files;
    QString m_chosenRule;
    /// The root is `any` only for as long as parts have rules.
    bool m_rootIsSetAside = false;
    cddl::SchemaPtr m_schema;
    std::vector<cddl::SchemaError> m_errors;
    std::vector<cddl::SchemaText> m_modules;
    /// Those that the document's guide has.
    cddl::PartRules m_partsInForce;
    std::optional<std::uint64_t> m_mismatches;
    /// What the document was like at the last load.
    bool m_draft11 = false;
    bool m_json = false;
    QTimer m_delay;
    JobPtr m_loading;
    std::weak_ptr<Job> m_validation;
    /// Not the document's own, since its edits have no bearing on the texts.
    Jobs m_loads;
};

} // namespace cbor
