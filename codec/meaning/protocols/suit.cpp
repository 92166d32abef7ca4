// Firmware manifests (draft-ietf-suit-manifest). Earlier drafts used the same tags for other layouts, so only the
// outer maps and the embedded CBOR are checked.

#include "codec/core/base/wording.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/tags/interpreted_tags.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Naming a slot means looking at others, so this bounds the work on a huge array or map.
constexpr std::uint64_t maxNamedSuitSlots = 1024;

/// Another interpreter's explanations without its demands.
template <InterpreterRef Strict>
class Tolerant final : public Interpreter {
public:
    QString type(const Subject& subject) const override { return Strict().type(subject); }
    QString meaning(const Subject& subject) const override { return Strict().meaning(subject); }
    bool checksChildren() const override { return Strict().checksChildren(); }

    Place child(const Subject& parent, std::uint64_t slot, const Item* key) const override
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
    QString meaning(const Subject& subject) const override
    {
        const std::array names{Tr::tr("record success"), Tr::tr("record failure"), Tr::tr("sysinfo on success"),
                               Tr::tr("sysinfo on failure")};
        if (subject.item.kind() != Kind::Unsigned || subject.item.argument() >> names.size() != 0) {
            return {};
        }
        QStringList set;
        for (std::size_t bit = 0; bit < names.size(); ++bit) {
            if ((subject.item.argument() >> bit & 1U) != 0) {
                set.append(names.at(bit));
            }
        }
        return set.size() == std::ssize(names) ? Tr::tr("report everything") : set.join(QStringLiteral(", "));
    }
};

class SuitParameters final : public LabelledMap {
public:
    SuitParameters() : LabelledMap("", "suit-parameters", {{3, embeddedSuit<interpreters::coseDigest>}}) {}

    Place child(const Subject& parent, std::uint64_t slot, const Item* key) const override
    {
        Place place = LabelledMap::child(parent, slot, key);
        if (slot < maxNamedSuitSlots && place.name.endsWith(u"-identifier") &&
            expectBytes(parent.item.child(slot), {uuidSize})) {
            place.interpreter = &interpreters::identifier();
            place.tag = tags::uuid;
        }
        return place;
    }
};

/// Commands, each followed by its argument.
class CommandSequence final : public Interpreter {
public:
    QString type(const Subject& subject) const override
    {
        return subject.item.kind() == Kind::Array ? Tr::tr("SUIT commands") : QString();
    }

    Place child(const Subject& parent, std::uint64_t slot, const Item* /*key*/) const override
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
        return name.isEmpty() ? Place{Tr::tr("argument")} : Place{Tr::tr("policy"), &instanceOf<ReportingPolicy>()};
    }

    bool checksChildren() const override { return true; }
};

constexpr InterpreterRef suitCommands = embeddedSuit<instanceOf<CommandSequence>>;

/// The texts of one language: some for the manifest, and a map of them under each component identifier.
class SuitLanguage final : public LabelledMap {
public:
    SuitLanguage() : LabelledMap("", "suit-text") {}

    Place child(const Subject& parent, std::uint64_t slot, const Item* key) const override
    {
        static const LabelledMap component("", "suit-component-text");
        return key != nullptr && key->kind() == Kind::Array ? Place{Tr::tr("component"), &component}
                                                            : LabelledMap::child(parent, slot, key);
    }
};

class SuitTexts final : public Interpreter {
public:
    Place child(const Subject& /*parent*/, std::uint64_t /*slot*/, const Item* key) const override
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
    Place child(const Subject& /*parent*/, std::uint64_t slot, const Item* /*key*/) const override
    {
        return slot == 0 ? Place{Tr::tr("digest"), &embeddedSuit<interpreters::coseDigest>(), noTag, Seal::Signature}
                         : Place{Tr::tr("authentication block"), &interpreters::embeddedIfBytes()};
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
    Place child(const Subject& parent, std::uint64_t slot, const Item* key) const override
    {
        Place place = LabelledMap::child(parent, slot, key);
        if (slot < maxNamedSuitSlots && place.interpreter != nullptr && key->toInt64() != 3 &&
            parent.item.child(slot).kind() == Kind::Array) {
            place.interpreter = &instanceOf<Tolerant<interpreters::coseDigest>>();
        }
        return place;
    }
};

} // namespace

const Interpreter& interpreters::suitManifest()
{
    return instanceOf<SuitManifest>();
}

const Interpreter& interpreters::suitEnvelope()
{
    static const LabelledMap envelope("SUIT_Envelope", "suit-envelope",
                                      {{2, embeddedSuit<instanceOf<SuitAuthentication>>},
                                       {3, embeddedSuit<suitManifest>, Seal::SignedDigest},
                                       {16, suitCommands, Seal::SignedDigest},
                                       {20, suitCommands, Seal::SignedDigest},
                                       {23, suitTexts, Seal::SignedDigest}});
    return envelope;
}

} // namespace cbor
