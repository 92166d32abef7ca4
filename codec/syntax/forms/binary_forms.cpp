#include "codec/core/base/wording.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/form_entry.h"
#include "codec/syntax/forms/output.h"

namespace cbor {
namespace {

Result<ByteVector> encodeAsDraft00(Bytes cbor)
{
    MemorySink sink;
    if (const Status status = writeDraft00(topOfBytes(cbor), sink); !status) {
        return status.error();
    }
    if (const Result<ByteVector> again = fromDraft00(sink.bytes()); !again || !std::ranges::equal(*again, cbor)) {
        return Problem{codes::lossyForm, Tr::tr("draft-bormann-cbor-00 cannot encode every item in the same way")};
    }
    return sink.takeBytes();
}

} // namespace

FormEntry binaryForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "CBOR"), .option = "cbor"};
}

FormEntry draft00Form()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "draft-bormann-cbor-00"),
            .option = "cbor-00",
            .binary = BinaryCodec{fromDraft00, encodeAsDraft00}};
}

} // namespace cbor
