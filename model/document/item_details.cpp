#include "model/document/item_details.h"

#include "codec/analysis/outline/row_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/fault_text.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/annotated.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"

namespace cbor {
namespace {

constexpr std::size_t explainedLayers = 8;

QString spacedHex(Bytes bytes)
{
    constexpr std::size_t shown = 8;
    const QString hex = QString::fromLatin1(toByteArray(bytes.first(std::min(bytes.size(), shown))).toHex(' '));
    return bytes.size() > shown ? hex + QStringLiteral(" …") : hex;
}

QString binaryDigits(std::uint64_t value, int digits)
{
    return QString::number(value, 2).rightJustified(digits, u'0');
}

QString argumentRole(const Head& head)
{
    const QStringList roles{Tr::tr("value"), Tr::tr("argument"), Tr::tr("length"),     Tr::tr("length"),
                            Tr::tr("count"), Tr::tr("count"),    Tr::tr("tag number"), Tr::tr("simple value")};
    return head.isFloat() ? Tr::tr("float") : roles.at(static_cast<qsizetype>(head.major));
}

QString initialByteText(const Head& head, Byte initial)
{
    const QStringList majors{Tr::tr("unsigned integer"),
                             Tr::tr("negative integer"),
                             Tr::tr("byte string"),
                             Tr::tr("text string"),
                             Tr::tr("array"),
                             Tr::tr("map"),
                             Tr::tr("tag"),
                             Tr::tr("simple value or float")};
    QString info = Tr::tr("the %1 follows in %2").arg(argumentRole(head), byteCount(argumentSize(head.width)));
    if (head.width == Width::Immediate) {
        info = Tr::tr("the %1 is %2").arg(argumentRole(head)).arg(head.argument);
    } else if (head.isIndefinite()) {
        info = Tr::tr("indefinite length, ended by a break (ff)");
    }
    return Tr::tr("%1: major type %2, %3")
               .arg(binaryDigits(initial >> 5U, 3))
               .arg(initial >> 5U)
               .arg(majors.at(initial >> 5U)) +
           u'\n' +
           Tr::tr("%1: additional information %2, %3")
               .arg(binaryDigits(initial & 0x1fU, 5))
               .arg(initial & 0x1fU)
               .arg(info);
}

QString argumentText(const Head& head)
{
    if (!head.isFloat()) {
        return QStringLiteral("%1 %2 (%3)").arg(argumentRole(head)).arg(head.argument).arg(hexOffset(head.argument, 1));
    }
    const unsigned bits = 8 * argumentSize(head.width);
    const unsigned exponentBits = 5 + (3 * (static_cast<unsigned>(head.width) - static_cast<unsigned>(Width::Two)));
    const unsigned fractionBits = bits - 1 - exponentBits;
    return Tr::tr("sign %1, exponent %2, fraction %3")
        .arg(head.argument >> (bits - 1))
        .arg(binaryDigits(head.argument >> fractionBits & ((1U << exponentBits) - 1), static_cast<int>(exponentBits)),
             hexOffset(head.argument & ((std::uint64_t{1} << fractionBits) - 1), 1));
}

DetailSection explainHead(const Item& stored)
{
    const Head& head = stored.head();
    const Bytes bytes = stored.storedBytes();
    DetailSection section{
        Tr::tr("Head at %1: %2").arg(hexOffset(stored.offset()), toQString(headMeaning(head))), {}, true};
    section.lines.push_back({spacedHex(bytes.first(1)), initialByteText(head, bytes[0])});
    if (head.size() > 1) {
        section.lines.push_back({spacedHex(bytes.subspan(1, head.size() - 1)), argumentText(head)});
    }
    if (head.major == MajorType::Negative) {
        section.lines.push_back({{}, Tr::tr("the value is -1 minus the argument")});
    }
    if (!head.isIndefinite() && !isShortest(head)) {
        const Head shortest =
            head.isFloat() ? shortestFloat(doubleBits(head)) : shortestHead(head.major, head.argument);
        section.lines.push_back(
            {{}, Tr::tr("not the preferred encoding, which is %1").arg(spacedHex(encodeHead(shortest)))});
    }
    if (bytes.size() > head.size()) {
        section.lines.push_back({spacedHex(bytes.subspan(head.size())),
                                 Tr::tr("%1 of content").arg(byteCount(bytes.size() - head.size()))});
    }
    return section;
}

DetailSection describePlace(const Row& row, const Trail& trail)
{
    const ByteRange range = row.range();
    DetailSection section{Tr::tr("Item"), {{Tr::tr("Path"), pathText(trail)}}};
    if (!row.label().name.isEmpty()) {
        section.lines.push_back({Tr::tr("Name"), row.label().name});
    }
    section.lines.push_back({Tr::tr("Type"), typeText(row)});
    section.lines.push_back({Tr::tr("Value"), valueText(row)});
    const bool isEntryValue = keyOf(trail).has_value();
    section.lines.push_back({isEntryValue ? Tr::tr("Value offset") : Tr::tr("Offset"),
                             QStringLiteral("%1 (%2)").arg(hexOffset(range.begin), groupedNumber(range.begin))});
    section.lines.push_back({isEntryValue ? Tr::tr("Value size") : Tr::tr("Size"), byteCount(range.size())});
    if (row.label().embedding == Embedding::Guessed) {
        section.lines.push_back({Tr::tr("Embedded"), Tr::tr("a guess: the bytes look like CBOR")});
    }
    return section;
}

DetailSection describeReference(const Reference& reference, const Source& file)
{
    constexpr std::uint64_t shownBytes = 200;
    DetailSection section{Tr::tr("Reference"),
                          {{Tr::tr("Written as"), notationText(reference.site.asStored(), shownBytes)}}};
    section.lines.push_back({Tr::tr("Refers to"), reference.text()});
    for (const Item& definition :
         std::span(reference.definitions).first(std::min(reference.definitions.size(), explainedLayers))) {
        const bool inFile = definition.source()->sharesBufferWith(file);
        section.lines.push_back(
            {inFile ? Tr::tr("Entry at %1").arg(hexOffset(definition.offset())) : Tr::tr("Dictionary entry"),
             notationText(definition.asStored(), shownBytes)});
    }
    return section;
}

} // namespace

std::vector<DetailSection> detailsOfSelection(const Document& document, const DocumentCheck& check,
                                              const Selection& selection)
{
    if (document.bytes().empty()) {
        return {};
    }
    GuidePtr guide = selection.guide();
    const Row row = Row::at(selection.trail(), guide, document.readOptions());
    std::vector<DetailSection> sections{describePlace(row, selection.trail())};
    if (const Finding* finding = check.gravestIn(row.range())) {
        sections.push_back(
            {Tr::tr("Finding"),
             {{Tr::tr("%1 at %2").arg(severityName(finding->severity), hexOffset(finding->range().begin)),
               finding->sentence()}}});
    }

    const auto layers = std::span(row.layers()).first(std::min(row.layers().size(), explainedLayers));
    DetailSection meaning{Tr::tr("Meaning"), {}};
    for (std::size_t i = 0; i < layers.size() && guide; ++i) {
        std::ranges::move(guide->details(), std::back_inserter(meaning.lines));
        guide = i + 1 < layers.size() ? childGuide(guide, layers[i], 0, layers[i + 1]) : nullptr;
    }
    if (!meaning.lines.empty()) {
        sections.push_back(std::move(meaning));
    }
    if (row.isRawField()) {
        return sections;
    }
    for (const Item& layer : layers) {
        if (layer.reference() && layer.reference()->borrowsValue) {
            sections.push_back(describeReference(*layer.reference(), *document.source()));
        }
        const Item stored = layer.site().asStored();
        if (stored.kind() <= Kind::Float && !stored.isComposed()) {
            sections.push_back(explainHead(stored));
        } else if (stored.kind() == Kind::Malformed) {
            sections.push_back({Tr::tr("Not an item"),
                                {{spacedHex(stored.storedBytes()), faultProblem(*stored.source()).sentence()}},
                                true});
        }
    }
    return sections;
}

} // namespace cbor
