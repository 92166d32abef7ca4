#include "codec/core/spelling/identifiers.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/spelling/text_reader.h"

#include <QUuid>

namespace cbor {

namespace {

constexpr Byte moreFollows = 0x80;
/// The first two arcs share a number: 40 times the first, plus the second (X.690 8.19.4).
constexpr unsigned secondArcs = 40;

void appendArc(ByteVector& out, const mpz_class& arc)
{
    const std::size_t start = out.size();
    out.resize(start + ((mpz_sizeinbase(arc.get_mpz_t(), 2) + 6) / 7));
    // One "nail" bit in each byte leaves seven for the number.
    mpz_export(&out[start], nullptr, 1, 1, 1, 1, arc.get_mpz_t());
    for (std::size_t i = start; i + 1 < out.size(); ++i) {
        out[i] |= moreFollows;
    }
}

} // namespace

Status checkOid(Bytes payload, bool relative)
{
    if (payload.empty()) {
        return relative ? Status() : Problem(codes::wrongValue, Tr::tr("an absolute OID cannot be empty"));
    }
    bool atStart = true;
    for (const Byte byte : payload) {
        if (atStart && byte == moreFollows) {
            return Problem(codes::wrongValue, Tr::tr("an arc of the OID starts with the byte 0x80, a leading zero"));
        }
        atStart = byte < moreFollows;
    }
    return atStart ? Status() : Problem(codes::wrongValue, Tr::tr("the last arc of the OID is cut off"));
}

std::optional<std::vector<std::string>> oidArcs(Bytes payload, bool relative)
{
    if (payload.size() > limits::bignumBytes || !checkOid(payload, relative)) {
        return std::nullopt;
    }
    std::vector<std::string> arcs;
    mpz_class arc;
    std::size_t start = 0;
    for (std::size_t i = 0; i < payload.size(); ++i) {
        if (payload[i] >= moreFollows) {
            continue;
        }
        mpz_import(arc.get_mpz_t(), i + 1 - start, 1, 1, 1, 1, &payload[start]);
        if (start == 0 && !relative) {
            const unsigned root = arc < secondArcs ? 0 : (arc < 2 * secondArcs ? 1 : 2);
            arcs.push_back(std::to_string(root));
            arc -= root * secondArcs;
        }
        arcs.push_back(arc.get_str());
        start = i + 1;
    }
    return arcs;
}

std::optional<std::string> oidText(Bytes payload, bool relative)
{
    const auto arcs = oidArcs(payload, relative);
    if (!arcs) {
        return std::nullopt;
    }
    std::string text;
    for (const std::string& arc : *arcs) {
        text.append(relative || !text.empty() ? "." : "").append(arc);
    }
    return text;
}

Result<ByteVector> oidBytes(std::string_view dotted)
{
    TextReader reader(dotted);
    const bool relative = reader.skip(".");
    std::vector<mpz_class> arcs;
    bool wellFormed = true;
    do {
        const auto arc = parseInteger(reader.digits());
        wellFormed = arc.has_value();
        arcs.push_back(arc.value_or(0));
    } while (wellFormed && reader.skip("."));
    if (!wellFormed || !reader.atEnd()) {
        return Problem(codes::wrongValue, Tr::tr("an OID is decimal numbers with dots between them, such as 2.5.4.6"));
    }
    if (!relative) {
        if (arcs.size() < 2) {
            return Problem(codes::wrongValue, Tr::tr("an absolute OID has at least two arcs"));
        }
        if (arcs[0] > 2) {
            return Problem(codes::wrongValue, Tr::tr("the first arc of an OID is 0, 1 or 2"));
        }
        if (arcs[0] < 2 && arcs[1] >= secondArcs) {
            return Problem(codes::wrongValue, Tr::tr("after 0 or 1, the second arc of an OID is at most 39"));
        }
        arcs[1] += arcs[0] * secondArcs;
        arcs.erase(arcs.begin());
    }
    ByteVector bytes;
    for (const mpz_class& arc : arcs) {
        appendArc(bytes, arc);
    }
    return bytes;
}

std::string uuidText(Bytes bytes)
{
    return QUuid::fromRfc4122(toByteArray(bytes)).toByteArray(QUuid::WithoutBraces).toStdString();
}

std::optional<ByteVector> uuidBytes(std::string_view text)
{
    // QUuid cannot tell the nil UUID from a syntax error, and ignores what follows.
    constexpr std::string_view pattern = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    const auto fits = [](char character, char expected) {
        return expected == 'x' ? ascii::isHexDigit(character) : character == expected;
    };
    if (!std::ranges::equal(text, pattern, fits)) {
        return std::nullopt;
    }
    return toVector(asBytes(QByteArray::fromHex(toByteArray(asBytes(text)))));
}

bool isIdentifierTag(std::uint64_t tag, const Dialects& dialects)
{
    return tag == tags::uuid || (tag >= tags::relativeOid && tag <= tags::enterpriseOid) ||
           (dialects.oid06 && (tag == tags::draftOid || tag == tags::draftRelativeOid));
}

std::optional<std::string> identifierText(std::uint64_t tag, Bytes payload, const Dialects& dialects)
{
    if (!isIdentifierTag(tag, dialects)) {
        return std::nullopt;
    }
    if (tag == tags::uuid) {
        return payload.size() == uuidSize ? std::optional(uuidText(payload)) : std::nullopt;
    }
    auto text = oidText(payload, tag != tags::oid && tag != tags::draftOid);
    if (text && tag == tags::enterpriseOid) {
        text->insert(0, enterpriseArc);
    }
    return text;
}

} // namespace cbor
