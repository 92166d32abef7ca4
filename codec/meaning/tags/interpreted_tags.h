#pragma once

#include "codec/meaning/tags/interpreter.h"

/// The tags that have an interpreter, as X(function, numbers...). To add one, define `const Interpreter& function()`
/// in a file of codec/meaning/tags/interpreters, and give it a line here. The tags of isArrayTag() need none.
// clang-format off
#define CBOR_INTERPRETED_TAGS(X) \
    X(dateTimeString, 0) \
    X(epochTime, 1) \
    X(bignum, 2, 3) \
    X(decimalFraction, 4, 264) \
    X(bigfloat, 5, 265) \
    X(coseEncrypt0, 16) \
    X(coseMac0, 17) \
    X(coseSign1, 18) \
    X(coseCountersignatures, 19) \
    X(conversionHint, 21, 22, 23, 108) \
    X(embeddedItem, 24) \
    X(rational, 30) \
    X(uri, 32) \
    X(base64Text, 33, 34) \
    X(regularExpression, 35) \
    X(mimeMessage, 36, 257) \
    X(identifier, 37, 110, 111, 112) \
    X(contentIdentifier, 42) \
    X(ipAddress, 52, 54) \
    X(webToken, 61) \
    X(embeddedSequence, 63) \
    X(coseEncrypt, 96) \
    X(coseMac, 97) \
    X(coseSign, 98) \
    X(epochDate, 100) \
    X(suitEnvelope, 107) \
    X(finiteSet, 258) \
    X(networkAddress, 260) \
    X(networkPrefix, 261) \
    X(embeddedIfBytes, 505, 506) \
    X(webTokenClaims, 601) \
    X(extendedTime, 1001) \
    X(extendedDuration, 1002) \
    X(timePeriod, 1003) \
    X(dateString, 1004) \
    X(suitManifest, 1070) \
    X(simpleStandIn, 21334)
// clang-format on

namespace cbor::interpreters {

#define CBOR_DECLARE_INTERPRETER(function, ...) const Interpreter& function();
CBOR_INTERPRETED_TAGS(CBOR_DECLARE_INTERPRETER)
#undef CBOR_DECLARE_INTERPRETER

/// For the tags of isArrayTag().
const Interpreter& numericArray();
/// For tag 6 without the dialect oid-06: points out what it would be with it.
const Interpreter& possibleDraftOid();

/// Maps whose keys are the members and whose values count them (draft-bormann-cbor-tags-oid-06 section 15).
const Interpreter& mapAsSet();
const Interpreter& mapAsMultiset();

} // namespace cbor::interpreters
