"""Write the inputs of signatures_window_test into the current folder, with cbor2 and cryptography as the signers."""

import base64
import datetime
import hashlib
import json
from pathlib import Path

import cbor2
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

SAMPLE_KEY = Path(__file__).resolve().parents[4] / "resources/samples/signed.jwk"
EDDSA = cbor2.dumps({1: -8})


def signature(key: Ed25519PrivateKey, payload: bytes, external: bytes = b"") -> bytes:
    return key.sign(cbor2.dumps(["Signature1", EDDSA, external, payload]))


def certificate(key: Ed25519PrivateKey) -> x509.Certificate:
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test issuer")])
    period = datetime.datetime(2020, 1, 1), datetime.datetime(2120, 1, 1)
    return x509.CertificateBuilder(name, name, key.public_key(), 1, *period).sign(key, None)


def mdoc(key: Ed25519PrivateKey, issuer: x509.Certificate) -> bytes:
    elements = [
        cbor2.CBORTag(
            24, cbor2.dumps({"digestID": number, "random": bytes(16), "elementIdentifier": name, "elementValue": value})
        )
        for number, (name, value) in enumerate([("given_name", "Erika"), ("family_name", "Mustermann")])
    ]
    digests = {number: hashlib.sha256(cbor2.dumps(element)).digest() for number, element in enumerate(elements)}
    security_object = {"version": "1.0", "digestAlgorithm": "SHA-256", "valueDigests": {"id": digests}, "docType": "id"}
    payload = cbor2.dumps(cbor2.CBORTag(24, cbor2.dumps(security_object)))
    auth = [EDDSA, {33: issuer.public_bytes(serialization.Encoding.DER)}, payload, signature(key, payload)]
    return cbor2.dumps({"docType": "id", "issuerSigned": {"nameSpaces": {"id": elements}, "issuerAuth": auth}})


def main() -> None:
    key = Ed25519PrivateKey.from_private_bytes(base64.urlsafe_b64decode(json.loads(SAMPLE_KEY.read_text())["d"] + "="))
    issuer = certificate(key)
    pem = serialization.Encoding.PEM
    Path("issuer.pem").write_bytes(issuer.public_bytes(pem))
    Path("locked.pem").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.BestAvailableEncryption(b"sesame"))
    )
    Path("mdoc.cbor").write_bytes(mdoc(key, issuer))
    detached = [EDDSA, {}, None, signature(key, b"far away", b"\x11\xaa")]
    Path("detached.cbor").write_bytes(cbor2.dumps(cbor2.CBORTag(18, detached)))


if __name__ == "__main__":
    main()
