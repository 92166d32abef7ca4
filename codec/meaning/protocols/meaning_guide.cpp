#include "codec/meaning/protocols/meaning_guide.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/factoring.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/tags/byte_content.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/navigation/spelled_text.h"

namespace cbor {

namespace {

constexpr qsizetype maxLabelLength = 200;
/// The field in which a COSE message carries the message of another protocol.
constexpr QStringView payloadField = u"payload";

QString shortLine(QString text)
{
    if (text.size() > maxLabelLength) {
        text.truncate(text[maxLabelLength].isLowSurrogate() ? maxLabelLength - 1 : maxLabelLength);
        text += u'…';
    }
    return text;
}

/// What a key with a tag means, such as a date or an OID.
QString taggedKeyMeaning(const Item& key, const ReadOptions& options)
{
    const Designation designation = contentDesignation(key.argument(), options.dialects);
    return designation.interpreter != nullptr
               ? designation.interpreter->meaning({key.content(), options, designation.tag, &key})
               : QString();
}

} // namespace

MeaningGuide::MeaningGuide(Item top, const ReadOptions& options, const Interpretations& interpretations)
    : m_settings(std::make_shared<Settings>(Settings{options, interpretations})),
      m_item(std::move(top)),
      m_firstChoice(m_settings->interpretations.begin()),
      m_endOfChoices(m_settings->interpretations.end()),
      m_packed(options.dictionary != nullptr)
{
    chooseProfile({}, true);
    chooseInterpreter();
    chooseTextContent(nullptr);
}

MeaningGuide::MeaningGuide(const MeaningGuide& parent, std::uint64_t slot, Item item, const Item* key)
    : m_settings(parent.m_settings),
      m_item(std::move(item)),
      m_designation(parent.designationOfChild(slot, key)),
      m_fallback(parent.m_fallback),
      m_anchor(parent.m_anchor),
      m_depth(parent.m_depth + 1)
{
    const Item& outer = parent.m_item;
    const bool inTag = outer.kind() == Kind::Tag;
    const bool inString = outer.isString();
    if (inTag && !isTransparentTag(outer.argument())) {
        m_tag = outer;
    }
    if (const Interpreter* around = parent.m_designation.interpreter; around != nullptr && around->isAnchor()) {
        m_anchor = std::make_shared<const Anchor>(Anchor{outer, slot});
    }
    m_atTop = inString || outer.kind() == Kind::Sequence || (inTag && !m_tag && parent.m_atTop);
    m_packed = !inString && (parent.m_packed || (inTag && isPackedSetUpTag(outer.argument())));
    if (inString) {
        m_fallback = {};
    } else if (m_designation.interpreter != nullptr && m_designation.interpreter->reachesNestedBytes()) {
        m_fallback = m_designation;
    }
    if (m_designation.name.isEmpty() && key != nullptr && key->kind() == Kind::Tag && !m_packed) {
        m_designation.name = taggedKeyMeaning(*key, m_settings->options);
    }
    followChoices(parent, slot);
    const bool inSequence = outer.kind() == Kind::Sequence;
    if (!parent.m_profile.isEmpty()) {
        const bool isWrapped = inTag || inString || inSequence || m_designation.name == payloadField;
        m_profile = parent.m_profile.below(slot, m_item, key, isWrapped);
    }
    chooseProfile(inString && slot == 0 ? parent.m_designation.name : m_designation.name, inSequence);
    chooseInterpreter();
    // A key is compared and shown as the text that it is.
    if (outer.kind() != Kind::Map || slot % 2 == 1) {
        chooseTextContent(key);
    }
}

void MeaningGuide::followChoices(const MeaningGuide& parent, std::uint64_t slot)
{
    // Routes sort like words, so those that go on through this slot lie together.
    const auto goesHere = [&](const auto& choice) {
        return choice.first.size() >= m_depth && choice.first[m_depth - 1] == slot;
    };
    m_firstChoice = std::find_if(parent.m_firstChoice, parent.m_endOfChoices, goesHere);
    m_endOfChoices = std::find_if_not(m_firstChoice, parent.m_endOfChoices, goesHere);

    const Kind outer = parent.m_item.kind();
    if (parent.m_choice != nullptr &&
        (outer == Kind::Tag || (outer == Kind::ByteString && parent.m_choice->isForContainers()) ||
         (outer == Kind::TextString && parent.m_choice->interpreter))) {
        m_choice = parent.m_choice;
    }
}

const RegistryEntry* MeaningGuide::ownChoice() const
{
    const bool isHere = m_firstChoice != m_endOfChoices && m_firstChoice->first.size() == m_depth;
    return isHere ? Registry::current().named(m_firstChoice->second) : nullptr;
}

void MeaningGuide::chooseProfile(QStringView field, bool isOutermost)
{
    if (const RegistryEntry* own = ownChoice()) {
        m_choice = own->profile ? nullptr : own;
        if (own->profile) {
            m_profile.choose(*own->profile);
        }
    }
    if (m_choice != nullptr && m_choice->name != embeddedInterpretation) {
        m_profile.dismiss();
    }
    m_profile.settle({.item = m_item,
                      .options = m_settings->options,
                      .tag = m_tag ? m_tag->argument() : noTag,
                      .field = field,
                      .isExplained = m_designation.interpreter != nullptr && field != payloadField,
                      .isOutermost = isOutermost});
    if (m_profile.handover() != nullptr) {
        m_choice = m_profile.handover();
    } else if (m_profile.isWaiting() && (m_item.kind() == Kind::ByteString || maySpellBytes(m_item))) {
        m_choice = Registry::current().named(embeddedInterpretation);
    }
}

void MeaningGuide::chooseInterpreter()
{
    if (m_choice != nullptr && m_choice->name != embeddedInterpretation) {
        const bool passesOn = m_item.kind() == Kind::Tag || (m_item.isString() && m_choice->isForContainers()) ||
                              (m_item.kind() == Kind::TextString && m_choice->kind == Kind::ByteString);
        m_designation.interpreter = passesOn || !m_choice->interpreter ? nullptr : &m_choice->interpreter();
        m_designation.tag = m_choice->imputedTag;
        m_tag.reset();
    } else if (m_designation.interpreter == nullptr && m_item.kind() == Kind::ByteString) {
        const RegistryEntry* format = m_item.payloadRange() && m_item.isComplete() && m_choice == nullptr
                                          ? Registry::current().recogniseBytes(m_item.payload().bytes())
                                          : nullptr;
        m_recognised = format != nullptr;
        m_designation.interpreter = m_recognised ? &format->interpreter() : m_fallback.interpreter;
        m_designation.tag = m_recognised ? noTag : m_fallback.tag;
    } else if (m_designation.interpreter == nullptr && !(m_item.isContainer() && m_profile.hasOwnRule())) {
        const RegistryEntry* protocol = Registry::current().recognise(m_item, m_atTop, m_settings->options);
        m_recognised = protocol != nullptr;
        m_designation.interpreter = m_recognised ? &protocol->interpreter() : nullptr;
    }
}

void MeaningGuide::chooseTextContent(const Item* key)
{
    if (m_item.kind() != Kind::TextString) {
        return;
    }
    const Interpreter* const interpreter = m_designation.interpreter;
    if (m_choice == nullptr && (interpreter == nullptr || interpreter->holds() == Holds::Anything)) {
        m_textContent = textContent(m_item, key);
    } else if (m_choice != nullptr &&
               (m_choice->opensBytes() || (m_choice->kind == Kind::ByteString && m_choice->interpreter))) {
        m_textContent = {Embedding::Declared, m_choice};
    }
}

InterpretedItem MeaningGuide::seen() const
{
    return {m_item, m_settings->options, m_designation.tag, m_tag ? &*m_tag : nullptr, m_anchor.get()};
}

Designation MeaningGuide::designationOfChild(std::uint64_t slot, const Item* key) const
{
    if (const RegistryEntry* spelled = m_textContent.entry) {
        return {{}, spelled->interpreter ? &spelled->interpreter() : nullptr, spelled->imputedTag};
    }
    if (m_item.kind() != Kind::Tag) {
        return m_designation.interpreter != nullptr ? m_designation.interpreter->child(seen(), slot, key)
                                                    : Designation();
    }
    if (m_packed && m_item.isTag(tags::draftOid)) {
        return {};
    }
    return m_designation.interpreter != nullptr ? m_designation.interpreter->content(seen())
                                                : contentDesignation(m_item.argument(), m_settings->options.dialects);
}

QString MeaningGuide::type() const
{
    QString own = m_designation.interpreter != nullptr ? m_designation.interpreter->type(seen()) : QString();
    if (!own.isEmpty() || m_item.kind() != Kind::Tag || !m_settings->options.dialects.allocatesTag(m_item.argument())) {
        return own;
    }
    const MeaningGuide content = below(0, m_item.content());
    const Interpreter* interpreter = content.m_designation.interpreter;
    own = interpreter != nullptr ? interpreter->type(content.seen()) : QString();
    // The mark of a CBOR file gives way to a tag that says more.
    const bool givesWay = m_item.isTag(selfDescribedTag) && content.m_item.kind() == Kind::Tag;
    return !own.isEmpty() || givesWay ? own : tagName(m_item.argument());
}

bool MeaningGuide::isChosenAsCbor() const
{
    return m_choice != nullptr && m_choice->opensBytes();
}

Embedding MeaningGuide::embedding() const
{
    const Holds holds = m_designation.interpreter != nullptr ? m_designation.interpreter->holds() : Holds::Anything;
    if (isChosenAsCbor()) {
        return Embedding::Declared;
    }
    if (m_choice != nullptr || holds == Holds::NoCbor) {
        return Embedding::Opaque;
    }
    if (holds == Holds::Anything) {
        return looksLikeCbor(m_item) ? Embedding::Guessed : Embedding::Unknown;
    }
    return Embedding::Declared;
}

Label MeaningGuide::label() const
{
    if (m_profile.isEmpty()) {
        return interpretersLabel();
    }
    const Label ofProfile = m_profile.label();
    Label ofInterpreter = interpretersLabel();
    if (ofProfile.embedsCbor() && m_designation.interpreter == nullptr) {
        // That meaning is a guess at what the bytes are.
        ofInterpreter.meaning.clear();
    }
    return combinedLabel(ofProfile, ofInterpreter);
}

Label MeaningGuide::interpretersLabel() const
{
    Label label{shortLine(m_designation.name), type()};
    if (m_designation.interpreter != nullptr) {
        label.meaning = shortLine(m_designation.interpreter->meaning(seen()));
        label.layout = m_item.isString() && !isChosenAsCbor() ? m_designation.interpreter->layout(seen()) : nullptr;
    }
    if (m_textContent.entry != nullptr) {
        // What the text spells says more than its first bytes.
        label.meaning.clear();
        label.embedding = m_textContent.embedding;
        label.layout = m_textContent.entry->opensBytes() ? nullptr : &spelledBytesLayout();
    } else if (label.layout != nullptr) {
        label.embedding = Embedding::Declared;
    } else if (m_item.kind() == Kind::ByteString) {
        label.embedding = embedding();
        // A row shows readable bytes as its value, unless they are in chunks.
        if (label.meaning.isEmpty() && label.embedding == Embedding::Unknown &&
            (byteContent(m_item) != ByteContent::Text || m_item.head().isIndefinite())) {
            label.meaning = byteContentSummary(m_item, 1);
        }
    }
    return label;
}

MeaningGuide MeaningGuide::below(std::uint64_t slot, const Item& item, const Item* key) const
{
    return {*this, slot, item, key};
}

GuidePtr MeaningGuide::child(std::uint64_t slot, const Item& item, const Item* key) const
{
    MeaningGuide guide = below(slot, item, key);
    const bool isLeaf = !item.isContainer() && item.kind() != Kind::Tag && item.kind() != Kind::ByteString &&
                        guide.m_textContent.entry == nullptr;
    if (isLeaf && guide.m_designation.interpreter == nullptr && guide.m_designation.name.isEmpty() &&
        guide.m_profile.isEmpty()) {
        return nullptr;
    }
    return std::make_shared<MeaningGuide>(std::move(guide));
}

std::vector<MeaningGuide> MeaningGuide::along(const Trail& trail, const ReadOptions& options,
                                              const Interpretations& interpretations)
{
    std::vector<MeaningGuide> guides{{trail.front().item, options, interpretations}};
    for (std::size_t i = 1; i < trail.size(); ++i) {
        const Item& parent = trail[i - 1].item;
        const auto& [item, slot, field] = trail[i];
        const auto key =
            parent.kind() == Kind::Map && slot % 2 == 1 ? std::optional(parent.child(slot - 1)) : std::nullopt;
        guides.push_back(guides.back().below(slot, item, key ? &*key : nullptr));
    }
    return guides;
}

std::vector<Detail> MeaningGuide::details() const
{
    std::vector<Detail> details;
    if (m_designation.interpreter != nullptr) {
        details = m_designation.interpreter->details(seen());
        if (QString meaning = m_designation.interpreter->meaning(seen()); !meaning.isEmpty()) {
            details.insert(details.begin(), {Tr::tr("In short"), std::move(meaning)});
        }
    }
    if (m_item.kind() == Kind::Tag && isKnownTag(m_item.argument()) &&
        m_settings->options.dialects.allocatesTag(m_item.argument())) {
        const QString source = tagSource(m_item.argument());
        const QString name = tagName(m_item.argument());
        details.push_back(
            {Tr::tr("Tag %1").arg(m_item.argument()), source.isEmpty() ? name : Tr::tr("%1, %2").arg(name, source)});
    }
    if (const auto spelling = m_textContent.entry != nullptr ? spellingOf(m_item.payload().text()) : std::nullopt) {
        details.push_back({Tr::tr("Written as"), Tr::tr("text in %1; an edit keeps that").arg(spelling->name())});
    }
    std::ranges::move(m_profile.details(), std::back_inserter(details));
    if (const RegistryEntry* own = ownChoice()) {
        details.push_back({Tr::tr("Read as"), Tr::tr("%1, by your choice").arg(own->title)});
    } else if (m_recognised) {
        details.push_back({Tr::tr("Read as"), Tr::tr("%1, from its shape: it has no tag").arg(type())});
    }
    return details;
}

std::vector<Choice> MeaningGuide::choices() const
{
    std::vector<Choice> ofProfile = m_profile.choices();
    return ofProfile.empty() && m_designation.interpreter != nullptr ? m_designation.interpreter->choices() : ofProfile;
}

} // namespace cbor
