// Writes the fuzzers' first inputs: make-seeds PROJECT OUT fills OUT/TARGET for each target.
// They are our samples, the string literals of our tests, and the schema cases.
// OUT/TARGET.words is a libFuzzer dictionary of the short string literals in the parser under test.

#include "codec/core/spelling/base_n.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/forms/compression.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/path/path.h"

#include <QCryptographicHash>
#include <QDirIterator>
#include <QRegularExpression>

#include <set>

using namespace cbor;

namespace {

constexpr qsizetype longestSeed = 4096;

QList<QByteArray> filesIn(const QString& folder, const QString& wildcard)
{
    QList<QByteArray> contents;
    for (QDirIterator files(folder, {wildcard}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        if (QFile file(files.next()); file.open(QIODevice::ReadOnly)) {
            contents.append(file.readAll());
        }
    }
    return contents;
}

/// Adjacent literals are joined.
QList<QByteArray> literalsOf(const QByteArray& code)
{
    static const QRegularExpression literal(R"re((?s)R"(\w*)\((.*?)\)\1"|'\\?.'|"((?:[^"\\\n]|\\.)*)")re");
    const QString text = QString::fromUtf8(code);
    QList<QByteArray> literals;
    qsizetype end = 0;
    for (const QRegularExpressionMatch& match : literal.globalMatch(text)) {
        if (literals.isEmpty() || !QStringView(text).sliced(end, match.capturedStart() - end).trimmed().isEmpty()) {
            literals.emplaceBack();
        }
        const QString plain = match.captured(3).replace("\\n", "\n").replace("\\\"", "\"").replace("\\\\", "\\");
        literals.last() += (match.captured(2) + plain).toUtf8();
        end = match.capturedEnd();
    }
    return literals;
}

/// Empty unless the text is hex or notation.
QByteArray cborOf(const QByteArray& text)
{
    if (const auto bytes = decodeBase(asText(asBytes(QByteArray(text).replace(' ', ""))), Base::Hex)) {
        return toByteArray(*bytes);
    }
    const auto parsed = parseNotation(asText(asBytes(text)));
    return parsed ? toByteArray(parsed->bytes) : QByteArray();
}

class SeedWriter {
public:
    explicit SeedWriter(const QString& folder) : m_folder(folder) {}

    void add(const QString& target, const QByteArray& seed) const
    {
        if (seed.isEmpty() || seed.size() > longestSeed) {
            return;
        }
        m_folder.mkpath(target);
        write(target + u'/' + QCryptographicHash::hash(seed, QCryptographicHash::Sha1).toHex(), seed);
    }

    void addWords(const QString& target, const QList<QByteArray>& literals) const
    {
        constexpr qsizetype longestWord = 16;
        std::set<QByteArray> words;
        std::ranges::copy_if(literals, std::inserter(words, words.end()), [](const QByteArray& literal) {
            return !literal.isEmpty() && literal.size() <= longestWord && !literal.contains(' ');
        });
        QByteArray lines;
        for (const QByteArray& word : words) {
            lines += "\"\\x" + word.toHex(' ').replace(' ', "\\x") + "\"\n";
        }
        write(target + ".words", lines);
    }

    void addDocument(const QByteArray& text) const
    {
        const QByteArray bytes = cborOf(text);
        if (bytes.isEmpty()) {
            return;
        }
        add("notation", text);
        add("cbor", bytes);
        addWithDictionary(bytes);
        const Item top = openTop(Source::own(toVector(asBytes(bytes))), {});
        const auto middle = static_cast<Offset>(bytes.size() / 2);
        add("paths", pathText(trailAt(top, middle, {})).toUtf8() + '\0' + bytes);
    }

    /// Of a Packed CBOR set-up, the tables as a dictionary, and then the rump.
    void addWithDictionary(const QByteArray& bytes) const
    {
        const Item top = Item::top(Source::own(toVector(asBytes(bytes))));
        if (!(top.isTag(51) || top.isTag(1113)) || !top.isComplete() || top.content().kind() != Kind::Array) {
            return;
        }
        if (const Item setUp = top.content(); setUp.count() > 0 && setUp.head().width == Width::Immediate) {
            QByteArray split = toByteArray(setUp.storedBytes());
            split[0] = static_cast<char>(split[0] - 1);
            add("cbor", split);
        }
    }

    /// A key file or a message as it stands, and as the bytes that it spells. DER also goes into PEM's armour.
    void addKeyOrMessage(const QByteArray& text) const
    {
        constexpr char derSequence = 0x30;
        const QByteArray bytes = cborOf(text);
        add("keys", text);
        add("keys", bytes);
        if (!bytes.startsWith(derSequence)) {
            return;
        }
        add("der", bytes);
        for (const QByteArray label : {"CERTIFICATE", "PRIVATE KEY"}) {
            add("keys", "-----BEGIN " + label + "-----\n" + bytes.toBase64() + "\n-----END " + label + "-----\n");
        }
    }

    /// tests/codec/analysis/cddl/schema_cases.h describes the format.
    void addSchemaCases(const QByteArray& cases) const
    {
        QByteArray schema;
        for (const QByteArray& line : cases.split('\n')) {
            if (line.startsWith("== ")) {
                schema.clear();
            } else if (line.startsWith("+> ") || line.startsWith("-> ")) {
                const auto instance = parseNotation(asText(asBytes(line)).substr(3));
                add("cddl", schema + '\0' + (instance ? toByteArray(instance->bytes) : QByteArray()));
            } else if (!line.startsWith('#') && !line.startsWith('@') && !line.startsWith("?> ")) {
                schema += line + '\n';
            }
        }
    }

private:
    void write(const QString& name, const QByteArray& content) const
    {
        QFile file(m_folder.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size()) {
            qFatal("Cannot write %s", qPrintable(file.fileName()));
        }
    }

    QDir m_folder;
};

QList<QByteArray> literalsIn(const QString& folder, const QString& wildcard = "*.cpp")
{
    QList<QByteArray> literals;
    for (const QByteArray& code : filesIn(folder, wildcard)) {
        literals += literalsOf(code);
    }
    return literals;
}

} // namespace

int main(int argc, char** argv)
{
    if (argc != 3) {
        qCritical("usage: make-seeds PROJECT OUT");
        return 2;
    }
    const QString project = QString::fromLocal8Bit(argv[1]);
    const QString tests = project + "/tests/codec/";
    const SeedWriter seeds(QString::fromLocal8Bit(argv[2]));

    for (const QByteArray& sample : filesIn(project + "/resources/samples", "*.diag")) {
        const QByteArray bytes = cborOf(sample);
        const QByteArray gzip = toByteArray(compressAs(asBytes(bytes), Form::Gzip));
        const QByteArray zlib = toByteArray(compressAs(asBytes(bytes), Form::Zlib));
        seeds.addDocument(sample);
        for (const QByteArray& form : {sample, bytes, gzip, zlib, bytes.toHex(' '), zlib.toBase64(),
                                       "HC1:" + QByteArray::fromStdString(encodeBase45(asBytes(zlib)))}) {
            seeds.add("forms", form);
            seeds.add("compressed", form);
        }
        for (const QByteArray& text : literalsIn(tests + "syntax/path") + literalsIn(tests + "analysis/find") +
                                          literalsIn(tests + "analysis/arrays", "*export*")) {
            seeds.add("paths", text + '\0' + bytes);
        }
        for (const QByteArray& text : literalsIn(tests + "analysis/jsonpath")) {
            if (text.startsWith('$')) {
                seeds.add("jsonpath", text + '\0' + bytes);
            }
        }
    }
    for (const QByteArray& sample : filesIn(project + "/resources/samples", "*.cbor")) {
        seeds.add("cbor", sample.left(longestSeed));
    }
    for (const QByteArray& literal : literalsIn(tests)) {
        seeds.addDocument(literal);
    }
    for (const auto& [target, folder] :
         {std::pair("notation", "syntax/notation"), {"forms", "syntax/forms"}, {"cddl", "analysis/cddl"}}) {
        for (const QByteArray& literal : literalsIn(tests + folder)) {
            seeds.add(target, literal);
        }
    }
    for (const QByteArray& literal : literalsIn(tests + "analysis/arrays")) {
        seeds.add("compressed", cborOf(literal));
    }
    for (const QByteArray& literal : literalsIn(tests + "syntax/framings")) {
        seeds.add("framings", QByteArray::fromHex(literal));
    }
    for (const QByteArray& text : filesIn(project + "/resources/samples", "signed.*") + literalsIn(tests + "security") +
                                      literalsIn(tests + "security", "*.h")) {
        seeds.addKeyOrMessage(text);
    }
    for (const QByteArray& cases : filesIn(tests + "analysis/cddl/cases", "*.cases")) {
        seeds.addSchemaCases(cases);
    }
    for (const auto& [target, folder] : {std::pair("cbor", "meaning/tags"),
                                         {"notation", "syntax/notation/parse"},
                                         {"forms", "syntax/forms"},
                                         {"compressed", "analysis/arrays"},
                                         {"paths", "syntax/notation/parse"},
                                         {"jsonpath", "analysis/jsonpath"},
                                         {"cddl", "analysis/cddl"},
                                         {"keys", "security"},
                                         {"der", "meaning/certificates"},
                                         {"framings", "syntax/framings"}}) {
        seeds.addWords(target, literalsIn(project + "/codec/" + folder));
    }
    return 0;
}
