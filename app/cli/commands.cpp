#include "app/cli/commands.h"

#include "codec/core/base/wording.h"

namespace cbor::cli {

const std::vector<Command>& commands()
{
    static const std::vector<Command> all{
        {"check", {"FILE"}, Tr::tr("list the findings, one a line"), &runCheck},
        {"tree", {"FILE"}, Tr::tr("show the items with offsets, sizes, meanings and names"), &runTree},
        {"summary", {"FILE"}, Tr::tr("merge all paths into one tree, with counts, types and sizes"), &runSummary},
        {"convert", {"FILE"}, Tr::tr("write the data in another form (default: diag)"), &runConvert},
        {"set", {"FILE", "PATH", "VALUE"}, Tr::tr("replace one item, or all matches of a query; writes CBOR"), &runSet},
        {"repair", {"FILE"}, Tr::tr("keep all that decodes of damaged data; writes CBOR"), &runRepair},
        {"find", {"FILE", "TEXT"}, Tr::tr("list the path of each match: text, 42, h'0a1b', 32() or /regex/"), &runFind},
        {"query", {"FILE", "QUERY"}, Tr::tr("write the matches of a JSONPath query, one a line"), &runQuery},
        {"diff", {"FILE", "FILE"}, Tr::tr("list the differences in value, one a line"), &runDiff},
        {"generate", {}, Tr::tr("make a sample instance of --schema; writes CBOR"), &runGenerate},
        {"verify", {"FILE"}, Tr::tr("check every signature, MAC and digest, one a line"), &runVerify},
        {"sign", {"FILE"}, Tr::tr("renew the signatures and MACs that --key fits; writes CBOR"), &runSign},
        {"decrypt", {"FILE"}, Tr::tr("write the plaintext of a COSE message, if it is authentic"), &runDecrypt},
        {"hash", {"FILE"}, Tr::tr("write the hash of the stored bytes"), &runHash},
        {"profiles", {}, Tr::tr("list the built-in profiles and your own"), &runProfiles},
    };
    return all;
}

const Command* findCommand(const QString& name)
{
    const auto found = std::ranges::find(commands(), name, &Command::name);
    return found == commands().end() ? nullptr : &*found;
}

} // namespace cbor::cli
