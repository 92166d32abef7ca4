#pragma once

#include "codec/core/base/bytes.h"

#include <QString>

/// What the fuzzers run. docs/fuzzing.md describes each target's input and properties.
namespace cbor::fuzz {

/// Remembers the first property that an input breaks.
class Verdict {
public:
    /// Returns `holds`.
    bool expect(bool holds, const char* property, const QString& detail = {});
    /// Text for users holds nothing that would act on a terminal.
    void expectPrintable(const QString& text);
    /// A failure also says something.
    void expectSentence(const QString& message);

    /// Empty if all properties held.
    [[nodiscard]] const QString& broken() const { return m_broken; }

private:
    QString m_broken;
};

using Target = void (*)(Bytes input, Verdict& verdict);

void fuzzCbor(Bytes input, Verdict& verdict);
void fuzzNotation(Bytes input, Verdict& verdict);
void fuzzForms(Bytes input, Verdict& verdict);
void fuzzCompressed(Bytes input, Verdict& verdict);
void fuzzPaths(Bytes input, Verdict& verdict);
void fuzzJsonPath(Bytes input, Verdict& verdict);
void fuzzCddl(Bytes input, Verdict& verdict);
void fuzzFramings(Bytes input, Verdict& verdict);
void fuzzKeys(Bytes input, Verdict& verdict);
void fuzzDer(Bytes input, Verdict& verdict);

/// "cbor", "notation", ...; null for any other name.
Target targetNamed(const QString& name);

} // namespace cbor::fuzz
