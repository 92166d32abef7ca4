#pragma once

#include "codec/navigation/trail.h"

#include <map>

namespace cbor {

class Interpreter;

/// How the user wants one item to be read, whatever its tags or its shape suggest.
enum class Interpretation : std::uint8_t {
    /// A byte string holds CBOR.
    Embedded,
    /// An array, map or byte string is no more than that.
    Plain,
    CoseSign1,
    CoseSign,
    CoseMac0,
    CoseMac,
    CoseEncrypt0,
    CoseEncrypt,
    CoseKey,
    CoseKeySet,
    CoseHeaders,
    WebTokenClaims,
    Senml,
    Attestation,
    AuthenticatorData,
    SuitEnvelope,
    Set,
    Multiset,
    EpochTime,
    Uuid,
    Oid,
};

/// A choice at a tag applies to what is inside the tags. A choice for an array or map, made at a byte string, opens
/// that and applies to the CBOR in it.
using Interpretations = std::map<Route, Interpretation>;

struct InterpretationInfo {
    Interpretation interpretation;
    /// For menus and messages; translated.
    QString title;
    /// Null for Embedded and Plain.
    const Interpreter* interpreter;
    /// The kind of item that it explains; Unsigned stands for any number.
    Kind kind;
    /// The tag that it imputes, if any.
    std::optional<std::uint64_t> tag;

    [[nodiscard]] bool isForContainers() const { return kind == Kind::Array || kind == Kind::Map; }
    /// Whether it can be chosen for an item, which may have tags.
    [[nodiscard]] bool suits(const Item& item) const;
};

/// All of them, in the order of the enumeration.
const std::vector<InterpretationInfo>& interpretationInfos();
const InterpretationInfo& infoOf(Interpretation interpretation);

} // namespace cbor
