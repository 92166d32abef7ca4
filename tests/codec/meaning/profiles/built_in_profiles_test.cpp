#include "codec/meaning/profiles/profile.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/convert/open_input.h"
#include "tests/codec/meaning/tags/meaning_support.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

/// The CBOR of a file in any form.
ByteVector cborOfFile(const QString& path)
{
    const auto input = openInput(path, {.fileName = path}, Progress::unwatched());
    if (!input) {
        qFatal("%s", qPrintable(input.error().sentence()));
    }
    const ByteStore store(input->scanned);
    const Bytes bytes = store.bytes();
    return {bytes.begin(), bytes.end()};
}

std::vector<Detail> innermostDetails(const Row& row)
{
    GuidePtr guide = row.guide();
    for (std::size_t layer = 1; guide && layer < row.layers().size(); ++layer) {
        guide = guide->child(row.routeThroughLayers()[layer - 1], row.layers()[layer], nullptr);
    }
    return guide ? guide->details() : std::vector<Detail>();
}

/// The names of the profiles that describe any of the first rows of each level, sorted and joined by spaces.
QString profilesAtWork(const Explained& document)
{
    constexpr std::size_t mostRows = 400;
    constexpr std::uint64_t mostChildren = 24;
    QStringList names;
    std::vector<Row> rows{document.row()};
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const Row row = rows[i];
        if (row.childCount() == 0) {
            continue;
        }
        for (const Detail& detail : innermostDetails(row)) {
            for (const RegistryEntry* entry : Registry::current().profiles()) {
                if (detail.name == u"Profile" && detail.value.startsWith(entry->title + u':')) {
                    names.append(toQString(entry->name));
                }
            }
        }
        RowCursor cursor(row, 0, document.options());
        for (std::uint64_t child = 0; child < mostChildren && !cursor.atEnd() && rows.size() < mostRows; ++child) {
            rows.push_back(cursor.next());
        }
    }
    names.removeDuplicates();
    names.sort();
    return names.join(u' ');
}

/// "name | type | meaning | value", where the value is that of a number or a text.
QString shownAt(const Explained& document, const QString& path)
{
    const Item item = document.row(path).innermost();
    const bool isShort = item.isInteger() || item.kind() == Kind::TextString;
    return document.label(path) + (isShort ? " | " + notationText(item) : QString());
}

} // namespace

class BuiltInProfilesTest : public QObject {
    Q_OBJECT
private slots:
    void allLoad();
    void nameTheirMessages_data();
    void nameTheirMessages();
    void leaveLookAlikesAlone_data();
    void leaveLookAlikesAlone();
    void nameRealFiles_data();
    void nameRealFiles();
    void applyToTheirOwnFilesOnly_data();
    void applyToTheirOwnFilesOnly();
    void matchRealFilesWholly_data();
    void matchRealFilesWholly();
};

void BuiltInProfilesTest::allLoad()
{
    QCOMPARE(Registry::builtIn().profiles().size(), 12U);
    for (const RegistryEntry* entry : Registry::builtIn().profiles()) {
        const Status status = entry->profile->status();
        QVERIFY2(status, status ? "" : qPrintable(status.error().sentence()));
        QCOMPARE(entry->profile->fileName(), toQString(entry->name) + ".cddl");
        // Any other trigger would load its profile for nearly every file.
        for (const ProfileTrigger& trigger : entry->profile->header().triggers) {
            QVERIFY2(trigger.place != ProfileTrigger::Place::Anywhere || !trigger.examples.empty(),
                     qPrintable(trigger.rule));
        }
    }
}

