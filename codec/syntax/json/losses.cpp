#include "codec/syntax/json/losses.h"

#include "codec/core/base/wording.h"

namespace cbor {
namespace {

QString lossText(JsonLoss loss)
{
    switch (loss) {
    case JsonLoss::CollidingKey:
        return Tr::tr("keys collide with an earlier key, so most readers will keep only one of the entries");
    case JsonLoss::NonFinite:
        return Tr::tr("NaN and Infinity become null");
    case JsonLoss::SimpleValue:
        return Tr::tr("undefined and other simple values become null");
    case JsonLoss::InvalidText:
        return Tr::tr("text that is not UTF-8 gets replacement characters");
    case JsonLoss::Tag:
        return Tr::tr("tags are dropped");
    case JsonLoss::Bignum:
        return Tr::tr("bignums become base64url strings");
    case JsonLoss::OtherKey:
        return Tr::tr("keys that are not text become strings");
    case JsonLoss::ByteString:
        return Tr::tr("byte strings become text");
    case JsonLoss::Sequence:
        return Tr::tr("the sequence becomes an array");
    }
    return {};
}

} // namespace

QStringList JsonLosses::sentences() const
{
    QStringList sentences;
    for (std::size_t index = 0; index < m_tallies.size(); ++index) {
        const auto loss = static_cast<JsonLoss>(index);
        const auto [count, first] = m_tallies[index];
        if (count != 0 && loss == JsonLoss::Sequence) {
            sentences << lossText(loss);
        } else if (count == 1) {
            sentences << Tr::tr("%1 (at offset %2)").arg(lossText(loss), hexOffset(first));
        } else if (count != 0) {
            sentences << Tr::tr("%1 (%2 times, first at offset %3)")
                             .arg(lossText(loss), groupedNumber(count), hexOffset(first));
        }
    }
    return sentences;
}

} // namespace cbor
