#include "codec/syntax/forms/form.h"

#include "codec/core/base/wording.h"

#include <array>

namespace cbor {
namespace {

struct NamedForm {
    const char* name;
    Form form;
};

constexpr std::array<NamedForm, 6> optionForms{{
    {"cbor", Form::Cbor},
    {"hex", Form::Hex},
    {"base64", Form::Base64},
    {"diag", Form::Notation},
    {"json", Form::Json},
    {"cbor-00", Form::Draft00},
}};

constexpr std::array<NamedForm, 8> extensionForms{{
    {".hex", Form::Hex},
    {".b64", Form::Base64},
    {".diag", Form::Notation},
    {".edn", Form::Notation},
    {".cdn", Form::Notation},
    {".json", Form::Json},
    {".jsonl", Form::Json},
    {".ndjson", Form::Json},
}};

} // namespace

QString formName(Form form)
{
    switch (form) {
    case Form::Cbor:
        return Tr::tr("CBOR");
    case Form::Draft00:
        return Tr::tr("draft-bormann-cbor-00");
    case Form::Gzip:
        return Tr::tr("gzip");
    case Form::Zlib:
        return Tr::tr("zlib");
    case Form::HealthCode:
        return Tr::tr("an HC1: code");
    case Form::XxdDump:
        return Tr::tr("an xxd dump");
    case Form::CanonicalDump:
        return Tr::tr("a hex dump");
    case Form::PythonBytes:
        return Tr::tr("a Python bytes literal");
    case Form::CArray:
        return Tr::tr("a C array");
    case Form::Hex:
        return Tr::tr("hex text");
    case Form::Json:
        return Tr::tr("JSON");
    case Form::Notation:
        return Tr::tr("diagnostic notation");
    case Form::Base64:
        return Tr::tr("base64 text");
    }
    return {};
}

QStringList formOptionNames()
{
    QStringList names{"auto"};
    for (const NamedForm& option : optionForms) {
        names << option.name;
    }
    return names;
}

std::optional<Form> formForOption(const QString& name)
{
    const auto* const found =
        std::ranges::find_if(optionForms, [&](const NamedForm& option) { return name == option.name; });
    return found != optionForms.end() ? std::optional(found->form) : std::nullopt;
}

std::optional<Form> formOfExtension(const QString& fileName)
{
    const auto* const found = std::ranges::find_if(
        extensionForms, [&](const NamedForm& known) { return fileName.endsWith(known.name, Qt::CaseInsensitive); });
    return found != extensionForms.end() ? std::optional(found->form) : std::nullopt;
}

QString InputForm::name() const
{
    QString text = formName(form);
    if (innerCompression && form != Form::HealthCode) {
        text = Tr::tr("%1 of %2 data").arg(text, formName(*innerCompression));
    }
    return outerCompression ? Tr::tr("%1 compressed with %2").arg(text, formName(*outerCompression)) : text;
}

} // namespace cbor
