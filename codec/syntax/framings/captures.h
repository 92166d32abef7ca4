#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

#include <vector>

namespace cbor::framings {

/// Whether bytes start as a pcap or pcapng file does.
bool isCapture(Bytes bytes);

/// The payloads of the CoAP messages in a pcap or pcapng file whose Content-Format is a kind of CBOR, in order. Such a
/// payload is often a bare number, which no search could tell from other bytes. Empty for any other data.
std::vector<ByteRange> coapPayloads(Bytes capture, const Progress& progress);

} // namespace cbor::framings
