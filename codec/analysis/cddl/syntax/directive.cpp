#include "codec/analysis/cddl/syntax/directive.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/wording.h"

#include <QRegularExpression>

namespace cbor::cddl {
namespace {

/// The words after `;#`, up to a further comment.
QStringList directiveWords(const Word& comment)
{
    return comment.text.sliced(2).section(u';', 0, 0).replace(u',', u' ').simplified().split(u' ');
}

bool isRuleName(const QString& word)
{
    LexState state = LexState::Plain;
    const std::vector<Token> tokens = tokenizeLine(word, state);
    return tokens.size() == 1 && tokens.front().kind == TokenKind::Name;
}

} // namespace

bool isDirective(const Word& comment)
{
    if (!comment.text.startsWith(u";#") || comment.text.size() < 3 || !comment.text[2].isSpace()) {
        return false;
    }
    const QString verb = directiveWords(comment).first();
    return verb == u"import" || verb == u"include";
}

/// Appendix A of the draft, but names may be all that CDDL allows, as in its own examples.
Result<Directive> parseDirective(const Word& comment)
{
    static const QRegularExpression fileName(QStringLiteral("^[-._0-9A-Za-z]+$"));
    QStringList words = directiveWords(comment);
    const QString verb = words.takeFirst();
    Directive directive{.isImport = verb == u"import", .where = comment.where};
    if (words.size() >= 3 && words[words.size() - 2] == u"as" && isRuleName(words.last())) {
        directive.prefix = words.takeLast() + u'.';
        words.removeLast();
    }
    if (words.size() >= 3 && words[words.size() - 2] == u"from") {
        directive.names = words.first(words.size() - 2);
        words = words.last(1);
    }
    const auto isSelection = [](const QString& name) { return name == u"*" || isRuleName(name); };
    if (words.size() != 1 || !fileName.match(words.first()).hasMatch() ||
        !std::ranges::all_of(directive.names, isSelection)) {
        return Problem(codes::schemaModule,
                       Tr::tr("expected \"%1 [NAME, ... from] MODULE [as PREFIX]\", where MODULE has no folder"), verb);
    }
    directive.module = words.first();
    return directive;
}

} // namespace cbor::cddl
