#include "codec/tasks/convert/choose_framing.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/base_n.h"
#include "codec/meaning/protocols/authenticator_layout.h"
#include "codec/syntax/framings/codes.h"
#include "codec/syntax/framings/foreign_format.h"
#include "codec/syntax/framings/frame_reader.h"
#include "codec/syntax/framings/framings.h"
#include "codec/syntax/framings/item_search.h"

namespace cbor {
namespace {

/// WebAuthn's authenticator data on its own. The key and the extensions are its items.
class BareAuthenticatorData final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("authdata"); }
    [[nodiscard]] QString title() const override { return Tr::tr("WebAuthn authData"); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t /*frameLimit*/, Progress& /*progress*/) const override
    {
        const FieldList list = authenticatorLayout().read(bytes);
        Division division;
        for (const LayoutField& field : list.fields) {
            division.add(field.range, field.isRaw() ? PartKind::Header : PartKind::Cbor,
                         static_cast<std::uint8_t>(field.id));
        }
        if (list.fields.empty()) {
            division.add({0, bytes.size()}, PartKind::Header, static_cast<std::uint8_t>(AuthenticatorField::Undecoded));
        }
        if (!list.status) {
            division.status =
                list.status.error().at(division.parts.empty() ? ByteRange() : division.parts.back().range);
        }
        return division;
    }

    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& header) const override
    {
        constexpr std::size_t longestShown = 128;
        const Bytes own = slice(bytes, header.range);
        const auto id = static_cast<AuthenticatorField>(header.role);
        QString value = own.size() > longestShown ? byteCount(own.size()) : toQString(encodeBase(own, Base::Hex));
        if (id == AuthenticatorField::Flags) {
            value = hexOffset(own.front(), 2);
        } else if (id == AuthenticatorField::SignCount || id == AuthenticatorField::CredentialIdLength) {
            value = QString::number(framings::loadNumber(own, false));
        }
        return {{}, authenticatorFieldName(header.role), value};
    }
};

const Framing& bareAuthenticatorData()
{
    static const BareAuthenticatorData framing;
    return framing;
}

/// Whether the frames lead exactly to the end, and are at least that many, each around one map, array or tag.
bool fitsExactly(const Framing& framing, Bytes bytes, std::uint64_t fewestItems, bool allowsEmpty, Progress& progress)
{
    // A look at the first few spares nearly all other data the whole division.
    for (const std::uint64_t limit : {std::uint64_t{3}, Framing::mostFrames}) {
        const Division division = framing.divide(bytes, limit, progress);
        if (!division.status && division.status.error().code() != codes::overLimit) {
            return false;
        }
        std::uint64_t items = 0;
        for (const FramePart& part : division.parts) {
            if (part.kind != PartKind::Header &&
                (progress.cancelled() || !framings::isOneStructure(slice(bytes, part.range)))) {
                return false;
            }
            items += part.kind == PartKind::Header ? 0 : 1;
        }
        if (!allowsEmpty && division.parts.size() > (2 * items) + (division.status ? 0 : 1)) {
            return false;
        }
        if (division.status || limit == Framing::mostFrames) {
            return items >= fewestItems && !progress.cancelled();
        }
    }
    return false;
}

const Framing* provenFraming(Bytes bytes, Progress& progress)
{
    if (framings::startsLikeCar(bytes)) {
        return &framings::car();
    }
    for (const Framing* const prefixes : framings::lengthPrefixes()) {
        if (fitsExactly(*prefixes, bytes, 2, false, progress)) {
            return prefixes;
        }
    }
    return framings::startsLikeSmp(bytes) && fitsExactly(framings::smp(), bytes, 1, true, progress) ? &framings::smp()
                                                                                                    : nullptr;
}

/// A byte for the status or one of the commands, and then a map whose first key is a small number.
bool looksLikeCtap2(const Source& input)
{
    constexpr Byte lastCommand = 0x0d;
    const Bytes bytes = input.buffer();
    return input.isWellFormed() && input.index().top.slotCount == 2 && bytes.size() > 3 && bytes[0] <= lastCommand &&
           majorTypeOf(bytes[1]) == MajorType::Map && bytes[2] >= 1 && bytes[2] < oneByteInfo;
}

