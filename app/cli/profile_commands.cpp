#include "app/cli/commands.h"
#include "codec/core/base/wording.h"
#include "codec/tasks/profiles/user_profiles.h"

namespace cbor::cli {

Exit installProfiles(const Options& options)
{
    if (options.profile == noProfileName) {
        Registry registry = Registry::current();
        registry.removeProfiles();
        Registry::install(std::move(registry));
        return Exit::Fine;
    }
    installUserProfiles([](const Problem& problem) { say(Tr::tr("warning: %1").arg(problem.sentence())); });
    const Status usable = options.profile.isEmpty() ? Status() : checkProfileIsUsable(options.profile);
    return usable ? Exit::Fine : fail(Exit::Trouble, within(QStringLiteral("--profile"), usable).error().sentence());
}

Exit runProfiles(const Options& options)
{
    constexpr int nameWidth = 12;
    return deliver(options, false, [](Sink& sink) {
        for (const RegistryEntry* entry : Registry::current().profiles()) {
            const Profile& profile = *entry->profile;
            if (profile.origin() == Profile::Origin::BuiltIn || profile.status()) {
                const QString file = profile.origin() == Profile::Origin::User
                                         ? QStringLiteral(" (%1)").arg(profile.fileName())
                                         : QString();
                sink.writeText(toQString(entry->name).leftJustified(nameWidth) + u' ' + entry->title + file + u'\n');
            }
        }
        return Status();
    });
}

} // namespace cbor::cli
