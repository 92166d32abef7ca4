#include "app/gui/widgets/highlighter.h"

#include "app/gui/widgets/theme.h"
#include "codec/analysis/cddl/syntax/lexer.h"
#include "codec/syntax/notation/parse/tokens.h"

#ifdef CBOR_HAVE_KF6
#include <KSyntaxHighlighting/Definition>
#include <KSyntaxHighlighting/Repository>
#include <KSyntaxHighlighting/SyntaxHighlighter>
#include <KSyntaxHighlighting/Theme>
#endif

namespace cbor {
namespace {

theme::Ink inkOfToken(NotationToken token)
{
    using theme::Ink;
    switch (token) {
    case NotationToken::Key:
        return Ink::Key;
    case NotationToken::Text:
        return Ink::Text;
    case NotationToken::ByteString:
        return Ink::ByteString;
    case NotationToken::Number:
        return Ink::Number;
    case NotationToken::Keyword:
        return Ink::Keyword;
    case NotationToken::TagNumber:
        return Ink::Tag;
    default:
        return Ink::Muted;
    }
}

theme::Ink inkOfToken(cddl::TokenKind token)
{
    using theme::Ink;
    switch (token) {
    case cddl::TokenKind::Comment:
        return Ink::Muted;
    case cddl::TokenKind::Name:
        return Ink::Key;
    case cddl::TokenKind::Number:
        return Ink::Number;
    case cddl::TokenKind::Text:
        return Ink::Text;
    case cddl::TokenKind::ByteString:
        return Ink::ByteString;
    case cddl::TokenKind::Control:
        return Ink::Keyword;
    case cddl::TokenKind::Representation:
        return Ink::Tag;
    case cddl::TokenKind::Invalid:
        return Ink::Error;
    default:
        return Ink::Plain;
    }
}

class LexerHighlighter final : public QSyntaxHighlighter {
public:
    LexerHighlighter(QTextDocument* document, Language language, QPalette palette)
        : QSyntaxHighlighter(document), m_language(language), m_palette(std::move(palette))
    {
    }

private:
    void highlightBlock(const QString& line) override
    {
        const auto paint = [this](const auto& tokens) {
            for (const auto& token : tokens) {
                setFormat(token.start, token.length, theme::color(inkOfToken(token.kind), m_palette));
            }
        };
        if (m_language == Language::Notation) {
            const TokenizedLine tokenized = tokenizeNotationLine(line, previousBlockState());
            paint(tokenized.tokens);
            setCurrentBlockState(tokenized.state);
        } else {
            auto state = static_cast<cddl::LexState>(std::max(0, previousBlockState()));
            paint(cddl::tokenizeLine(line, state));
            setCurrentBlockState(static_cast<int>(state));
        }
    }

    Language m_language;
    QPalette m_palette;
};

} // namespace

QSyntaxHighlighter* lexerHighlighter(QTextDocument* document, Language language, const QPalette& palette)
{
    return new LexerHighlighter(document, language, palette);
}

QSyntaxHighlighter* makeHighlighter(QTextDocument* document, Language language, const QPalette& palette)
{
#ifdef CBOR_HAVE_KF6
    static const KSyntaxHighlighting::Repository repository;
    const auto definition = repository.definitionForName(
        language == Language::Notation ? QStringLiteral("CBOR Diagnostic Notation") : QStringLiteral("CDDL"));
    if (definition.isValid()) {
        auto* highlighter = new KSyntaxHighlighting::SyntaxHighlighter(document);
        highlighter->setTheme(repository.defaultTheme(theme::isDark(palette)
                                                          ? KSyntaxHighlighting::Repository::DarkTheme
                                                          : KSyntaxHighlighting::Repository::LightTheme));
        highlighter->setDefinition(definition);
        return highlighter;
    }
#endif
    return lexerHighlighter(document, language, palette);
}

} // namespace cbor
