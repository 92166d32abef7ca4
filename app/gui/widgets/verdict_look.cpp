#include "app/gui/widgets/verdict_look.h"

#include "app/gui/widgets/icons.h"

namespace cbor {

theme::Ink verdictInk(security::Verdict verdict)
{
    using enum theme::Ink;
    return std::array{Error, Muted, Note, Text}.at(static_cast<std::size_t>(verdict));
}

QIcon verdictIcon(security::Verdict verdict)
{
    const QStringList names{"failed", "question", "intact", "verified"};
    return icon(names.at(static_cast<qsizetype>(verdict)), verdictInk(verdict));
}

} // namespace cbor
