#include "app/gui/main_window.h"
#include "app/gui/recovery/recovery_feature.h"
#include "app/gui/shell/application.h"
#include "codec/core/base/wording.h"

#include <QCommandLineParser>

#include <cstdio>

namespace {

constexpr int usageStatus = 2;

/// --help and --version need no display.
bool onlyPrints(std::span<char*> arguments)
{
    return std::ranges::any_of(arguments, [](std::string_view word) {
        return word == "-h" || word == "--help" || word == "-v" || word == "--version";
    });
}

cbor::Result<cbor::LaunchOptions> launchOptionsOf(const QCommandLineParser& parser)
{
    cbor::LaunchOptions options;
    options.schemaFiles = parser.values("schema");
    options.rule = parser.value("rule");
    for (const QString& name : parser.values("dialect")) {
        if (const cbor::Status known = options.dialects.enable(name); !known) {
            return known.error();
        }
    }
    if (parser.isSet("dictionary")) {
        const auto dictionary = cbor::openDictionary(parser.value("dictionary"), options.dialects);
        if (!dictionary) {
            return dictionary.error();
        }
        options.dictionary = *dictionary;
    }
    return options;
}

} // namespace

int main(int argc, char** argv)
{
    using cbor::Tr;
    if (onlyPrints({argv, static_cast<std::size_t>(argc)})) {
        qputenv("QT_QPA_PLATFORM", "minimal");
    }
    const cbor::Application application(argc, argv);
    cbor::setUpApplication();

    QCommandLineParser parser;
    parser.setApplicationDescription(Tr::tr("Inspects and edits CBOR, byte for byte."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({
        {"schema", Tr::tr("Validate and name by this CDDL or .sid file; may repeat."), "FILE"},
        {"rule", Tr::tr("The schema's root rule."), "NAME"},
        {"dialect", Tr::tr("Read by an older draft; may repeat: %1.").arg(cbor::dialectNames().join(", ")), "NAME"},
        {"dictionary", Tr::tr("Packing tables from the application."), "FILE"},
    });
    parser.addPositionalArgument("FILE", Tr::tr("Files to open; - is standard input."), "[FILE...]");
    // QApplication::arguments() loses bytes that are not UTF-8. Qt has taken its own options out of argv by now.
    QStringList arguments;
    for (const char* argument : std::span(argv, static_cast<std::size_t>(argc))) {
        arguments.append(cbor::pathFromBytes(argument));
    }
    const auto options = parser.parse(arguments) ? launchOptionsOf(parser)
                                                 : cbor::Problem(cbor::codes::unknownName, QStringLiteral("%1"),
                                                                 cbor::printable(parser.errorText()));
    if (!options) {
        std::fputs(qPrintable("cbor-inspector: " + options.error().sentence() + u'\n'), stderr);
        return usageStatus;
    }
    parser.process(arguments);

    cbor::MainWindow window;
    window.show();
    for (const QString& path : parser.positionalArguments()) {
        window.workbench().openFile(path, *options);
    }
    if (parser.positionalArguments().isEmpty() && !options->schemaFiles.isEmpty()) {
        window.workbench().createView(*options);
    }
    QMetaObject::invokeMethod(&window, [&window] { cbor::offerRecovery(window.workbench()); }, Qt::QueuedConnection);
    return QApplication::exec();
}
