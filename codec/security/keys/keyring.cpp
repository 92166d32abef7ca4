#include "codec/security/keys/keyring.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/keys/key_formats.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor::security {

namespace {

constexpr std::size_t largestKeyFile = std::size_t{4} << 20U;
constexpr std::string_view pemBegin = "-----BEGIN ";
constexpr std::string_view pemEnd = "-----END ";
constexpr std::string_view pemDashes = "-----";
constexpr Byte derSequence = 0x30;

std::optional<ByteVector> hexBytes(std::string_view text)
{
    text.remove_prefix(ascii::skipBlanks(text, 0));
    text.remove_prefix(text.starts_with("0x") ? 2 : 0);
    auto bytes = decodeBase(text, Base::Hex, {.anyAlphabet = true, .skip = &ascii::skipBlanks});
    return bytes && !bytes->empty() ? std::optional(std::move(*bytes)) : std::nullopt;
}

std::optional<ByteVector> base64Bytes(std::string_view text)
{
    auto bytes = decodeBase(text, Base::Base64, {.anyAlphabet = true, .skip = &ascii::skipBlanks});
    return bytes && !bytes->empty() ? std::optional(std::move(*bytes)) : std::nullopt;
}

Status addKey(KeyFile& file, Result<Key> key)
{
    if (!key) {
        return key.error();
    }
    file.keys.push_back(std::move(*key));
    return {};
}

Status addCertificate(KeyFile& file, const Result<Certificate>& certificate)
{
    if (!certificate) {
        return certificate.error();
    }
    file.certificates.push_back(*certificate);
    return addKey(file, certificate->key());
}

/// `block` runs from "-----BEGIN " to the dashes that end its last line.
Status addPemBlock(KeyFile& file, std::string_view block, const QByteArray& password)
{
    const std::size_t labelEnd = block.find(pemDashes, pemBegin.size());
    const std::string_view label = block.substr(pemBegin.size(), labelEnd - pemBegin.size());
    if (label.ends_with("PARAMETERS")) {
        return {};
    }
    if (label != "CERTIFICATE") {
        return addKey(file, Key::fromPem(asBytes(std::string(block) + '\n'), password));
    }
    const std::string_view body = block.substr(0, block.rfind(pemEnd)).substr(labelEnd + pemDashes.size());
    return addCertificate(file, Certificate::fromDer(base64Bytes(body).value_or(ByteVector())));
}

Result<KeyFile> readPem(std::string_view text, const QByteArray& password)
{
    KeyFile file;
    for (std::size_t begin = text.find(pemBegin); begin != std::string_view::npos;) {
        const std::size_t footer = text.find(pemEnd, std::min(text.find('\n', begin), text.size()));
        const std::size_t end =
            footer == std::string_view::npos ? footer : text.find(pemDashes, footer + pemEnd.size());
        const Status added = end == std::string_view::npos
                                 ? Problem(codes::badKey, Tr::tr("it has no END line"))
                                 : addPemBlock(file, text.substr(begin, end + pemDashes.size() - begin), password);
        if (!added) {
            const auto line = static_cast<std::uint64_t>(std::ranges::count(text.substr(0, begin), '\n')) + 1;
            return added.error().within(Tr::tr("the PEM block at line %1: %2"), groupedNumber(line));
        }
        begin = text.find(pemBegin, end);
    }
    return file;
}

Result<KeyFile> readDer(Bytes der, const QByteArray& password)
{
    KeyFile file;
    const Result<Certificate> certificate = Certificate::fromDer(der);
    const Status added = certificate ? addCertificate(file, certificate) : addKey(file, Key::fromDer(der, password));
    return added ? Result<KeyFile>(std::move(file)) : added.error();
}

/// A key, an array of keys, or a JWK set. Keys of a set that are of no use are passed over, unless all are.
Result<KeyFile> readKeyMaps(const Item& top)
{
    const Item set = top.kind() == Kind::Map ? top.find("keys").value_or(top) : top;
    KeyFile file;
    Status last;
    const auto add = [&](const Item& map) {
        last = addKey(file, map.kind() == Kind::Map && map.find("kty") ? keyFromJwk(map) : keyFromCose(map));
    };
    if (set.kind() == Kind::Array) {
        for (const Item& map : set.children()) {
            add(map);
        }
    } else {
        add(set);
    }
    return last || !file.keys.empty() ? Result<KeyFile>(std::move(file)) : last.error();
}

/// Nothing unless the bytes start as a key in DER or CBOR does, and are whole.
std::optional<Result<KeyFile>> readBinary(Bytes bytes, const QByteArray& password)
{
    if (!bytes.empty() && bytes[0] == derSequence) {
        return readDer(bytes, password);
    }
    const Item top = Item::top(Source::own(toVector(bytes)));
    const Item first = top.kind() == Kind::Array && top.count() > 0 ? top.child(0) : top;
    const bool isKey = top.isComplete() && first.kind() == Kind::Map && first.find(1);
    return isKey ? std::optional(readKeyMaps(top)) : std::nullopt;
}

Result<KeyFile> readAnyForm(Bytes content, const QByteArray& password)
{
    constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";
    content = content.subspan(asText(content).starts_with(byteOrderMark) ? byteOrderMark.size() : 0);
    const std::string_view text = asText(content);
    if (text.find(pemBegin) != std::string_view::npos) {
        return readPem(text, password);
    }
    if (const auto bytes = hexBytes(text)) {
        // A secret can start like DER or CBOR, but is most unlikely to be a whole key.
        const auto keys = readBinary(*bytes, password);
        const bool isKey = keys && (*keys || keys->error().code() == codes::needsPassword || bytes->size() > 64);
        return isKey ? *keys : KeyFile{{Key::secret(*bytes)}};
    }
    if (const std::string_view start = text.substr(ascii::skipBlanks(text, 0), 1); start == "{" || start == "[") {
        auto parsed = parseOneItem(text);
        if (!parsed) {
            return Problem(codes::badKey, Tr::tr("its JSON or notation goes wrong at line %1, column %2"),
                           groupedNumber(parsed.error().line), groupedNumber(parsed.error().column));
        }
        return readKeyMaps(Item::top(Source::own(std::move(parsed->bytes))));
    }
    return readBinary(base64Bytes(text).value_or(toVector(content)), password)
        .value_or(Problem(codes::badKey, content.empty()
                                             ? Tr::tr("it is empty")
                                             : Tr::tr("it is not PEM, DER, a JWK, a COSE_Key or a secret in hex")));
}

} // namespace

Result<KeyFile> readKeyFile(Bytes content, const QString& name, const QByteArray& password)
{
    Result<KeyFile> file = content.size() > largestKeyFile
                               ? Problem(codes::overLimit, Tr::tr("it has more than %1"), roundedSize(largestKeyFile))
                               : readAnyForm(content, password);
    if (file && file->keys.empty()) {
        file = Problem(codes::badKey, Tr::tr("it holds no key"));
    }
    if (!file) {
        return file.error().within(Tr::tr("cannot read a key from %1: %2"), name);
    }
    for (std::size_t index = 0; index < file->keys.size(); ++index) {
        file->keys[index].name =
            file->keys.size() == 1 ? name : Tr::tr("key %1 of %2").arg(groupedNumber(index + 1), name);
    }
    return file;
}

std::optional<ByteVector> spelledBytes(Bytes text)
{
    const auto hex = hexBytes(asText(text));
    return hex ? hex : base64Bytes(asText(text));
}

} // namespace cbor::security
