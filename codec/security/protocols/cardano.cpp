#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/security/protocols/protocols.h"

namespace cbor::security {
namespace {

constexpr std::int64_t ed25519 = -19;

/// Inputs, outputs and a fee. Each input is a transaction's id and an index.
bool isTransactionBody(const Item& body)
{
    constexpr std::uint64_t mostMembers = 32;
    constexpr std::uint64_t idSize = 32;
    if (body.kind() != Kind::Map || body.count() > mostMembers || !hasMember(body, std::int64_t{0}, Kind::Array) ||
        !hasMember(body, std::int64_t{1}, Kind::Array) || !hasMember(body, std::int64_t{2}, Kind::Unsigned)) {
        return false;
    }
    const Item inputs = body.find(std::int64_t{0})->untagged();
    const Item input = inputs.count() > 0 ? inputs.child(0) : Item();
    return input.kind() == Kind::Array && input.count() == 2 && input.child(0).kind() == Kind::ByteString &&
           input.child(0).stringSize() == idSize;
}

/// The id is the hash of the body as it is written, and each witness signs the id. `omitted` says what is not checked.
void checkWitnesses(const Part& body, const Part& witnessSet, const QString& omitted, Judge& judge)
{
    const ByteVector id = hashOf(Hash::Blake2b256, body.encoded());
    const QString idText = toQString(encodeBase(id, Base::Hex));
    std::uint64_t found = 0;
    // Witnesses with plain keys, and those with the keys of Byron addresses.
    for (const int member : {0, 2}) {
        const Part witnesses = witnessSet[member].untagged();
        for (std::uint64_t index = 0; index < witnesses.count() && !judge.progress().cancelled(); ++index, ++found) {
            const Part witness = witnesses.child(index);
            Claim claim{.place = either(witness.at(1), witness),
                        .signature = witness.at(1).bytes(),
                        .algorithm = *algorithmNumbered(ed25519),
                        .signedBytes = id,
                        .isBoundToCarriedKey = true,
                        .noun = Tr::tr("witness of transaction %1").arg(idText),
                        .remarks = {omitted}};
            if (Result<Key> key = Key::fromParameters({.type = KeyType::Ed25519, .x = witness.at(0).bytes()})) {
                key->name = Tr::tr("the key beside it");
                claim.carriedKeys = {{*key}};
                std::ranges::copy_if(judge.keyring().keys, std::back_inserter(claim.givenKeys),
                                     [&key](const Key& given) { return given.isPairedWith(*key); });
                judge.decide(claim);
            } else {
                judge.report(witness, CheckKind::Signature, Verdict::Failed, key.error().sentence());
            }
        }
    }
    if (found == 0) {
        judge.report(body, CheckKind::Signature, Verdict::Unchecked,
                     Tr::tr("transaction %1 has no witness with a key").arg(idText));
    }
}

void checkAuxiliaryData(const Part& body, const Part& data, Judge& judge)
{
    constexpr int hashKey = 7;
    if (data && !data.is(Kind::Simple) && body[hashKey]) {
        judge.compareDigest(data, Hash::Blake2b256, data.encoded(), body[hashKey].bytes(), Verdict::Intact,
                            Tr::tr("the auxiliary data"), Tr::tr("the transaction's body"));
    }
}

bool isTransaction(const Item& array)
{
    return array.kind() == Kind::Array && (array.count() == 3 || array.count() == 4) &&
           isTransactionBody(array.child(0)) && array.child(1).kind() == Kind::Map &&
           !isTransactionBody(array.child(1));
}

void checkTransaction(const Part& transaction, Verification& verification)
{
    checkWitnesses(transaction.at(0), transaction.at(1), Tr::tr("scripts, and which keys must sign, were not checked"),
                   verification.judge());
    checkAuxiliaryData(transaction.at(0), transaction.at(transaction.count() - 1), verification.judge());
}

/// A header, the bodies, as many sets of witnesses, and the auxiliary data by index.
bool isBlock(const Item& array)
{
    if (array.kind() != Kind::Array || (array.count() != 4 && array.count() != 5)) {
        return false;
    }
    const Item bodies = array.child(1);
    return bodies.kind() == Kind::Array && bodies.count() > 0 && isTransactionBody(bodies.child(0)) &&
           array.child(2).kind() == Kind::Array && array.child(2).count() == bodies.count();
}

void checkBlock(const Part& block, Verification& verification)
{
    Judge& judge = verification.judge();
    const Part bodies = block.at(1);
    verification.settle(bodies);
    for (std::uint64_t index = 0; index < bodies.count() && !judge.progress().cancelled(); ++index) {
        checkWitnesses(bodies.at(index), block.at(2).at(index),
                       Tr::tr("scripts, which keys must sign, and the block's header were not checked"), judge);
        checkAuxiliaryData(bodies.at(index), block.at(3)[static_cast<std::int64_t>(index)], judge);
    }
}

} // namespace

const ProtocolCheck cardanoTransaction{&isTransaction, &checkTransaction};
const ProtocolCheck cardanoBlock{&isBlock, &checkBlock};

} // namespace cbor::security
