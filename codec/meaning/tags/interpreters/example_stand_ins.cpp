#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/codes.h"
#include "codec/syntax/notation/parse/stand_ins.h"

namespace cbor {

namespace {

/// The name in `["e", ["name"]]`, printable.
std::optional<QString> nameOfUnknownConstant(const Item& content)
{
    constexpr std::uint64_t longestShown = 100;
    if (content.kind() != Kind::Array || content.count() != 2) {
        return std::nullopt;
    }
    const Item prefix = content.child(0);
    const Item arguments = content.child(1);
    if (prefix.kind() != Kind::TextString || prefix.payload(2).text() != "e" || arguments.kind() != Kind::Array ||
        arguments.count() != 1 || arguments.child(0).kind() != Kind::TextString) {
        return std::nullopt;
    }
    return printable(arguments.child(0).payload(longestShown).text());
}

/// The ellipses of a string alternate with its parts, so one of the first two elements is an ellipsis.
bool isElidedString(const Item& content)
{
    return content.kind() == Kind::Array && content.count() >= 2 &&
           (content.child(0).isTag(notation::ellipsisTag) || content.child(1).isTag(notation::ellipsisTag));
}

/// The two tags are not registered, so content of any other shape is left alone.
class ExampleStandIn final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return meaning(seen).isEmpty() ? QString() : Tr::tr("stand-in");
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        if (seen.tag != notation::ellipsisTag) {
            const auto name = nameOfUnknownConstant(seen.item);
            return name ? QStringLiteral("e'%1'").arg(*name) : QString();
        }
        if (seen.item.isSimple(simpleNull)) {
            return Tr::tr("left out");
        }
        return isElidedString(seen.item) ? Tr::tr("a string with parts left out") : QString();
    }

    void checkTag(const Item& tag, CheckContext& context) const override
    {
        const Item content = tag.content();
        if (tag.argument() == notation::ellipsisTag) {
            if (content.isSimple(simpleNull)) {
                context.report(Severity::Warning, tag,
                               {codes::standIn, Tr::tr("this only stands in for data that was left out")});
            }
        } else if (const auto name = nameOfUnknownConstant(content)) {
            context.report(Severity::Warning, tag,
                           {codes::standIn, Tr::tr("this only stands in for the constant e'%1'"), *name});
        }
    }
};

} // namespace

void builtIn::exampleStandIns(Registry& registry)
{
    registry.add({.name = "example-stand-in",
                  .interpreter = instanceOf<ExampleStandIn>,
                  .tags = {notation::ellipsisTag, notation::unresolvedLiteralTag}});
}

} // namespace cbor
