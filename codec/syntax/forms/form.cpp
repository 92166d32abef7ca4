#include "codec/syntax/forms/form.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/forms/form_entry.h"

#include <algorithm>

namespace cbor {
namespace {

template <class Test>
std::optional<Form> firstForm(Test test)
{
    const auto found = std::ranges::find_if(allForms(), test, entryOf);
    return found != allForms().end() ? std::optional(*found) : std::nullopt;
}

} // namespace

const FormEntry& entryOf(Form form)
{
#define CBOR_DESCRIBE_FORM(name, describe) describe(),
    static const std::vector<FormEntry> entries{CBOR_INPUT_FORMS(CBOR_DESCRIBE_FORM)};
#undef CBOR_DESCRIBE_FORM
    return entries[static_cast<std::size_t>(form)];
}

const std::vector<Form>& allForms()
{
#define CBOR_LIST_FORM(name, describe) Form::name,
    static const std::vector<Form> forms{CBOR_INPUT_FORMS(CBOR_LIST_FORM)};
#undef CBOR_LIST_FORM
    return forms;
}

TextDecoding asDecoding(Result<ByteVector, TextError> bytes)
{
    if (!bytes) {
        return bytes.error();
    }
    return DecodedText{std::move(*bytes)};
}

TextDecoding notThisForm()
{
    return TextError{0, Tr::tr("the text holds no bytes"), codes::notApplicable};
}

QString formName(Form form)
{
    return Tr::tr(entryOf(form).name);
}

QStringList formOptionNames()
{
    QStringList names{"auto"};
    for (const Form form : allForms()) {
        names << entryOf(form).option;
    }
    names.removeAll(QString());
    return names;
}

std::optional<Form> formForOption(const QString& name)
{
    return firstForm([&](const FormEntry& entry) { return !name.isEmpty() && entry.option == name; });
}

std::optional<Form> formToAskFor(Form form)
{
    const FormEntry& entry = entryOf(form);
    if (!entry.option.isEmpty()) {
        return form;
    }
    return entry.text ? entry.text->family : std::nullopt;
}

std::optional<Form> formOfExtension(const QString& fileName)
{
    const auto ends = [&](const QString& extension) { return fileName.endsWith(extension, Qt::CaseInsensitive); };
    return firstForm([&](const FormEntry& entry) { return entry.text && std::ranges::any_of(entry.extensions, ends); });
}

QString InputForm::name() const
{
    QString text = formName(form);
    if (innerCompression && entryOf(form).text->spells != Spells::CompressedBytes) {
        text = Tr::tr("%1 of %2 data").arg(text, formName(*innerCompression));
    }
    return outerCompression ? Tr::tr("%1 compressed with %2").arg(text, formName(*outerCompression)) : text;
}

} // namespace cbor
