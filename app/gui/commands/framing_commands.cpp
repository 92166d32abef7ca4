#include "app/gui/commands/framing_commands.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/text_dialog.h"
#include "codec/core/base/wording.h"

#include <QMenu>

namespace cbor {
namespace {

QString framingBannerKey()
{
    return QStringLiteral("framing");
}

void readFramed(DocumentView& view, const FramingChoice& choice)
{
    if (view.settlePendingInput()) {
        view.report(view.document().setFraming(choice));
    }
}

BannerButton framingButton(DocumentView& view, const QString& text, const FramingChoice& choice)
{
    return {text, [&view, choice] { readFramed(view, choice); }};
}

QString framingMenuText(const Framing& framing)
{
    QString text = framing.title();
    text[0] = text[0].toUpper();
    return text;
}

QString framingNotice(const Frames& frames)
{
    const auto& [framing, offset, length] = frames.choice();
    const QString items = counted(frames.count(), Tr::tr("item"), Tr::tr("items"));
    if (framing == nullptr) {
        return length ? Tr::tr("only %1 from offset %2 on are read").arg(byteCount(*length), hexOffset(offset))
                      : Tr::tr("only the bytes from offset %1 on are read").arg(hexOffset(offset));
    }
    if (!framing->isSearch()) {
        return Tr::tr("read as %1, with %2").arg(framing->title(), items);
    }
    return frames.count() == 0 ? Tr::tr("the scan found nothing that is clearly CBOR")
                               : Tr::tr("the scan found %1. An edit must keep the size of its item").arg(items);
}

void explainFraming(DocumentView& view)
{
    const FramingAdvice& advice = view.document().framingAdvice();
    Banners& banners = view.banners();
    banners.dismiss(framingBannerKey());
    if (const Frames* const frames = Frames::of(*view.document().source())) {
        banners.post(framingBannerKey(), Severity::Note, framingNotice(*frames),
                     {framingButton(view, Tr::tr("Read as &Plain CBOR"), {})});
    } else if (advice.framing != nullptr) {
        std::vector<BannerButton> buttons;
        if (advice.resumesAt) {
            buttons.push_back(framingButton(view, Tr::tr("&Go On There"), {nullptr, *advice.resumesAt}));
        }
        buttons.push_back(
            framingButton(view, advice.framing->isSearch() ? Tr::tr("Find CBOR &Inside") : Tr::tr("Read It &That Way"),
                          {advice.framing}));
        banners.post(framingBannerKey(), advice.foreign ? Severity::Warning : Severity::Note, advice.sentence, buttons);
    }
}

void askForByteRange(DocumentView& view)
{
    FramingChoice choice = view.document().framing();
    const QString shown =
        hexOffset(choice.offset, 1) + (choice.length ? QStringLiteral(", %1").arg(*choice.length) : QString());
    const auto take = [&](const QString& text) -> Status {
        const QStringList words = QString(text).replace(u',', u' ').simplified().split(u' ');
        const auto offset = byteNumberOf(words.first());
        choice.length = words.size() == 2 ? byteNumberOf(words.last()) : std::nullopt;
        if (!offset || (words.size() > 1 && !choice.length)) {
            return Problem(codes::wrongValue, Tr::tr("expected an offset and perhaps a length, such as 0x40, 128"));
        }
        choice.offset = *offset;
        return {};
    };
    if (editInDialog(&view, Tr::tr("Read a Range of Bytes"), shown,
                     Tr::tr("An offset, and perhaps a length, such as 0x40, 128."), take)) {
        readFramed(view, choice);
    }
}

} // namespace

void installFramingCommands(Workbench& workbench, QMenu& readAgainAs)
{
    const auto isWhole = [](const DocumentView& view) { return view.document().isWhole(); };
    const auto add = [&](const QString& name, const QString& text, const Framing* framing) {
        const auto isInForce = [framing](const DocumentView& view) {
            const FramingChoice choice = view.document().framing();
            return framing != nullptr ? choice.framing == framing : choice.isPlain();
        };
        workbench.actions().add(readAgainAs, {QStringLiteral("framing-") + name, text, {}, {}, isWhole, isInForce},
                                [framing](DocumentView& view) {
                                    FramingChoice choice = view.document().framing();
                                    choice.framing = framing;
                                    readFramed(view, framing != nullptr ? choice : FramingChoice());
                                });
    };
    readAgainAs.addSeparator();
    add(QStringLiteral("none"), Tr::tr("No framing"), nullptr);
    for (const Framing* const framing : allFramings()) {
        add(framing->name(), framingMenuText(*framing), framing);
    }
    workbench.actions().add(readAgainAs, {"framing-range", Tr::tr("A range of bytes…"), {}, {}, isWhole},
                            &askForByteRange);
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        QObject::connect(&view.document(), &Document::loaded, &view, [&view] { explainFraming(view); });
        QObject::connect(&view.document(), &Document::framingChanged, &view, [&view] { explainFraming(view); });
    });
}

} // namespace cbor
