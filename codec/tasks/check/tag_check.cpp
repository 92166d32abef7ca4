#include "codec/tasks/check/tag_check.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/references/resolver/codes.h"

namespace cbor {
namespace {

/// Unregistered. With its option `bundleStrings`, cbor-x writes `57337([distance, …, value])`, where the distance in
/// bytes leads to two text strings. From there on, `14(n)` and `15(n)` stand for the next n UTF-16 units of those.
constexpr std::uint64_t stringBundleTag = 57337;

bool startsStringBundle(const Item& tag)
{
    if (tag.argument() != stringBundleTag) {
        return false;
    }
    const Item list = tag.content();
    return list.kind() == Kind::Array && list.count() >= 2 && list.child(0).kind() == Kind::Unsigned;
}

} // namespace

void checkTagItem(const Item& tag, CheckContext& context)
{
    if (startsStringBundle(tag)) {
        context.report(
            Severity::Warning, tag,
            {codes::bundledStrings,
             Tr::tr("cbor-x bundled strings are not resolved: from here on, tags 14 and 15 hold the lengths of "
                    "pieces of two later text strings, and an edit that moves those breaks the file")});
    }
    checkTagContent(tag, context);
}

} // namespace cbor