void BuiltInProfilesTest::nameTheirMessages_data()
{
    QTest::addColumn<QString>("notation");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("shown");
    const auto row = [](QString notation, const char* path, const char* shown) {
        notation.replace("$TX",
                         "[{0: [[$32, 0]], 1: [[h'61', 5]], 2: 170000, 4: [[9, [0, $28], [2]]]}, {}, true, null]");
        for (const int size : {28, 32}) {
            notation.replace(QStringLiteral("$%1").arg(size), "h'" + QString("ee").repeated(size) + u'\'');
        }
        QTest::newRow(path) << notation << path << shown;
    };
    row("[6, 24(<<$TX>>)]", ".transaction.body.fee", "fee |  |  | 170000");
    row("[6, 24(<<$TX>>)]", ".era", "era |  | Conway | 6");
    row("$TX", ".body.certificates[0].drep.kind", "kind |  | always-abstain | 2");
    row("{0: 258([[$32, 1]]), 1: [], 2: 7, 4: \"faulty\", 99: 0}", ".inputs[0].index", "index |  |  | 1");
    row("[0, 102([9, [1280([])]])]", "[1].fields[0]", " | constructor-7-to-127 | ");
    row(R"({1: $32, 2: {"id": "a.example"}, 3: {"id": h'01'}, 4: [{"alg": -7, "type": "public-key"}]})",
        ".pubKeyCredParams[0].alg", " |  | ES256 | -7");
    row(R"({1: "a.example", 2: $32, 5: {"up": false}})", ".rpId", "rpId |  |  | \"a.example\"");
    row(R"({"version": "1.0", "docRequests": [{"itemsRequest": 24(<<{"docType": "d", "nameSpaces": {"n": {"e": true}}}>>)}]})",
        ".docRequests[0].itemsRequest.nameSpaces.n.e", " |  | intent to retain");
    row(R"({"version": "1.0", "documentErrors": [{"d": 0}], "status": 11})", ".status", " |  | decoding-error | 11");
    row("[_ [7, 2, 0, [2, [1, 2]], [1, 0], [1, 0], [0, 0], 9], [1, 1, 0, 0, "
        "<<[1, [[[true], [false], [false], [false]], 0, [1, 0], [0, 0]]]>>]]",
        "[1].data.report.status.received.asserted", "asserted |  | ");
    row("[[7, 5, 0, [2, [1, 2]], [1, 0], [1, 0], [0, 0], 9, 100, 900], [1, 1, 0, 0, h'']]", ".primary.flags",
        "flags |  | fragment | do-not-fragment | 5");
    row("501({0: \"id\", 1: [505(<<{0: \"t\", 33: 0}>>)]})", ".tags[0].tag-id", "tag-id |  |  | \"t\"");
    row("1398229316({13: \"1.2\"})", ".software-version", "software-version |  |  | \"1.2\"");
    row("{-75001: 1, -75002: 0x3001, -75003: $32}", ".psa-security-lifecycle",
        "psa-security-lifecycle |  | secured | 12289");
    row("{2394: -1, 2395: 0, 2396: $32, 6: 1767225600}", ".iat", "iat |  | 2026-01-01T00:00:00Z | 1767225600");
    row(R"(601({-260: {1: {"nam": {"fn": "A"}, "x": 0}}}))", ".hcert.eu_dgc_v1.name.surname", "surname |  |  | \"A\"");
}

void BuiltInProfilesTest::nameTheirMessages()
{
    QFETCH(QString, notation);
    QFETCH(QString, path);
    QTEST(shownAt(Explained(notation), path), "shown");
}

void BuiltInProfilesTest::leaveLookAlikesAlone_data()
{
    QTest::addColumn<QString>("notation");
    for (const char* notation :
         {"{0: [1], 1: [2], 2: 3}", "[{0: [], 1: [[1, 2]], 2: 0}, {}, null]", "[0, 24(<<[h'00', 1]>>)]", "121([1.5])",
          R"({1: "firmware.bin", 2: h'00112233'})", R"({1: "a", 2: h'00', 3: {}})", R"({1: ["a"], 3: h'00'})",
          R"({"version": "1.0", "documents": ["a.txt"], "status": 0})", R"({"d": "Hello"})",
          R"({1: {0: "a"}, 4: {1: 2}})", "[[6, 0, 0, [1, 0], [1, 0], [1, 0], [0, 0], 9]]",
          R"({-260: {1: {"v": []}}})"}) {
        QTest::newRow(notation) << notation;
    }
}

