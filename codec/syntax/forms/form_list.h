#pragma once

/// Every input form: its name in `enum Form`, and the function that describes it (see form_entry.h), which stands in
/// the form's own file. `--from` and the menus list the forms in this order; detection goes by their ranks.
#define CBOR_INPUT_FORMS(X)                                                                                            \
    X(Cbor, binaryForm)                                                                                                \
    X(Gzip, gzipForm)                                                                                                  \
    X(Zlib, zlibForm)                                                                                                  \
    X(Zstd, zstdForm)                                                                                                  \
    X(Xz, xzForm)                                                                                                      \
    X(HealthCode, healthCodeForm)                                                                                      \
    X(DataUrl, dataUrlForm)                                                                                            \
    X(PlaygroundLink, playgroundLinkForm)                                                                              \
    X(UniformResource, uniformResourceForm)                                                                            \
    X(PrefixedBase64, prefixedBase64Form)                                                                              \
    X(XxdDump, xxdDumpForm)                                                                                            \
    X(CanonicalDump, canonicalDumpForm)                                                                                \
    X(Log, logForm)                                                                                                    \
    X(ByteList, byteListForm)                                                                                          \
    X(ByteString, byteStringForm)                                                                                      \
    X(PythonBytes, pythonBytesForm)                                                                                    \
    X(CArray, cArrayForm)                                                                                              \
    X(Hex, hexForm)                                                                                                    \
    X(Base64, base64Form)                                                                                              \
    X(Notation, notationForm)                                                                                          \
    X(Json, jsonForm)                                                                                                  \
    X(Draft00, draft00Form)                                                                                            \
    X(Latin1, latin1Form)
