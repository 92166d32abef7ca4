#include "codec/core/base/wording.h"
#include "codec/meaning/tags/interpreted_tags.h"

#include <QRegularExpression>

namespace cbor {

namespace {

constexpr std::uint64_t maxCompiledPattern = std::uint64_t{16} << 10U;

/// Tag 35. Patterns are compiled, never run.
class RegularExpression final : public Interpreter {
public:
    Status check(const Subject& subject) const override { return expectKind(subject.item, {Kind::TextString}); }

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
                           Tr::tr("the regular expression is not valid PCRE: %1, at character %2")
                               .arg(pattern.errorString(), QString::number(pattern.patternErrorOffset())));
        }
    }
};

} // namespace

const Interpreter& interpreters::regularExpression()
{
    return instanceOf<RegularExpression>();
}

} // namespace cbor
