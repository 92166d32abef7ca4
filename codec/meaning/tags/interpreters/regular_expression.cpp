#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"

#include <QRegularExpression>

namespace cbor {

namespace {

constexpr std::uint64_t maxCompiledPattern = std::uint64_t{16} << 10U;

/// Tag 35. Patterns are compiled, never run.
class RegularExpression final : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::TextString}); }

    void checkTag(const Item& tag, CheckContext& context) const override
    {
        Interpreter::checkTag(tag, context);
        const Item text = tag.content();
        if (text.kind() != Kind::TextString || text.stringSize() > maxCompiledPattern) {
            return;
        }
        // Only a warning: RFC 8949 3.4.5.3 leaves the syntax to the application.
        if (const QRegularExpression pattern(toQString(text.payload().text())); !pattern.isValid()) {
            context.report(Severity::Warning, tag,
                           Problem(codes::wrongValue,
                                   Tr::tr("the regular expression is not valid PCRE: %1, at character %2"),
                                   pattern.errorString(), QString::number(pattern.patternErrorOffset())));
        }
    }
};

} // namespace

void builtIn::regularExpressions(Registry& registry)
{
    registry.add({.name = "regular-expression", .interpreter = instanceOf<RegularExpression>, .tags = {35}});
}

} // namespace cbor
