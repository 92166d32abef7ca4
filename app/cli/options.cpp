#include "app/cli/options.h"

#include "app/cli/codes.h"
#include "app/cli/commands.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/base/wording.h"
#include "codec/security/fingerprint.h"
#include "codec/syntax/path/path_syntax.h"
#include "codec/tasks/convert/choose_framing.h"

namespace cbor::cli {
namespace {

struct OptionSpec {
    QString name;
    /// Empty for a switch.
    QString valueName;
    /// The commands that take it; empty for all.
    QStringList commands;
    QString help;
    std::function<Status(Options&, const QString&)> take;
};

auto setting(bool Options::* member)
{
    return [member](Options& options, const QString& /*value*/) {
        options.*member = true;
        return Status();
    };
}

auto storing(QString Options::* member)
{
    return [member](Options& options, const QString& value) {
        options.*member = value;
        return value.isEmpty() ? Problem(codes::wrongUsage, Tr::tr("its value is empty")) : Status();
    };
}

auto appending(QStringList Options::* member)
{
    return [member](Options& options, const QString& value) {
        (options.*member).append(value);
        return Status();
    };
}

auto counting(std::uint64_t Options::* member)
{
    return [member](Options& options, const QString& value) {
        bool valid = false;
        options.*member = value.toULongLong(&valid);
        return valid ? Status()
                     : Problem(codes::wrongUsage, Tr::tr("\"%1\" is not a whole number from 0 up"), printable(value));
    };
}

auto countingBytes(std::optional<std::uint64_t> Options::* member)
{
    return [member](Options& options, const QString& value) {
        options.*member = byteNumberOf(value);
        return options.*member
                   ? Status()
                   : Problem(codes::wrongUsage, Tr::tr("\"%1\" is not a number such as 64 or 0x40"), printable(value));
    };
}

template <class T>
auto choosing(std::optional<T> Options::* member, const QStringList& names, std::optional<T> (*named)(const QString&))
{
    return [=](Options& options, const QString& value) {
        options.*member = named(value);
        return names.contains(value)
                   ? Status()
                   : Problem(codes::wrongUsage, Tr::tr("\"%1\" is not one of %2"), printable(value), names.join(", "));
    };
}

Status takeOutputForm(Options& options, const QString& value)
{
    options.toSchema = value == u"cddl";
    return choosing(&Options::to, outputFormNames() << "cddl", &outputFormNamed)(options, value);
}

std::vector<OptionSpec> optionSpecs()
{
    const QStringList readers{"check", "tree",   "convert", "set",     "repair", "find",   "query",
                              "diff",  "verify", "sign",    "decrypt", "hash",   "summary"};
    const QStringList keyUsers{"verify", "sign", "decrypt"};
    const QStringList writers{"convert", "set", "repair", "generate"};
    const QStringList encodings = QStringList{"keep"} + encodingNames();
    const auto setPath = [](Options& options, const QString& value) {
        options.at = value;
        return Status();
    };
    return {
        {"--from", "FORM", readers, formOptionNames().join(", "),
         choosing(&Options::from, formOptionNames(), &formForOption)},
        {"--framing", "NAME", readers, framingNames().join(", "),
         choosing(
             &Options::framing, framingNames(), +[](const QString& name) { return std::optional(name); })},
        {"--offset", "N", readers, Tr::tr("decode from that byte on"), countingBytes(&Options::offset)},
        {"--length", "N", readers, Tr::tr("decode only that many bytes"), countingBytes(&Options::length)},
        {"--to", "FORM", writers + QStringList{"sign", "summary", "query"}, (outputFormNames() << "cddl").join(", "),
         &takeOutputForm},
        {"-o", "FILE", {}, Tr::tr("write there, safely, also over the input"), storing(&Options::output)},
        {"--at",
         "PATH",
         {"check", "tree", "convert", "find", "query", "diff", "verify", "sign", "decrypt", "hash", "summary"},
         Tr::tr("work on, and check the validity of, that item only"),
         setPath},
        {"--format",
         "NAME",
         {"check", "diff", "verify"},
         reportFormatNames().join(", "),
         choosing(&Options::format, reportFormatNames(), &reportFormatNamed)},
        {"--pretty",
         {},
         writers + QStringList{"query"},
         Tr::tr("indented notation or JSON"),
         setting(&Options::pretty)},
        {"--embedded",
         {},
         writers + QStringList{"query"},
         Tr::tr("write the CBOR inside strings in their place; with --at, in any form"),
         setting(&Options::embedded)},
        {"--comments",
         {},
         writers + QStringList{"query"},
         Tr::tr("names and meanings as comments in notation"),
         setting(&Options::comments)},
        {"--encoding", "NAME", writers + QStringList{"check"}, encodings.join(", "),
         choosing(&Options::encoding, encodings, &encodingNamed)},
        {"--unpack", {}, readers, Tr::tr("expand all references"), setting(&Options::unpack)},
        {"--pack",
         {},
         writers,
         Tr::tr("write Packed CBOR (-19, or the layout that --dialect names)"),
         setting(&Options::pack)},
        {"--dictionary", "FILE", readers, Tr::tr("packing tables from the application"), storing(&Options::dictionary)},
        {"--shared",
         {},
         {"set"},
         Tr::tr("through a reference, change the shared entry, not only that place"),
         setting(&Options::shared)},
        {"--slice",
         "SLICE",
         {"convert"},
         Tr::tr("part of an array for csv and npy, as in NumPy: 3,:,0:10"),
         storing(&Options::slice)},
        {"--notes", {}, readers, Tr::tr("list notes too; for diff, differences in encoding"), setting(&Options::notes)},
        {"--single", {}, {"check"}, Tr::tr("more than one item is an error"), setting(&Options::single)},
        {"--ignore-case", {}, {"find"}, Tr::tr("find text in any case"), setting(&Options::ignoreCase)},
        {"--keys", {}, {"find"}, Tr::tr("find in map keys only"), setting(&Options::keys)},
        {"--names", {}, {"find"}, Tr::tr("find names and meanings in data over 1 MB too"), setting(&Options::names)},
        {"--paths", {}, {"query"}, Tr::tr("write the path of each match"), setting(&Options::paths)},
        {"--count", {}, {"query"}, Tr::tr("write the number of matches"), setting(&Options::count)},
        {"--depth", "N", {"tree"}, Tr::tr("levels to show below the top (default: all)"), counting(&Options::depth)},
        {"--schema",
         "FILE",
         {},
         Tr::tr("validate and name by CDDL, or name by a .sid file; may repeat"),
         appending(&Options::schemas)},
        {"--rule", "NAME", {}, Tr::tr("the schema's root (default: its first rule)"), storing(&Options::rule)},
        {"--profile", "NAME", readers, Tr::tr("read by that profile, or by none"), storing(&Options::profile)},
        {"--key", "FILE", keyUsers, Tr::tr("PEM, DER, JWK, COSE_Key, or a secret in hex; may repeat"),
         appending(&Options::keyFiles)},
        {"--trust",
         "FILE",
         {"verify"},
         Tr::tr("certificates at which a chain may end; may repeat"),
         appending(&Options::trustFiles)},
        {"--aad", "FILE", keyUsers, Tr::tr("external data, as raw bytes"), storing(&Options::aadFile)},
        {"--payload", "FILE", keyUsers, Tr::tr("a detached payload or ciphertext, as raw bytes"),
         storing(&Options::payloadFile)},
        {"--context",
         "FILE",
         {"verify", "sign"},
         Tr::tr("WebAuthn's client data, or mdoc's session transcript"),
         storing(&Options::contextFile)},
        {"--algorithm",
         "NAME",
         {"hash"},
         security::fingerprintNames().join(", "),
         choosing(
             &Options::algorithm, security::fingerprintNames(),
             +[](const QString& name) { return std::optional(name); })},
        {"--seed", "N", {"generate"}, Tr::tr("which sample to make (default: 0)"), counting(&Options::seed)},
        {"--dialect",
         "NAME",
         {},
         Tr::tr("may repeat: %1").arg(dialectNames().join(", ")),
         [](Options& options, const QString& value) { return options.dialects.enable(value); }},
        {"--help", {}, {}, Tr::tr("show this text"), setting(&Options::help)},
        {"--version", {}, {}, Tr::tr("show the version"), setting(&Options::version)},
    };
}

/// `-`, `-1`, `-.5` and `-Infinity` are operands.
bool looksLikeOption(const QString& word)
{
    return word.startsWith(u"--") || (word.size() == 2 && word[0] == u'-' && word[1].isLetter());
}

Status checkCombination(const Options& options, const std::vector<const OptionSpec*>& given)
{
    const Command* const command = findCommand(options.command);
    if (command == nullptr) {
        return options.command.isEmpty()
                   ? Problem(codes::wrongUsage, Tr::tr("a command is missing"))
                   : Problem(codes::wrongUsage, Tr::tr("there is no command \"%1\""), printable(options.command));
    }
    if (options.operands.size() != command->operands.size()) {
        return Problem(codes::wrongUsage, Tr::tr("the usage is: %1"),
                       (QStringList{command->name} + command->operands).join(u' '));
    }
    for (const OptionSpec* spec : given) {
        if (!spec->commands.isEmpty() && !spec->commands.contains(options.command)) {
            return Problem(codes::wrongUsage, Tr::tr("%1 does not apply to %2"), spec->name, options.command);
        }
    }
    if (options.keyFiles.isEmpty() && (options.command == u"sign" || options.command == u"decrypt")) {
        return Problem(codes::wrongUsage, Tr::tr("%1 needs --key"), options.command);
    }
    if (options.command == u"summary" ? options.to.has_value() : options.toSchema) {
        return Problem(codes::wrongUsage, Tr::tr("only summary writes cddl, and it takes no other --to"));
    }
    if (!options.slice.isEmpty() && options.to != OutputForm::Csv && options.to != OutputForm::Npy) {
        return Problem(codes::wrongUsage, Tr::tr("--slice needs --to csv or --to npy"));
    }
    if (options.schemas.isEmpty() && (!options.rule.isEmpty() || options.command == u"generate")) {
        return Problem(codes::wrongUsage, Tr::tr("%1 needs --schema"),
                       options.rule.isEmpty() ? options.command : QStringLiteral("--rule"));
    }
    const bool setsPath = options.command == u"set" && !jsonpath::isQuery(options.operands.at(1));
    for (const QString& path : {options.at.value_or(QString()), setsPath ? options.operands.at(1) : QString()}) {
        // The constants of a schema are not known yet.
        const bool needsSchema = !options.schemas.isEmpty() && path.contains(u"e'");
        if (const auto parsed = parsePath(path, options.dialects); !parsed && !needsSchema) {
            return parsed.error();
        }
    }
    return {};
}

} // namespace

Result<Options> parseOptions(const QStringList& arguments)
{
    const std::vector<OptionSpec> specs = optionSpecs();
    Options options;
    std::vector<const OptionSpec*> given;
    for (QStringList rest = arguments; !rest.isEmpty();) {
        const QString word = rest.takeFirst();
        if (word == u"--") {
            options.operands += std::exchange(rest, {});
        } else if (!looksLikeOption(word)) {
            options.operands.append(word);
        } else {
            const QString name = word == u"-h" ? QStringLiteral("--help") : word.section(u'=', 0, 0);
            const auto spec = std::ranges::find(specs, name, &OptionSpec::name);
            if (spec == specs.end()) {
                return Problem(codes::wrongUsage, Tr::tr("there is no option %1"), printable(name));
            }
            const bool attached = word.contains(u'=');
            if (spec->valueName.isEmpty() ? attached : !attached && rest.isEmpty()) {
                return Problem(codes::wrongUsage, attached ? Tr::tr("%1 takes no value") : Tr::tr("%1 needs a value"),
                               name);
            }
            const QString value = attached || spec->valueName.isEmpty() ? word.section(u'=', 1) : rest.takeFirst();
            if (const Status taken = spec->take(options, value); !taken) {
                return within(name, taken).error();
            }
            given.push_back(&*spec);
        }
    }
    options.command = options.operands.isEmpty() ? QString() : options.operands.takeFirst();
    if (const Status usable = options.help || options.version ? Status() : checkCombination(options, given); !usable) {
        return usable.error();
    }
    return options;
}

QString helpText(const QString& command)
{
    constexpr int helpColumn = 24;
    const auto line = [](const QStringList& words, const QString& help) {
        return QStringLiteral("  ") + words.join(u' ').leftJustified(helpColumn - 2) + help + u'\n';
    };
    const bool all = findCommand(command) == nullptr;
    QString text = Tr::tr("Usage: cbor-inspector-cli COMMAND OPERAND... [OPTION...]\n\nCommands:\n");
    for (const Command& each : commands()) {
        text += all || each.name == command ? line(QStringList{each.name} + each.operands, each.help) : QString();
    }
    text += Tr::tr("\nOptions:\n");
    for (const OptionSpec& spec : optionSpecs()) {
        text += all || spec.commands.isEmpty() || spec.commands.contains(command)
                    ? line({spec.name, spec.valueName}, spec.help)
                    : QString();
    }
    return text +
           Tr::tr("\nA FILE of - is standard input. A PATH is like .store.book[0][\"unit price\"], or an offset "
                  "like @0x1a.\n"
                  "A QUERY is JSONPath (RFC 9535), like $.store.book[?@.price < 10].title.\n"
                  "Exit status: 0 fine; 1 the data has errors, the files differ or nothing was found;\n"
                  "2 wrong usage, a failed read or write, or a broken schema; 3 verify left something unchecked.\n");
}

} // namespace cbor::cli
