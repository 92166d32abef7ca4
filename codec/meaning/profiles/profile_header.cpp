#include "codec/meaning/profiles/profile_header.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/meaning/profiles/codes.h"
#include "codec/syntax/notation/parse/parser.h"

#include <QStringTokenizer>

namespace cbor {
namespace {

/// Also bounds how deeply an example nests.
constexpr qsizetype longestExamples = 500;

/// The words of a line of the header, from left to right.
class HeaderWords {
public:
    /// Has no words unless the line starts with `;#`.
    explicit HeaderWords(QStringView line) : m_rest(line.startsWith(u";#") ? line.mid(2).trimmed() : QStringView()) {}

    /// Empty at the end of the line.
    QString take()
    {
        const qsizetype length = nextLength();
        const QString word = m_rest.first(length).toString();
        m_rest = m_rest.sliced(length).trimmed();
        return word;
    }
    /// Takes the next word only if it is that one.
    bool accept(QStringView word) { return m_rest.first(nextLength()) == word && !take().isEmpty(); }
    QString takeRest() { return std::exchange(m_rest, {}).toString(); }
    [[nodiscard]] bool atEnd() const { return m_rest.isEmpty(); }

private:
    [[nodiscard]] qsizetype nextLength() const
    {
        return std::ranges::find_if(m_rest, [](QChar character) { return character.isSpace(); }) - m_rest.begin();
    }

