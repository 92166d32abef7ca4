#pragma once

#include "app/cli/console.h"
#include "codec/analysis/cddl/match/match_options.h"
#include "codec/analysis/cddl/schema.h"
#include "codec/core/findings/findings.h"
#include "codec/core/io/byte_store.h"
#include "codec/meaning/protocols/interpretation.h"
#include "codec/tasks/check/strict_check.h"

namespace cbor::cli {

/// The schema that `--schema` names; null if it names none.
Outcome<cddl::SchemaPtr> loadSchema(const Options& options);

/// What a command works on: an input, read as the options say, and the item in it that `--at` picks.
class Operand {
public:
    static Outcome<Operand> open(const QString& path, const Options& options);
    /// Bytes that a command has made from this operand; `--at` does not apply to them again.
    [[nodiscard]] Operand derived(SourcePtr source) const;
    /// The whole input with its references left as they are.
    [[nodiscard]] Operand asStored() const;
    /// The whole input as plain CBOR, the headers of a framing included.
    [[nodiscard]] Operand unframed() const { return derived(m_store->source()); }
    /// Changes the bytes in place, and the lengths of a framing with them, so this operand is spent.
    [[nodiscard]] Result<Operand> edited(const Edit& edit) const;
    static Operand generated(ByteVector bytes, const Options& options, cddl::SchemaPtr schema);

    [[nodiscard]] const SourcePtr& source() const { return m_source; }
    [[nodiscard]] const ReadOptions& readOptions() const { return m_read; }
    [[nodiscard]] const InputForm& form() const { return m_form; }
    [[nodiscard]] bool isPart() const { return m_isPart; }
    [[nodiscard]] bool isFramed() const { return m_source->parts() != nullptr; }
    /// From the top to the item, with references expanded.
    [[nodiscard]] const Trail& trail() const { return m_trail; }
    [[nodiscard]] const Item& top() const { return m_trail.front().item; }
    [[nodiscard]] const Item& item() const { return m_trail.back().item; }
    /// New guides, which one thread may use. A schema describes the item, not the top.
    [[nodiscard]] GuidePtr topGuide() const;
    [[nodiscard]] GuidePtr itemGuide() const;

    /// All checks of the item, and validation if there is a schema. It may run beside other work on the operand.
    [[nodiscard]] Findings check(Progress& progress, const Strictness& strictness = {}) const;
    /// A line for each finding, and a last line that counts those beyond the limit.
    [[nodiscard]] QStringList findingLines(const Findings& findings, ReportFormat format) const;
    /// Puts those lines on standard error.
    void sayFindings(const Findings& findings) const;
    /// The same for just the places where the input cannot be decoded.
    void sayFault() const;

private:
    /// Moves the item through its tags to the CBOR inside, if it is a string that holds any.
    void enterEmbedded();
    void adopt(SourcePtr source);
    [[nodiscard]] Findings damage() const;
    [[nodiscard]] cddl::MatchOptions matchOptions() const;
    /// The schema's findings. With `--at`, errors come with a word on what the root rule was held against.
    [[nodiscard]] Findings validate(Progress& progress) const;

    QString m_name;
    /// Of the input; null for bytes that a command has made.
    std::shared_ptr<ByteStore> m_store;
    SourcePtr m_source;
    ReadOptions m_read;
    InputForm m_form;
    /// Set if the input is in another format. That is then all there is to say about it.
    std::optional<Problem> m_foreign;
    cddl::SchemaPtr m_schema;
    QString m_rule;
    /// The profile that `--profile` chooses for the top.
    Interpretations m_choices;
    Trail m_trail;
    bool m_isPart = false;
    bool m_listsNotes = false;
};

} // namespace cbor::cli
