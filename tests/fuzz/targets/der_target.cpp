#include "codec/meaning/certificates/certificate_layout.h"
#include "codec/meaning/certificates/x509.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/security/crypto/certificate.h"
#include "tests/fuzz/targets/common.h"

#include <QSet>

namespace cbor::fuzz {
namespace {

/// The contract of FieldList, at every depth.
void expectSoundFields(const Layout& layout, Bytes bytes, Verdict& verdict)
{
    const FieldList list = layout.read(bytes);
    if (!list.status) {
        verdict.expectSentence(list.status.error().sentence());
    }
    LayoutField previous;
    QSet<QString> names;
    for (const LayoutField& field : list.fields) {
        if (!verdict.expect(previous.range.end <= field.range.begin && field.range.begin <= field.range.end &&
                                field.range.end <= bytes.size(),
                            "fields lie in their bytes, one after the other", field.name)) {
            return;
        }
        verdict.expect(previous.id < field.id && Layout::fieldIdOf(layout.slotOf(field.id)) == field.id,
                       "ids rise, and fit a slot", field.name);
        verdict.expect(field.name.isEmpty() || !names.contains(field.name), "names are unique", field.name);
        verdict.expectPrintable(field.name);
        verdict.expect(!field.decoded || Source::own(*field.decoded)->isWellFormed(), "a value is CBOR", field.name);
        if (field.inner != nullptr) {
            expectSoundFields(*field.inner, slice(bytes, field.range), verdict);
        }
        names.insert(field.name);
        previous = field;
    }
}

void expectAgreementWithOpenSsl(Bytes bytes, Verdict& verdict)
{
    const x509::Certificate ours = x509::readCertificate(bytes);
    const auto times = x509::timesOf(ours[x509::Part::Validity]);
    const auto theirs = security::Certificate::fromDer(bytes);
    if (ours.status && times && theirs && theirs->notAfter().isValid()) {
        verdict.expect(theirs->notAfter().toString(Qt::ISODate).left(10) == times->back().left(10),
                       "OpenSSL reads the same last day", times->back());
    }
}

} // namespace

void fuzzDer(Bytes input, Verdict& verdict)
{
    expectSoundFields(certificateLayout(), input, verdict);
    expectAgreementWithOpenSsl(input, verdict);
    for (const der::Element& extension : der::levelOf(x509::readCertificate(input)[x509::Part::Extensions]).elements) {
        verdict.expectPrintable(x509::extensionText(extension.content));
    }

    ByteVector string;
    appendString(string, MajorType::ByteString, input);
    const Item top = Item::top(Source::own(std::move(string)));
    readRows(top, meaningGuide(top, {}, {{Route(), "x509-certificate"}}), {}, verdict);
}

} // namespace cbor::fuzz
