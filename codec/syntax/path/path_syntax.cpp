#include "codec/syntax/path/path_syntax.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/path/codes.h"

namespace cbor {
namespace {

/// Removes the first character, and returns what follows up to the next step.
QString takeWord(QStringView& path)
{
    qsizetype end = 1;
    while (end < path.size() && path[end] != u'.' && path[end] != u'[') {
        ++end;
    }
    return std::exchange(path, path.sliced(end)).sliced(1, end - 1).toString();
}

Result<Offset> takeOffset(QStringView& path)
{
    const QString digits = takeWord(path);
    bool valid = false;
    const Offset offset = digits.toULongLong(&valid, digits.startsWith(u"0x", Qt::CaseInsensitive) ? 16 : 10);
    if (!valid) {
        return Problem(codes::badPath, Tr::tr("\"%1\" is not an offset; write @26 or @0x1a"), printable(digits));
    }
    return offset;
}

Result<PathStep> takeName(QStringView& path)
{
    const QString name = takeWord(path);
    if (name.isEmpty()) {
        return Problem(codes::badPath, Tr::tr("a dot in the path has no name after it"));
    }
    return PathStep{textKey(name), name};
}

/// The notation in a bracket may hold brackets itself, so each closing one is tried in turn.
Result<PathStep> takeBracket(QStringView& path, const Dialects& dialects)
{
    QString cause;
    for (qsizetype end = path.indexOf(u']'); end >= 0; end = path.indexOf(u']', end + 1)) {
        auto parsed = parseOneItem(asText(asBytes(path.sliced(1, end - 1).toUtf8())), dialects);
        if (parsed) {
            path = path.sliced(end + 1);
            return PathStep{Item::top(Source::own(std::move(parsed->bytes))), {}};
        }
        cause = cause.isEmpty() ? parsed.error().message : cause;
    }
    return Problem(codes::badPath, Tr::tr("cannot read the step %1: %2"), printable(path.left(40).toString()),
                   cause.isEmpty() ? Tr::tr("its bracket is not closed") : cause);
}

} // namespace

Item textKey(const QString& name)
{
    ByteVector key;
    appendString(key, MajorType::TextString, asBytes(name.toUtf8()));
    return Item::top(Source::own(std::move(key)));
}

Result<ParsedPath> parsePath(const QString& text, const Dialects& dialects)
{
    ParsedPath parsed;
    QStringView path = QStringView(text).trimmed();
    if (path.startsWith(u'@')) {
        const auto offset = takeOffset(path);
        if (!offset) {
            return offset.error();
        }
        parsed.offset = *offset;
    }
    while (!path.isEmpty() && path != u".") {
        if (path.startsWith(u".[")) {
            path = path.sliced(1);
        }
        if (!path.startsWith(u'.') && !path.startsWith(u'[')) {
            return Problem(
                codes::badPath,
                Tr::tr(R"(a step of a path starts with "." or "[", or with "@" for an offset, but here stands "%1")"),
                printable(path.left(20).toString()));
        }
        auto step = path.startsWith(u'.') ? takeName(path) : takeBracket(path, dialects);
        if (!step) {
            return step.error();
        }
        parsed.steps.push_back(std::move(*step));
    }
    return parsed;
}

} // namespace cbor
