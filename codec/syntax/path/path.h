#pragma once

#include "codec/core/base/result.h"
#include "codec/navigation/trail.h"

/// Paths as users write them: `.store.book[0]["unit price"][-260]`, `@0x1a`. docs/window.md has the syntax.
namespace cbor {

/// The path of a trail's last item. Within a map key, that is the path of the entry.
QString pathText(const Trail& trail);

/// A text key as it stands after a dot, if it is plain enough for that.
std::optional<QString> bareKeyName(const Item& key);

/// The trail that a path leads to. It ends at the outermost tag of its item.
Result<Trail> resolvePath(const Item& top, const QString& path, const ReadOptions& options, const GuidePtr& guide = {});

} // namespace cbor
