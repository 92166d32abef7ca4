#include "codec/analysis/outline/row_text.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/navigation/spelled_text.h"
#include "codec/references/resolver/codes.h"
#include "codec/syntax/notation/readable_bytes.h"
#include "codec/syntax/notation/scalars.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

namespace cbor {
namespace {

constexpr std::uint64_t maxValueBytes = 200;
constexpr std::uint64_t maxKeyBytes = 80;
constexpr qsizetype previewLength = 90;
constexpr std::size_t maxShownLayers = 16;

QString leafText(const Item& item, std::uint64_t limit)
{
    if (item.kind() == Kind::Malformed) {
        return item.range().empty() ? Tr::tr("(missing)")
                                    : QString::fromLatin1(toByteArray(item.storedBytes()).toHex(' '));
    }
    if (item.isString()) {
        MemorySink sink(limit);
        writeString(item, sink);
        const QString text = sink.text();
        return sink.stopped() || !item.isComplete() ? text + u'…' : text;
    }
    return notationText(item.kind() == Kind::Unresolved ? item.asStored() : item, limit);
}

/// Nothing unless the row's value is a byte string that is best shown as text.
std::optional<QString> bytesAsText(const Row& row, std::uint64_t limit)
{
    const Item& bytes = row.innermost();
    // An encoder that writes its keys as byte strings writes its text so too.
    const bool followsKey = row.key() && isClearlyText(*row.key());
    return !row.isOpaque() && (followsKey ? isReadableBytes(bytes) : isClearlyText(bytes)) ? quotedBytes(bytes, limit)
                                                                                           : std::nullopt;
}

/// Puts the row's tags, `<<>>` for embedded CBOR, and the spelling of an opened text around some text.
QString withinLayers(const Row& row, QString text)
{
    const std::vector<Item>& layers = row.layers();
    if (layers.size() > maxShownLayers) {
        text = u'…' + text;
    }
    for (std::size_t i = std::min(layers.size(), maxShownLayers) - 1; i-- > 0;) {
        if (layers[i].kind() == Kind::Tag) {
            MemorySink head;
            head.writeDecimal(layers[i].argument());
            writeIndicator(layers[i].head(), head);
            text = head.text() + u'(' + text + u')';
        } else if (layers[i].kind() == Kind::TextString) {
            const bool holdsCbor = row.routeThroughLayers()[i] == 0;
            text = spellingOf(layers[i].payload().text()).value_or(Spelling()).name() +
                   (holdsCbor ? QStringLiteral("(<<") + text + QStringLiteral(">>)") : QString(u'(' + text + u')'));
        } else {
            text = QStringLiteral("<<") + text + QStringLiteral(">>");
        }
    }
    return text;
}

QString withinBrackets(const Item& container, const QString& text)
{
    if (container.kind() == Kind::Sequence) {
        return text;
    }
    return container.kind() == Kind::Map ? u'{' + text + u'}' : u'[' + text + u']';
}

QString leafValueText(const Row& row, std::uint64_t limit)
{
    if (row.layers().size() == 2 && row.innermost().argument() <= limit && exactBignumText(row.item())) {
        return notationText(row.item(), limit);
    }
    const std::optional<QString> text = bytesAsText(row, limit);
    return withinLayers(row, text ? *text : leafText(row.innermost(), limit));
}

QString countText(const Row& row)
{
    const Item& container = row.innermost();
    const bool isMap = container.kind() == Kind::Map;
    const auto text = [isMap](std::uint64_t count) {
        return isMap ? counted(count, Tr::tr("entry"), Tr::tr("entries"))
                     : counted(count, Tr::tr("item"), Tr::tr("items"));
    };
    if (container.kind() != Kind::Sequence && !container.head().isIndefinite() &&
        container.argument() != row.childCount()) {
        return Tr::tr("%1 of %2").arg(groupedNumber(row.childCount()), text(container.argument()));
    }
    return text(row.childCount());
}

QString previewOfChild(const Row& child)
{
    constexpr std::uint64_t maxBytes = 28;
    const QString& meaning = child.label().meaning;
    QString value;
    if (child.innermost().isContainer()) {
        const QString content = child.childCount() == 0 ? QString() : QStringLiteral("…");
        value = withinLayers(child, withinBrackets(child.innermost(), content));
    } else if (!meaning.isEmpty() && meaning.size() <= qsizetype{maxBytes} && !child.item().isString() &&
               !child.item().isTag(2) && !child.item().isTag(3)) {
        value = withinLayers(child, meaning);
    } else {
        value = leafValueText(child, maxBytes);
    }
    if (!child.key()) {
        return value;
    }
    const QString name = child.key()->isString() ? QString() : nameText(child);
    return (name.isEmpty() ? keyText(child) : name) + QStringLiteral(": ") + value;
}

} // namespace

QString keyText(const Row& row)
{
    switch (row.role()) {
    case Row::Role::Top:
        return Tr::tr("(top)");
    case Row::Role::Key:
        return Tr::tr("(key)");
    case Row::Role::Element:
        return QString::number(row.position());
    case Row::Role::Field:
        return row.fieldKey();
    case Row::Role::Entry:
        break;
    }
    const Item& key = *row.key();
    if (const auto text = isClearlyText(key) ? quotedBytes(key, maxKeyBytes) : std::nullopt) {
        return *text;
    }
    const auto name = isShortest(key.head()) ? bareKeyName(key) : std::nullopt;
    static const QStringList literals{"true", "false", "null", "undefined", "NaN", "Infinity"};
    return name && !literals.contains(*name) ? *name : leafText(key, maxKeyBytes);
}

QString nameText(const Row& row)
{
    const QString& name = row.label().name;
    const bool hasKey = row.key() || row.role() == Row::Role::Field;
    return !name.isEmpty() && hasKey && name == keyText(row) ? QString() : name;
}

QString valueText(const Row& row)
{
    if (row.innermost().isContainer()) {
        return withinLayers(row, countText(row));
    }
    return row.childCount() > 0 ? withinLayers(row, byteCount(row.innermost().stringSize()))
                                : leafValueText(row, maxValueBytes);
}

QString meaningText(const Row& row)
{
    const QString& meaning = row.label().meaning;
    return (row.item().isTag(2) || row.item().isTag(3)) && meaning == valueText(row) ? QString() : meaning;
}

QString previewText(const Row& row, const ReadOptions& options)
{
    QString text;
    RowCursor children(row, 0, options);
    while (!children.atEnd() && text.size() < previewLength) {
        text += (text.isEmpty() ? QString() : QStringLiteral(", ")) + previewOfChild(children.next());
    }
    if (!children.atEnd()) {
        text += QStringLiteral(", …");
    }
    return withinLayers(row, withinBrackets(row.innermost(), text));
}

QString typeText(const Row& row)
{
    const Label& label = row.label();
    const QString doubt = label.embedding == Embedding::Guessed ? QStringLiteral("?") : QString();
    if (!label.type.isEmpty()) {
        return label.type + doubt;
    }
    return label.embedding == Embedding::Unknown ? typeName(row.item()) : Tr::tr("embedded") + doubt;
}

QString referenceText(const Row& row)
{
    QStringList parts;
    if (row.key() && row.key()->reference()) {
        parts.append(Tr::tr("key: %1").arg(row.key()->reference()->text()));
    }
    for (const Item& layer : row.layers()) {
        if (layer.reference() && std::cmp_less(parts.size(), maxShownLayers)) {
            parts.append(layer.reference()->text());
        }
    }
    parts.removeAll(QString());
    return parts.join(QStringLiteral("; "));
}

bool isFaulty(const Row& row)
{
    const auto isAtFault = [](const Item& item) {
        if (item.kind() == Kind::Unresolved) {
            return item.reference()->problem->code() != codes::sharingCycle;
        }
        const auto& fault = item.source()->index().fault;
        if (!fault || item.isComplete() || item.kind() == Kind::Sequence) {
            return false;
        }
        return !(item.isContainer() || item.kind() == Kind::Tag) || item.offset() == fault->range.begin;
    };
    return (row.key() && isAtFault(*row.key())) || std::ranges::any_of(row.layers(), isAtFault);
}

bool hasUnusualEncoding(const Row& row)
{
    const auto isUnusual = [](const Item& item) { return item.kind() <= Kind::Float && !isShortest(item.head()); };
    return (row.key() && isUnusual(*row.key())) || std::ranges::any_of(row.layers(), isUnusual);
}

} // namespace cbor
