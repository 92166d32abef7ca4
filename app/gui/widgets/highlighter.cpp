#include "app/gui/widgets/highlighter.h"

#include "app/gui/widgets/theme.h"
#include "codec/analysis/cddl/syntax/lexer.h"
#include "codec/syntax/notation/parse/tokens.h"

#include <QHash>

#ifdef CBOR_HAVE_KF6
#include <KSyntaxHighlighting/Definition>
#include <KSyntaxHighlighting/Format>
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

#ifdef CBOR_HAVE_KF6
/// Takes the tokens from a definition in resources/syntax, but the colours from our theme, as the tree does.
class DefinitionHighlighter final : public KSyntaxHighlighting::SyntaxHighlighter {
public:
    DefinitionHighlighter(QTextDocument* document, QPalette palette)
        : KSyntaxHighlighting::SyntaxHighlighter(document), m_palette(std::move(palette))
    {
    }

protected:
    void applyFormat(int offset, int length, const KSyntaxHighlighting::Format& style) override
    {
        const cbor::theme::Ink ink = inkOfSyntaxStyle(style.name()).value_or(cbor::theme::Ink::Plain);
        QSyntaxHighlighter::setFormat(offset, length, cbor::theme::color(ink, m_palette));
    }

private:
    QPalette m_palette;
};
#endif

} // namespace

std::optional<theme::Ink> inkOfSyntaxStyle(const QString& name)
{
    using theme::Ink;
    static const QHash<QString, Ink> inks{
        {"Normal Text", Ink::Plain},
        {"Operator", Ink::Plain},
        {"Comment", Ink::Muted},
        {"Indicator", Ink::Muted},
        {"Key", Ink::Key},
        {"Rule", Ink::Key},
        {"Prelude", Ink::Key},
        {"Text", Ink::Text},
        {"Escape", Ink::Text},
        {"Byte String", Ink::ByteString},
        {"Byte Escape", Ink::ByteString},
        {"Number", Ink::Number},
        {"Keyword", Ink::Keyword},
        {"Control", Ink::Keyword},
        {"Tag Number", Ink::Tag},
        {"Representation", Ink::Tag},
    };
    return inks.contains(name) ? std::optional(inks.value(name)) : std::nullopt;
}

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
        auto* highlighter = new DefinitionHighlighter(document, palette);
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