    QStringView m_rest;
};

Problem expectedLine(const char* form)
{
    return Problem(codes::badProfileHeader, Tr::tr("expected \"%1\""), QString::fromLatin1(form));
}

Status readPlace(HeaderWords& words, ProfileTrigger& trigger)
{
    bool isValid = false;
    if (words.accept(u"tag")) {
        trigger.place = ProfileTrigger::Place::Tag;
        trigger.tag = words.take().toULongLong(&isValid);
    } else if (words.accept(u"field")) {
        trigger.place = ProfileTrigger::Place::Field;
        trigger.placeName = words.take();
        isValid = !trigger.placeName.isEmpty();
    } else if (words.accept(u"framing")) {
        trigger.place = ProfileTrigger::Place::Framing;
        trigger.placeName = words.take();
        isValid = !trigger.placeName.isEmpty();
        if (words.accept(u"after")) {
            const QByteArray digits = words.take().toLower().toUtf8();
            const QByteArray bytes = QByteArray::fromHex(digits);
            trigger.after.assign(bytes.begin(), bytes.end());
            isValid = !bytes.isEmpty() && bytes.toHex() == digits;
        }
    }
    return isValid
               ? Status()
               : Problem(codes::badProfileHeader,
                         Tr::tr("expected \"in tag NUMBER\", \"in field NAME\" or \"in framing NAME [after HEX]\""));
}

Status readExamples(const QString& notation, ProfileTrigger& trigger)
{
    if (notation.isEmpty() || notation.size() > longestExamples) {
        return Problem(codes::badProfileHeader, Tr::tr("expected examples of up to %1 characters after \"like\""),
                       QString::number(longestExamples));
    }
    auto parsed = parseNotation(notation.toStdString());
    if (!parsed) {
        return Problem(codes::badProfileHeader, Tr::tr("in the example: %1"), parsed.error().message);
    }
    const Item examples = Item::sequence(Source::own(std::move(parsed->bytes)));
    for (const Item& example : examples.children()) {
        trigger.examples.emplace_back(example);
    }
    return {};
}

Status readTrigger(HeaderWords& words, ProfileTrigger& trigger)
{
    trigger.rule = words.take();
    const bool hasPlace = words.accept(u"in");
    if (const Status place = hasPlace ? readPlace(words, trigger) : Status(); !place) {
        return place;
    }
    const bool hasTest = words.accept(u"if");
    if (hasTest || !hasPlace) {
        trigger.test = hasTest ? words.take() : trigger.rule;
    }
    if (words.accept(u"like")) {
        return readExamples(words.takeRest(), trigger);
    }
    const bool isWhole = !trigger.rule.isEmpty() && !(hasTest && trigger.test.isEmpty()) && words.atEnd();
    return isWhole ? Status() : expectedLine(";# applies RULE [in PLACE] [if RULE] [like EXAMPLE]");
}

Status readName(HeaderWords& words, ProfileHeader& header)
{
    const QString name = words.take();
    if (!header.name.empty()) {
        return Problem(codes::badProfileHeader, Tr::tr("a file holds one profile, and this one has a name already"));
    }
    header.name = name.toStdString();
    header.title = words.atEnd() ? name : printable(words.takeRest());
    return checkProfileName(name);
}

Status readHeaderLine(HeaderWords words, int line, ProfileHeader& header)
{
    // The last two are directives of CDDL's own modules.
    if (words.atEnd() || words.accept(u"import") || words.accept(u"include")) {
        return {};
    }
    if (words.accept(u"profile")) {
        return readName(words, header);
    }
    if (words.accept(u"applies")) {
        return readTrigger(words, header.triggers.emplace_back(ProfileTrigger{.line = line}));
    }
    if (words.accept(u"read")) {
        const QString rule = words.take();
        const QString entry = words.accept(u"as") ? words.take() : QString();
        header.handovers.push_back({rule, entry.toStdString(), line});
        return !entry.isEmpty() && words.atEnd() ? Status() : expectedLine(";# read RULE as NAME");
    }
    // A schema may start with a banner such as ";######".
    const QString word = words.take();
    return word.front().isLetter()
               ? Problem(codes::badProfileHeader, Tr::tr("expected \"profile\", \"applies\" or \"read\", found \"%1\""),
                         printable(word))
               : Status();
}

bool endsHeader(QStringView trimmedLine)
{
    return !trimmedLine.isEmpty() && !trimmedLine.startsWith(u';');
}

} // namespace

Result<ProfileHeader> readProfileHeader(const cddl::SchemaText& file)
{
    ProfileHeader header;
    int number = 0;
    for (const QStringView line : qTokenize(file.text, u'\n')) {
        if (endsHeader(line.trimmed())) {
            break;
        }
        ++number;
        if (const Status status = readHeaderLine(HeaderWords(line.trimmed()), number, header); !status) {
            return atProfileLine(status.error(), file.name, number);
        }
    }
    if (header.name.empty()) {
        return atProfileLine(expectedLine(";# profile NAME"), file.name, 1);
    }
    return header;
}

Status checkProfileName(QStringView name)
{
    const auto isAllowed = [](QChar character) {
        const char latin = character.toLatin1();
        return ascii::isLetter(latin) || ascii::isDigit(latin) || latin == '-' || latin == '_' || latin == '.';
    };
    if (!name.isEmpty() && ascii::isLetter(name.front().toLatin1()) && std::ranges::all_of(name, isAllowed)) {
        return {};
    }
    return Problem(codes::badProfileHeader,
                   Tr::tr("the name of a profile is a letter, and then letters, digits, \"-\", \"_\" or \".\""));
}

QString asProfileText(const QString& schema, const QString& name, const QString& rule)
{
    QStringList lines = schema.split(u'\n');
    QString title;
    bool hasTrigger = false;
    for (qsizetype at = 0; at < lines.size() && !endsHeader(QStringView(lines[at]).trimmed());) {
        HeaderWords words(QStringView(lines[at]).trimmed());
        if (words.accept(u"profile")) {
            title = words.take() == name ? words.takeRest() : QString();
            lines.removeAt(at);
        } else {
            hasTrigger = hasTrigger || words.accept(u"applies");
            ++at;
        }
    }
    if (!hasTrigger) {
        lines.prepend(QStringLiteral(";# applies ") + rule);
    }
    lines.prepend(QStringLiteral(";# profile %1 %2").arg(name, title).trimmed());
    return lines.join(u'\n');
}

Problem atProfileLine(const Problem& problem, const QString& file, int line)
{
    return problem.within(QStringLiteral("%1:%2: %3"), file, QString::number(line));
}

} // namespace cbor
