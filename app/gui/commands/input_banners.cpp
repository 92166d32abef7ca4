#include "app/gui/commands/input_banners.h"

#include "app/gui/commands/file_commands.h"
#include "app/gui/commands/framing_commands.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"

#include <QMenu>

namespace cbor {
namespace {

void readAs(Workbench& workbench, DocumentView& view, std::optional<Form> form)
{
    if (confirmLeaving(workbench, view) && !view.document().reloadAs(form)) {
        view.report(
            Problem{codes::notApplicable, Tr::tr("the input is no longer at hand, so it cannot be read again")});
    }
}

void explainInput(Workbench& workbench, DocumentView& view, const OpenedInput& input)
{
    const auto reading = [&](const QString& text, std::optional<Form> form) {
        return std::vector<BannerButton>{{text, [&workbench, &view, form] { readAs(workbench, view, form); }}};
    };
    std::vector<BannerButton> otherReading;
    if (input.alternative && input.alternative != Form::Cbor) {
        const QString text = input.alternative == Form::Latin1
                                 ? Tr::tr("&Undo the Conversion")
                                 : Tr::tr("&Read as %1").arg(formName(*input.alternative));
        otherReading = reading(text, formToAskFor(*input.alternative));
    }
    // The button stands beside the sentence that names the other reading.
    const bool warningNamesIt = input.notice.isEmpty() || input.alternative == Form::Latin1;
    const Document& document = view.document();
    const QString key = QStringLiteral("input");
    Banners& banners = view.banners();
    banners.dismiss(key);
    if (!document.isWhole()) {
        banners.post(key, Severity::Warning,
                     Tr::tr("reading was stopped after %1. This part can be viewed, but neither changed nor saved")
                         .arg(roundedSize(document.bytes().size())),
                     reading(Tr::tr("Read &All"), {}));
    } else if (input.notDecoded) {
        banners.post(key, Severity::Error,
                     Tr::tr("%1. These are its bytes, read as binary CBOR").arg(input.notDecoded->sentence()));
    } else if (input.suggestsDraft00 && input.form.isPlainCbor()) {
        banners.post(
            key, Severity::Warning,
            Tr::tr("this is not well-formed CBOR, but it is exactly one item in the format of draft-bormann-cbor-00"),
            reading(Tr::tr("Read as cbor-&00"), Form::Draft00));
    } else if (!input.notice.isEmpty() && !document.origin().startsWith(u":/")) {
        std::vector<BannerButton> buttons = warningNamesIt ? std::vector<BannerButton>() : otherReading;
        buttons.push_back(reading(Tr::tr("Read as &Binary"), Form::Cbor).front());
        banners.post(key, Severity::Note, input.notice, buttons);
    }

    const QString warningKey = QStringLiteral("input-warnings");
    banners.dismiss(warningKey);
    if (const qsizetype count = input.warnings.size(); count > 0) {
        banners.post(warningKey, Severity::Warning,
                     count == 1 ? input.warnings.first()
                                : Tr::tr("%1 (and %2 more)").arg(input.warnings.first()).arg(count - 1),
                     warningNamesIt ? otherReading : std::vector<BannerButton>());
    }
}

} // namespace

void installInputBanners(Workbench& workbench)
{
    const auto canReload = [](const DocumentView& view) { return view.document().canReload(); };
    QMenu& menu =
        workbench.actions().addMenu(Section::FileSave, {"read-as", Tr::tr("Read A&gain As"), {}, {}, canReload});
    for (const QString& name : formOptionNames()) {
        const auto form = formForOption(name);
        QString text = form ? formName(*form) : Tr::tr("The detected form");
        text[0] = form == Form::Draft00 ? text[0] : text[0].toUpper();
        workbench.actions().add(menu, {QStringLiteral("read-as-") + name, text},
                                [&workbench, form](DocumentView& view) { readAs(workbench, view, form); });
    }
    installFramingCommands(workbench, menu);
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [&workbench](DocumentView& view) {
        QObject::connect(&view.document(), &Document::loaded, &view,
                         [&workbench, &view](const OpenedInput& input) { explainInput(workbench, view, input); });
        QObject::connect(&view.document(), &Document::saved, &view,
                         [&view] { view.banners().dismiss(QStringLiteral("input")); });
        QObject::connect(&view.document(), &Document::loadFailed, &view, [&workbench, &view](const QString& message) {
            view.banners().post(QStringLiteral("input"), Severity::Error, message,
                                {{Tr::tr("&Close Tab"), [&workbench, &view] {
                                      if (confirmLeaving(workbench, view)) {
                                          workbench.discard(view);
                                      }
                                  }}});
        });
    });
}

} // namespace cbor
