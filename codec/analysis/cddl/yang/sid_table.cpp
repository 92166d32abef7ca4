#include "codec/analysis/cddl/yang/sid_table.h"

#include "codec/core/base/wording.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace cbor::cddl {
namespace {

Location locationAfter(const QString& before, int file)
{
    return {file, static_cast<int>(before.count(u'\n')) + 1,
            static_cast<int>(before.size() - before.lastIndexOf(u'\n')), 1};
}

/// JSON for YANG has 64-bit numbers as strings; files from before the RFC have plain numbers.
std::optional<std::int64_t> sidOf(const QJsonValue& value)
{
    bool isNumber = true;
    const std::int64_t sid = value.isString() ? value.toString().toLongLong(&isNumber) : value.toInteger(-1);
    return isNumber && sid >= 0 ? std::optional(sid) : std::nullopt;
}

} // namespace

bool SidTable::isSidFile(QStringView text)
{
    return text.trimmed().startsWith(u'{') && (text.contains(u"sid-file\"") || text.contains(u"\"module-name\""));
}

void SidTable::read(const QString& text, int file, Complaints& complaints)
{
    const QByteArray utf8 = text.toUtf8();
    QJsonParseError error;
    const QJsonObject top = QJsonDocument::fromJson(utf8, &error).object();
    if (error.error != QJsonParseError::NoError) {
        complaints.push_back(
            {locationAfter(QString::fromUtf8(utf8.left(std::max(0, error.offset - 1))), file),
             Problem(codes::schemaSyntax, Tr::tr("this SID file is not JSON: %1"), error.errorString())});
        return;
    }
    const QJsonObject content = top.value(u"ietf-sid-file:sid-file").toObject(top);
    const QJsonValue items = content.contains(u"item") ? content.value(u"item") : content.value(u"items");
    if (!items.isArray()) {
        complaints.push_back(
            {Location{file}, Problem(codes::schemaSyntax, Tr::tr("this SID file has no list \"item\""))});
        return;
    }
    const QJsonArray list = items.toArray();
    for (qsizetype index = 0; index < list.size(); ++index) {
        const QJsonObject entry = list.at(index).toObject();
        const std::optional<std::int64_t> sid = sidOf(entry.value(u"sid"));
        const SidItem item{printable(entry.value(u"namespace").toString()),
                           printable(entry.value(u"identifier").toString())};
        if (!sid || item.kind.isEmpty() || item.identifier.isEmpty()) {
            complaints.push_back(
                {Location{file}, Problem(codes::schemaSyntax,
                                         Tr::tr("item %1 of this SID file needs a namespace, an identifier and a sid"),
                                         QString::number(index + 1))});
            return;
        }
        if (const SidItem& kept = m_items.emplace(*sid, item).first->second; kept.identifier != item.identifier) {
            complaints.push_back(
                {Location{file}, Problem(codes::schemaConflictingRules, Tr::tr("SID %1 is assigned to both %2 and %3"),
                                         QString::number(*sid), kept.identifier, item.identifier)});
            return;
        }
    }
}

const SidItem* SidTable::find(std::int64_t sid) const
{
    const auto found = m_items.find(sid);
    return found == m_items.end() ? nullptr : &found->second;
}

} // namespace cbor::cddl
