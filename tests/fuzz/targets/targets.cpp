#include "tests/fuzz/targets/targets.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <QMap>

namespace cbor::fuzz {

bool Verdict::expect(bool holds, const char* property, const QString& detail)
{
    if (!holds && m_broken.isEmpty()) {
        m_broken = QString::fromUtf8(property) + (detail.isEmpty() ? QString() : ": " + printable(detail.left(600)));
    }
    return holds;
}

void Verdict::expectPrintable(const QString& text)
{
    expect(std::ranges::none_of(text.toUcs4(), isUnprintable), "text for users is printable", text);
}

void Verdict::expectSentence(const QString& message)
{
    expect(!message.isEmpty(), "a failure has a message");
    expectPrintable(message);
}

Target targetNamed(const QString& name)
{
    const QMap<QString, Target> targets{
        {"cbor", fuzzCbor},   {"notation", fuzzNotation}, {"forms", fuzzForms}, {"compressed", fuzzCompressed},
        {"paths", fuzzPaths}, {"jsonpath", fuzzJsonPath}, {"cddl", fuzzCddl},   {"keys", fuzzKeys},
        {"der", fuzzDer},     {"framings", fuzzFramings}};
    return targets.value(name);
}

} // namespace cbor::fuzz
