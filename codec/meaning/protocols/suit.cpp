// Firmware manifests (draft-ietf-suit-manifest). Earlier drafts used the same tags for other layouts, so only the
// outer maps and the embedded CBOR are checked.

#include "codec/core/base/wording.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Naming a slot means looking at others, so this bounds the work on a huge array or map.
constexpr std::uint64_t maxNamedSuitSlots = 1024;

/// Another interpreter's explanations without its demands.
template <InterpreterRef Strict>
class Tolerant final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override { return Strict().type(seen); }
    QString meaning(const InterpretedItem& seen) const override { return Strict().meaning(seen); }
    bool checksChildren() const override { return Strict().checksChildren(); }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        return Strict().child(parent, slot, key);
    }
};

template <InterpreterRef Inner>
const Interpreter& embeddedSuit()
{
    static const Embedded embedded(instanceOf<Tolerant<Inner>>);
    return embedded;
}

class ReportingPolicy final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const std::array names{Tr::tr("record success"), Tr::tr("record failure"), Tr::tr("sysinfo on success"),
                               Tr::tr("sysinfo on failure")};
        if (seen.item.kind() != Kind::Unsigned || seen.item.argument() >> names.size() != 0) {
            return {};
        }
        QStringList set;
        for (std::size_t bit = 0; bit < names.size(); ++bit) {
            if ((seen.item.argument() >> bit & 1U) != 0) {
                set.append(names.at(bit));
            }
        }
        return set.size() == std::ssize(names) ? Tr::tr("report everything") : set.join(QStringLiteral(", "));
    }
};

class SuitParameters final : public LabelledMap {
public:
    SuitParameters() : LabelledMap("", "suit-parameters", {{3, embeddedSuit<interpreters::coseDigest>}}) {}

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        Designation designation = LabelledMap::child(parent, slot, key);
        if (slot < maxNamedSuitSlots && designation.name.endsWith(u"-identifier") &&
            expectBytes(parent.item.child(slot), {uuidSize})) {
            designation.interpreter = &interpreters::identifier();
            designation.tag = tags::uuid;
        }
        return designation;
    }
};

/// Commands, each followed by its argument.
class CommandSequence final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::Array ? Tr::tr("SUIT commands") : QString();
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        static const Enumeration command("suit-commands");
        static const ListOf alternatives({"", embeddedSuit<instanceOf<CommandSequence>>});
        if (parent.item.kind() != Kind::Array || slot >= maxNamedSuitSlots) {
            return {};
        }
        if (slot % 2 == 0) {
            return {Tr::tr("command"), &command};
        }
        const QString name = command.meaning({parent.item.child(slot - 1), parent.options});
        if (name == u"override-parameters") {
            return {Tr::tr("parameters"), &instanceOf<SuitParameters>()};
        }
        if (name == u"try-each") {
            return {Tr::tr("alternatives"), &alternatives};
        }
        if (name == u"run-sequence") {
            return {Tr::tr("sequence"), &embeddedSuit<instanceOf<CommandSequence>>()};
        }
        if (name == u"set-component-index") {
            return {Tr::tr("index")};
        }
        return name.isEmpty() ? Designation{Tr::tr("argument")}
                              : Designation{Tr::tr("policy"), &instanceOf<ReportingPolicy>()};
    }

    bool checksChildren() const override { return true; }
};

constexpr InterpreterRef suitCommands = embeddedSuit<instanceOf<CommandSequence>>;

/// The texts of one language: some for the manifest, and a map of them under each component identifier.
class SuitLanguage final : public LabelledMap {
public:
    SuitLanguage() : LabelledMap("", "suit-text") {}

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        static const LabelledMap component("", "suit-component-text");
        return key != nullptr && key->kind() == Kind::Array ? Designation{Tr::tr("component"), &component}
                                                            : LabelledMap::child(parent, slot, key);
    }
};

class SuitTexts final : public Interpreter {
public:
    Designation child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/, const Item* key) const override
    {
        return {{}, key != nullptr && key->kind() == Kind::TextString ? &instanceOf<SuitLanguage>() : nullptr};
    }
};

constexpr InterpreterRef suitTexts = embeddedSuit<instanceOf<SuitTexts>>;

const Interpreter& suitCommon()
{
    static const LabelledMap common("", "suit-common", {{4, suitCommands}});
    return common;
}

/// A digest of the manifest, then signatures or MACs over that digest.
class SuitAuthentication final : public Interpreter {
public:
    Designation child(const InterpretedItem& /*parent*/, std::uint64_t slot, const Item* /*key*/) const override
    {
        return slot == 0
                   ? Designation{Tr::tr("digest"), &embeddedSuit<interpreters::coseDigest>(), noTag, Seal::Signature}
                   : Designation{Tr::tr("authentication block"), &interpreters::embeddedIfBytes()};
    }

    bool checksChildren() const override { return true; }
};

class SuitManifest final : public LabelledMap {
public:
    SuitManifest()
        : LabelledMap("SUIT_Manifest", "suit-manifest",
                      {{3, embeddedSuit<suitCommon>},
                       {7, suitCommands},
                       {8, suitCommands},
                       {9, suitCommands},
                       {16, suitCommands},
                       {20, suitCommands},
                       {23, suitTexts}})
    {
    }

    /// A member that has been moved out to the envelope leaves its digest behind.
    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        Designation designation = LabelledMap::child(parent, slot, key);
        if (slot < maxNamedSuitSlots && designation.interpreter != nullptr && key->toInt64() != 3 &&
            parent.item.child(slot).kind() == Kind::Array) {
            designation.interpreter = &instanceOf<Tolerant<interpreters::coseDigest>>();
        }
        return designation;
    }
};

const Interpreter& suitEnvelope()
{
    static const LabelledMap envelope("SUIT_Envelope", "suit-envelope",
                                      {{2, embeddedSuit<instanceOf<SuitAuthentication>>},
                                       {3, embeddedSuit<instanceOf<SuitManifest>>, Seal::SignedDigest},
                                       {16, suitCommands, Seal::SignedDigest},
                                       {20, suitCommands, Seal::SignedDigest},
                                       {23, suitTexts, Seal::SignedDigest}});
    return envelope;
}

} // namespace

void builtIn::suit(Registry& registry)
{
    registry.add({.name = "suit-envelope",
                  .interpreter = suitEnvelope,
                  .tags = {107},
                  .title = Tr::tr("SUIT envelope"),
                  .section = MenuSection::Protocols,
                  .kind = Kind::Map});
    registry.add({.name = "suit-manifest", .interpreter = instanceOf<SuitManifest>, .tags = {1070}});
}

} // namespace cbor
