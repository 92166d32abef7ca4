#include "codec/analysis/cddl/grammar/operators.h"

namespace cbor::cddl {

const QStringList& operatorNames()
{
    static const QStringList names =
        QStringLiteral(".size .bits .regexp .cbor .cborseq .within .and .lt .le .gt .ge .eq .ne .default "
                       ".sdnv .sdnvseq .oid .plus .cat .det .abnf .abnfb .feature "
                       ".b64u .b64u-sloppy .b64c .b64c-sloppy .b32 .h32 .hex .hexlc .hexuc .b45 .base10 .json "
                       ".printf .join")
            .split(u' ');
    return names;
}

std::optional<Operator> operatorNamed(QStringView name)
{
    const qsizetype index = operatorNames().indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<Operator>(index));
}

QString operatorName(Operator op)
{
    return operatorNames().at(static_cast<qsizetype>(op));
}

} // namespace cbor::cddl