const Framing* likelyFraming(const Source& input, Progress& progress)
{
    const Bytes bytes = input.buffer();
    if (looksLikeCtap2(input)) {
        return &framings::ctap2();
    }
    if (fitsExactly(framings::evm(), bytes, 1, true, progress) && !framings::ItemSearch(bytes).startsClearly()) {
        return &framings::evm();
    }
    // Without CBOR in it, any 37 bytes would do.
    if (fitsExactly(bareAuthenticatorData(), bytes, 1, true, progress) &&
        !framings::ItemSearch(bytes).startsClearly()) {
        return &bareAuthenticatorData();
    }
    // One byte before an item is too often a number in a sequence.
    for (const Framing* const prefixes : framings::lengthPrefixes()) {
        const bool isTelling = !input.isWellFormed() || input.index().top.slotCount > 2;
        if (isTelling && fitsExactly(*prefixes, bytes, 1, false, progress)) {
            return prefixes;
        }
    }
    return nullptr;
}

std::optional<Offset> placeToResume(const Source& input, const Fault& fault)
{
    constexpr std::uint64_t searchedBytes = std::uint64_t{4} << 20U;
    if (fault.code == FaultCode::CutContainer || fault.code == FaultCode::CutHead || fault.code == FaultCode::TooDeep) {
        return std::nullopt;
    }
    const Bytes rest = input.buffer().subspan(fault.range.begin);
    const Bytes near = rest.first(std::min<std::uint64_t>(rest.size(), searchedBytes));
    const auto found = framings::ItemSearch(near).next({1, near.size()});
    return found ? std::optional(fault.range.begin + found->begin) : std::nullopt;
}

} // namespace

const std::vector<const Framing*>& allFramings()
{
    static const std::vector<const Framing*> all = [] {
        std::vector<const Framing*> list = framings::lengthPrefixes();
        list.insert(list.end(), {&framings::car(), &framings::smp(), &framings::ctap2(), &framings::evm(),
                                 &bareAuthenticatorData(), &framings::scan()});
        return list;
    }();
    return all;
}

QStringList framingNames()
{
    QStringList names;
    for (const Framing* const framing : allFramings()) {
        names.append(framing->name());
    }
    return names << QStringLiteral("none");
}

const Framing* framingNamed(const QString& name)
{
    const auto named = std::ranges::find(allFramings(), name, &Framing::name);
    return named != allFramings().end() ? *named : nullptr;
}

std::optional<std::uint64_t> byteNumberOf(const QString& text)
{
    bool isValid = false;
    const std::uint64_t number = text.toULongLong(&isValid, text.startsWith(u"0x", Qt::CaseInsensitive) ? 16 : 10);
    return isValid ? std::optional(number) : std::nullopt;
}

bool mayHaveFraming(std::optional<Form> asked, const InputForm& found)
{
    return asked != Form::Cbor && found.form != Form::Notation && found.form != Form::Json &&
           found.form != Form::Draft00;
}

FramingAdvice adviseFraming(const Source& input, Progress& progress)
{
    const Index& index = input.index();
    if (index.partial || (!index.fault && index.top.slotCount <= 1)) {
        return {};
    }
    if (const Framing* const proven = provenFraming(input.buffer(), progress)) {
        return {proven, true, Tr::tr("read as %1").arg(proven->title())};
    }
    if (const Framing* const likely = likelyFraming(input, progress)) {
        FramingAdvice advice{likely, false, Tr::tr("this looks like %1").arg(likely->title())};
        if (index.fault) {
            advice.foreign =
                Problem(codes::foreignFormat, Tr::tr("this is not plain CBOR, but looks like %1"), likely->title());
        }
        return advice;
    }
    // Nesting beyond the limit is well-formed as far as it goes, so it is no sign of another format or of damage.
    if (!index.fault || index.fault->code == FaultCode::TooDeep) {
        return {};
    }
    if (const QString name = framings::foreignFormatName(input.buffer()); !name.isEmpty()) {
        const Problem foreign(codes::foreignFormat, Tr::tr("this is not CBOR, but another format: %1"), name);
        return {&framings::scan(), false, foreign.sentence(), foreign};
    }
    if (const auto place = placeToResume(input, *index.fault)) {
        return {&framings::scan(), false,
                Tr::tr("after the damage at %1, decoding can go on at offset %2")
                    .arg(hexOffset(index.fault->range.begin), hexOffset(*place)),
                std::nullopt, place};
    }
    return {};
}

} // namespace cbor
