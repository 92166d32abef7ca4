#include "codec/analysis/cddl/linking/computed.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <cmath>

namespace cbor::cddl {
namespace {

std::string dedented(const std::string& text)
{
    const QByteArrayList lines = QByteArray::fromStdString(text).split('\n');
    const auto indentOf = [](const QByteArray& line) {
        return std::ranges::find_if(line, [](char c) { return c != ' '; }) - line.begin();
    };
    qsizetype common = std::numeric_limits<qsizetype>::max();
    for (const QByteArray& line : lines) {
        if (indentOf(line) < line.size()) {
            common = std::min<qsizetype>(common, indentOf(line));
        }
    }
    QByteArrayList result;
    for (const QByteArray& line : lines) {
        result << line.mid(common);
    }
    return result.join('\n').toStdString();
}

Result<Node> sumOf(Node left, const Node& right)
{
    if (left.form != Form::Number || right.form != Form::Number) {
        return Problem(codes::schemaWrongOperand, Tr::tr(".plus needs a number on each side"));
    }
    if (left.number.isFloat) {
        left.number.real += right.number.toDouble();
    } else {
        left.number.integer += right.number.floor();
    }
    if (!std::isfinite(left.number.real) || std::max(left.number.integer, -left.number.integer) >= literalBound) {
        return Problem(codes::overLimit, Tr::tr("this sum is too large"));
    }
    return left;
}

} // namespace

Result<Node> computeLiteral(Operator op, const Node& left, const Node& right)
{
    if (op == Operator::Plus) {
        return sumOf(left, right);
    }
    if (left.form != Form::String || right.form != Form::String) {
        return Problem(codes::schemaWrongOperand, Tr::tr("%1 needs a literal string on each side"), operatorName(op));
    }
    Node result = left;
    result.bytes = op == Operator::Det ? dedented(left.bytes) + dedented(right.bytes) : left.bytes + right.bytes;
    if (result.major == MajorType::TextString && !isUtf8(asBytes(result.bytes))) {
        return Problem(codes::schemaWrongOperand, Tr::tr("the text that %1 makes here is not UTF-8"), operatorName(op));
    }
    return result;
}

} // namespace cbor::cddl