void BuiltInProfilesTest::leaveLookAlikesAlone()
{
    QFETCH(QString, notation);
    QCOMPARE(profilesAtWork(Explained(notation)), "");
}

void BuiltInProfilesTest::nameRealFiles_data()
{
    SKIP_WITHOUT_CORPUS();
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("path");
    QTest::addColumn<QString>("shown");
    const auto row = [](const char* file, const char* path, const char* shown) {
        QTest::addRow("%s %s", file, path) << file << path << shown;
    };
    // The values are those that Python's cbor2 decodes.
    row("real/cardano/shelley1-block.cbor", ".block.header.body.slot", "slot |  |  | 7948610");
    row("real/cardano/shelley1-block.cbor", ".block.bodies[0].certificates[0]", " | stake-delegation | ");
    row("real/cardano/babbage8-block.cbor", ".block.bodies[1].fee", "fee |  |  | 329981");
    row("real/cardano/conway4-block.cbor", ".era", "era |  | Conway | 7");
    row("real/cardano/allegra1-tx.cbor", ".body.certificates[0].transfer.source", "source |  | treasury | 1");
    row("real/cardano/babbage13-tx.cbor", ".body.outputs[0].datum.data[0]", " | constructor-0 | ");
    row("real/cardano/conway2-tx.cbor", ".witnesses.redeemers[1].units.steps", "steps |  |  | 936339349");
    row("real/sequences/cardano-chunk-02019.cbor", "[0].block.header.body.block_number",
        "block_number |  |  | 1563645");
    row("carried/cardano/conway-witnessed.tx", ".cborHex.witnesses.keys[1]", " | key-witness | ");
    row("real/bpv7/plain.cbor", ".primary.destination.address", "address |  |  | \"//dst/svc\"");
    row("real/bpv7/bib-mac0.cbor", "[1].data.context", "context |  | COSE | 3");
    row("real/corim/signed-example-corim.cbor", ".protected.corim-meta.signer.signer-name",
        "signer-name |  |  | \"ACME Ltd signing key\"");
    row("real/corim/signed-example-corim.cbor", ".payload.tags[0].language", "language |  |  | \"en-GB\"");
    row("real/corim/comid_seam_refval.cbor", ".triples.reference-triples[0].environment.class.model",
        "model |  |  | \"TDX SEAM\"");
    row("real/coswid/roadrunner.cbor", ".payload.directory.path-elements.file.size", "size |  |  | 532712");
    row("carried/eat-corim/psa-sign1.bin", ".payload.psa-client-id", "psa-client-id |  |  | 3002");
    row("carried/eat-corim/psa-sign1.bin", ".payload.psa-software-components[1].measurement-type",
        "measurement-type |  |  | \"NSPE\"");
    row("carried/eat-corim/cca-token.cbor", ".realm-token.payload.hash-algorithm",
        "hash-algorithm |  |  | \"sha-256\"");
    row("carried/ctap2/get-info-response.hex", "[1].maxMsgSize", "maxMsgSize |  |  | 1200");
    row("carried/ctap2/get-assertion-response.hex", "[1].authData.signCount", "signCount |  |  | 29");
    row("carried/ctap2/make-credential-response.hex", "[1].attStmt.alg", " |  | ES256 | -7");
    row("carried/mdoc/engagement-qr.txt", ".deviceRetrievalMethods[0].type", "type |  | BLE | 2");
    row("carried/mdoc/annex-d-session.json", ".device_request.docRequests[0]", " | DocRequest | ");
    row("real/mdoc/session_transcript.cbor", ".deviceEngagement.security.cipherSuite", "cipherSuite |  |  | 1");
    row("real/mdoc/device_response.cbor", ".status", " |  | OK | 0");
    row("real/mdoc/issuer_signed.cbor", ".issuerAuth.payload.validityInfo", " | ValidityInfo | ");
}

void BuiltInProfilesTest::nameRealFiles()
{
    QFETCH(QString, file);
    QFETCH(QString, path);
    QTEST(shownAt(Explained(cborOfFile(corpusPath(file))), path), "shown");
}

void BuiltInProfilesTest::applyToTheirOwnFilesOnly_data()
{
    SKIP_WITHOUT_CORPUS();
    // The first pattern that a file's path has gives the pattern of its profiles. All other files have none.
    const std::vector<std::pair<QString, QString>> expected{
        {"cardano/(byron|genesis)|mdoc/(aamva|namespaced)|\\.(pem|pub|jwk)$", ""},
        {"cardano", "cardano( plutus-data)?"},
        {"real/bpv7/", "bpv7"},
        {"corim/comid|cddl/comid/", "comid"},
        {"/psa-", "psa"},
        {"/cca-token", "cca"},
        {"corim/", "(comid )?corim"},
        {"real/coswid/|valid_(iot|key_store|tee|deb)", "coswid"},
        {"/ctap2/", "ctap2"},
        {"(real|carried)/mdoc/", "mdoc"},
        {"/eu-dcc/", "eu-dcc"},
    };
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("profiles");
    for (const QString& file : corpusFiles("real", "*") + corpusFiles("carried", "*") + corpusFiles("cddl", "*.cbor") +
                                   corpusFiles("vectors", "*.cbor")) {
        const QString relative = file.mid(corpusPath({}).size());
        const auto found = std::ranges::find_if(
            expected, [&relative](const auto& pair) { return relative.contains(QRegularExpression(pair.first)); });
        QTest::newRow(qPrintable(relative)) << file << (found != expected.end() ? found->second : QString());
    }
}

void BuiltInProfilesTest::applyToTheirOwnFilesOnly()
{
    QFETCH(QString, file);
    QFETCH(QString, profiles);
    const QString atWork = profilesAtWork(Explained(cborOfFile(file)));
    QVERIFY2(atWork.contains(QRegularExpression(QRegularExpression::anchoredPattern(profiles))), qPrintable(atWork));
}

void BuiltInProfilesTest::matchRealFilesWholly_data()
{
    SKIP_WITHOUT_CORPUS();
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("profile");
    const auto rows = [](const char* profile, const char* folder, const QStringList& wildcards) {
        for (const QString& wildcard : wildcards) {
            for (const QString& file : corpusFiles(folder, wildcard)) {
                QTest::newRow(qPrintable(file.mid(corpusPath({}).size()))) << file << profile;
            }
        }
    };
    rows("cardano", "real", {"al*-tx.cbor", "al*-block.cbor", "babbage*", "conway*", "shelley*", "cardano-chunk*"});
    rows("bpv7", "real/bpv7", {"*"});
    rows("comid", "real/corim", {"comid*"});
    rows("comid", "cddl/comid", {"*.cbor"});
    rows("corim", "real/corim", {"*corim*", "cca*"});
    rows("corim", "cddl/corim", {"*.cbor"});
    rows("coswid", "real/coswid", {"*"});
    rows("mdoc", "real/mdoc", {"session*", "device_response.cbor"});
    rows("mdoc", "carried/mdoc", {"*.hex", "*.txt"});
    rows("psa", "carried", {"psa-sign1.bin"});
    rows("cca", "carried", {"cca-token.cbor"});
}

void BuiltInProfilesTest::matchRealFilesWholly()
{
    QFETCH(QString, file);
    QFETCH(QString, profile);
    QCOMPARE(Explained(cborOfFile(file), {}, {{{}, profile.toStdString()}}).findings(), "");
}

CBOR_TEST_SUITE(BuiltInProfilesTest)
#include "built_in_profiles_test.moc"
