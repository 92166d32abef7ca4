#include "codec/analysis/cddl/syntax/parser.h"

#include "codec/analysis/cddl/syntax/comment_names.h"
#include "codec/analysis/cddl/syntax/literals.h"
#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/analysis/cddl/syntax/token_stream.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

/// Recursive descent over the ABNF of RFC 9682 appendix A. A function that returns null has complained.
/// Whether `(a)` is a type or a group depends on `a`, so parentheses always parse as a group, and loading decides.
class Parser {
public:
    Parser(SyntaxTrees& trees, TokenStream words, bool draft11, StackLimit stack)
        : m_trees(trees), m_words(std::move(words)), m_draft11(draft11), m_stack(stack)
    {
    }

    ParsedText run()
    {
        ParsedText all;
        while (!m_words.atEnd() && !m_isTooLarge) {
            const std::size_t start = m_words.position();
            if (auto next = definition()) {
                all.definitions.push_back(std::move(*next));
                continue;
            }
            m_words.moveTo(start + 1);
            while (!m_words.atEnd() && !m_words.seesRule()) {
                m_words.take();
            }
        }
        nameByComments(m_members, m_words.trailingComments());
        std::ranges::copy_if(m_words.commentLines(), std::back_inserter(all.directives), isDirective);
        return all;
    }

private:
    bool seesKind(TokenKind kind, std::size_t ahead = 0) const { return m_words.peek(ahead).kind == kind; }

    std::nullptr_t complain(Location where, Problem problem)
    {
        m_trees.complaints.push_back({where, std::move(problem)});
        return nullptr;
    }

    std::nullptr_t expected(const QString& what)
    {
        constexpr qsizetype shown = 40;
        const Word& word = m_words.peek();
        if (m_words.atEnd()) {
            return complain(word.where,
                            Problem(codes::schemaSyntax, Tr::tr("expected %1, found the end of the text"), what));
        }
        if (word.kind == TokenKind::Invalid && (word.text.contains(u'"') || word.text.contains(u'\''))) {
            return complain(word.where, Problem(codes::schemaSyntax, Tr::tr("this string is not closed")));
        }
        if (word.kind == TokenKind::Invalid && QStringView(u"‘’“”").contains(word.text)) {
            return complain(word.where,
                            Problem(codes::schemaSyntax,
                                    Tr::tr("%1 is a typographic quotation mark; strings take straight ones"),
                                    word.text));
        }
        return complain(word.where, Problem(codes::schemaSyntax, Tr::tr("expected %1, found %2"), what,
                                            printable(word.text.left(shown))));
    }

    Node* add(Form form, Location where, std::vector<Node*> parts = {})
    {
        return std::ranges::count(parts, nullptr) > 0 ? nullptr : m_trees.nodes.add(form, where, std::move(parts));
    }

    std::optional<Definition> definition()
    {
        if (!seesKind(TokenKind::Name)) {
            expected(m_words.sees(u"//") || m_words.sees(u",") ? Tr::tr("a rule (a group needs parentheses)")
                                                               : Tr::tr("the name of a rule"));
            return std::nullopt;
        }
        const std::size_t start = m_words.position();
        Definition result{m_words.peek().text, m_words.peek().where};
        m_words.take();
        if (m_words.accept(u"<") && !parameters(result.parameters)) {
            return std::nullopt;
        }
        if (m_words.accept(u"/=")) {
            result.assignment = Assignment::AddType;
            result.body = type();
        } else if (m_words.accept(u"//=")) {
            result.assignment = Assignment::AddGroup;
            result.body = entry();
        } else if (m_words.accept(u"=")) {
            result.body = bare(entry());
        } else {
            expected(Tr::tr("=, /= or //= after %1").arg(result.name));
        }
        result.spelling = m_words.spellingFrom(start);
        return result.body != nullptr ? std::optional(std::move(result)) : std::nullopt;
    }

    bool parameters(QStringList& names)
    {
        do {
            if (!seesKind(TokenKind::Name) || names.contains(m_words.peek().text)) {
                expected(Tr::tr("a new name for a parameter"));
                return false;
            }
            names << m_words.take().text;
        } while (m_words.accept(u","));
        return close(u">");
    }

    bool close(QStringView bracket)
    {
        const bool closed = m_words.accept(bracket);
        if (!closed) {
            expected(bracket.toString());
        }
        return closed;
    }

    /// The type in an entry that is nothing more.
    Node* bare(Node* entry)
    {
        if (entry == nullptr || entry->form != Form::Member || entry->key != nullptr) {
            return entry;
        }
        if (!m_members.empty() && m_members.back() == entry) {
            m_members.pop_back();
        }
        return entry->parts[0];
    }

    Node* addMember(Location where, Node* value)
    {
        Node* member = add(Form::Member, where, {value});
        return member != nullptr ? m_members.emplace_back(member) : nullptr;
    }

    Node* container(Form form, const Word& opener, QStringView closer)
    {
        const std::size_t membersBefore = m_members.size();
        Node* node = add(form, opener.where, {group(opener, closer)});
        // A comment behind `[* int]` is about the whole.
        if (m_words.previous().where.line == opener.where.line) {
            m_members.resize(membersBefore);
        }
        return node;
    }

    Node* type() { return choiceAfter(type1()); }

    Node* choiceAfter(Node* first)
    {
        if (first == nullptr || !m_words.sees(u"/")) {
            return first;
        }
        std::vector<Node*> alternatives{first};
        while (alternatives.back() != nullptr && m_words.accept(u"/")) {
            alternatives.push_back(type1());
        }
        return add(Form::Choice, first->where, std::move(alternatives));
    }

    Node* type1()
    {
        Node* left = type2();
        if (left == nullptr) {
            return nullptr;
        }
        Node* result = left;
        if (m_words.sees(u"..") || m_words.sees(u"...")) {
            const bool exclusive = m_words.take().text.size() == 3;
            result = add(Form::Range, left->where, {left, type2()});
            if (result != nullptr) {
                result->exclusive = exclusive;
            }
        } else if (seesKind(TokenKind::Control)) {
            const Word& word = m_words.take();
            const auto op = operatorNamed(word.text);
            if (!op) {
                return complain(word.where,
                                withNearName({codes::schemaSyntax, Tr::tr("unknown control operator %1"), word.text},
                                             word.text, operatorNames()));
            }
            result = add(Form::Control, word.where, {left, type2()});
            if (result != nullptr) {
                result->op = *op;
            }
        }
        if (result != nullptr && seesKind(TokenKind::Control)) {
            return complain(
                m_words.peek().where,
                Problem(codes::schemaSyntax, Tr::tr("put parentheses around the operation before this one")));
        }
        return result;
    }

    Node* type2()
    {
        m_isTooLarge = m_trees.nodes.size() > SyntaxTrees::mostNodes;
        if (m_isTooLarge) {
            return complain(m_words.peek().where, SyntaxTrees::tooLarge());
        }
        if (m_depth > limits::nesting || m_stack.reached()) {
            return complain(m_words.peek().where,
                            Problem(codes::tooDeep, Tr::tr("this is nested more than %1 levels deep"),
                                    groupedNumber(limits::nesting)));
        }
        ++m_depth;
        Node* result = seesKind(TokenKind::Punctuation) ? bracketed() : atom();
        --m_depth;
        return result;
    }

    Node* atom()
    {
        switch (m_words.peek().kind) {
        case TokenKind::Number:
            return number(m_words.take());
        case TokenKind::Text:
        case TokenKind::ByteString:
            return string(m_words.take());
        case TokenKind::Representation:
            return representation(m_words.take());
        default:
            return reference();
        }
    }

    Node* bracketed()
    {
        const Word& opener = m_words.peek();
        if (m_words.accept(u"(")) {
            Node* inner = group(opener, u")");
            return inner != nullptr && inner->form == Form::Member ? bare(inner) : inner;
        }
        if (m_words.accept(u"[")) {
            return container(Form::Array, opener, u"]");
        }
        if (m_words.accept(u"{")) {
            return container(Form::Map, opener, u"}");
        }
        if (m_words.accept(u"~")) {
            return add(Form::Unwrap, opener.where, {reference()});
        }
        if (m_words.accept(u"&")) {
            return add(Form::Enumeration, opener.where, {m_words.sees(u"(") ? bracketed() : reference()});
        }
        return expected(Tr::tr("a type"));
    }

    Node* reference()
    {
        if (m_words.seesRule()) {
            return expected(Tr::tr("a type before the next rule"));
        }
        if (!seesKind(TokenKind::Name)) {
            return expected(Tr::tr("a type"));
        }
        const Word& word = m_words.take();
        std::vector<Node*> arguments;
        if (m_words.accept(u"<")) {
            do {
                arguments.push_back(type());
            } while (arguments.back() != nullptr && m_words.accept(u","));
            if (arguments.back() == nullptr || !close(u">")) {
                return nullptr;
            }
        }
        Node* node = add(Form::Reference, word.where, std::move(arguments));
        node->name = word.text;
        return node;
    }

    Node* number(const Word& word)
    {
        const auto value = numberLiteral(word.text);
        if (!value) {
            return complain(word.where, value.error());
        }
        Node* node = add(Form::Number, word.where);
        node->number = *value;
        return node;
    }

    Node* string(const Word& word)
    {
        const auto bytes = word.kind == TokenKind::Name ? word.text.toStdString() : stringLiteral(word.text, m_draft11);
        if (!bytes) {
            return complain(word.where, bytes.error());
        }
        Node* node = add(Form::String, word.where);
        node->major = word.kind == TokenKind::ByteString ? MajorType::ByteString : MajorType::TextString;
        node->bytes = *bytes;
        return node;
    }

    Node* representation(const Word& word)
    {
        if (word.text.size() == 1) {
            return add(Form::Any, word.where);
        }
        const auto major = static_cast<MajorType>(word.text[1].digitValue());
        if (major > MajorType::Simple) {
            return complain(word.where, Problem(codes::schemaSyntax, Tr::tr("major types go from 0 to 7")));
        }
        Node* key = nullptr;
        if (word.text.endsWith(u'.') && major >= MajorType::Tag && m_words.accept(u"<")) {
            key = type();
            key = key != nullptr && close(u">") ? key : nullptr;
        } else if (word.text.size() > 2) {
            key = word.text.endsWith(u'.') ? expected(Tr::tr("a number"))
                                           : number({word.kind, word.text.sliced(3), word.where});
        }
        if (word.text.size() > 2 && key == nullptr) {
            return nullptr;
        }
        Node* node = major == MajorType::Tag ? add(Form::Tag, word.where, {tagContent(word)})
                                             : add(major < MajorType::Tag ? Form::Major : Form::Simple, word.where);
        if (node != nullptr) {
            node->major = major;
            node->key = key;
        }
        return node;
    }

    Node* tagContent(const Word& tag)
    {
        if (!m_words.adjoins() || !m_words.accept(u"(")) {
            return add(Form::Any, tag.where);
        }
        Node* content = type();
        return content != nullptr && close(u")") ? content : nullptr;
    }

    /// Always of a group form, and a Member only if it is one entry without a comma.
    Node* group(const Word& opener, QStringView closer)
    {
        std::vector<Node*> alternatives;
        do {
            alternatives.push_back(sequence(opener, closer));
        } while (alternatives.back() != nullptr && m_words.accept(u"//"));
        if (alternatives.back() == nullptr || !close(closer)) {
            return nullptr;
        }
        return alternatives.size() == 1 ? alternatives[0] : add(Form::GroupChoice, opener.where, alternatives);
    }

    Node* sequence(const Word& opener, QStringView closer)
    {
        std::vector<Node*> entries;
        bool comma = false;
        while (!m_words.sees(closer) && !m_words.sees(u"//")) {
            if (m_words.atEnd() || m_words.seesRule()) {
                return complain(opener.where, Problem(codes::schemaSyntax, Tr::tr("this %1 is not closed by %2"),
                                                      opener.text, closer.toString()));
            }
            if (m_words.sees(u")") || m_words.sees(u"]") || m_words.sees(u"}")) {
                return expected(closer.toString());
            }
            entries.push_back(entry());
            if (entries.back() == nullptr) {
                return nullptr;
            }
            comma = m_words.accept(u",");
        }
        return entries.size() == 1 && !comma ? entries[0] : add(Form::Sequence, opener.where, std::move(entries));
    }

    Node* entry()
    {
        const Location where = m_words.peek().where;
        std::optional<std::uint64_t> min = 0;
        std::optional<std::uint64_t> max = unbounded;
        if (m_words.accept(u"?")) {
            max = 1;
        } else if (m_words.accept(u"+")) {
            min = 1;
        } else if (seesKind(TokenKind::Number) && m_words.sees(u"*", 1) && m_words.adjoins(1)) {
            min = bound();
        } else if (!m_words.sees(u"*")) {
            return member();
        }
        if (m_words.peek().where == where || (min && m_words.sees(u"*") && m_words.adjoins())) {
            m_words.take();
            max = seesUpperBound() ? bound() : unbounded;
        }
        if (min && max && *min > *max) {
            return complain(where, Problem(codes::schemaSyntax,
                                           Tr::tr("the lower bound of this occurrence exceeds the upper one")));
        }
        Node* repeat = min && max ? add(Form::Repeat, where, {member()}) : nullptr;
        if (repeat != nullptr) {
            repeat->min = *min;
            repeat->max = *max;
        }
        return repeat;
    }

    /// In `[*3]` and `{*3 => int}`, the number is the type.
    bool seesUpperBound() const
    {
        const Word& after = m_words.peek(1);
        const bool typeFollows = after.kind == TokenKind::Punctuation ? QStringView(u"([{~&").contains(after.text)
                                                                      : after.kind != TokenKind::Control;
        return seesKind(TokenKind::Number) && m_words.adjoins() && typeFollows;
    }

    std::optional<std::uint64_t> bound()
    {
        const Word& word = m_words.take();
        const auto value = numberLiteral(word.text);
        if (!value || value->isFloat || value->integer < 0 || value->integer > largestInteger) {
            complain(word.where,
                     Problem(codes::schemaSyntax, Tr::tr("the bounds of an occurrence are unsigned integers")));
            return std::nullopt;
        }
        return static_cast<std::uint64_t>(value->integer);
    }

    Node* member()
    {
        const Location where = m_words.peek().where;
        Node* first = seesKind(TokenKind::Name) && m_words.sees(u":", 1) ? string(m_words.take()) : type1();
        if (first == nullptr) {
            return nullptr;
        }
        if (m_words.sees(u":") && first->form != Form::String && first->form != Form::Number) {
            return expected(Tr::tr("=> after a key that is neither a name nor a value"));
        }
        const bool colon = m_words.accept(u":");
        const bool caret = !colon && m_words.accept(u"^");
        if (!colon && !caret && !m_words.sees(u"=>")) {
            Node* value = choiceAfter(first);
            return value != nullptr && value->hasGroupForm() ? value : addMember(where, value);
        }
        Node* node = colon || close(u"=>") ? addMember(where, type()) : nullptr;
        if (node != nullptr) {
            node->key = first;
            // Draft -11 has no implicit cuts.
            node->cut = caret || (colon && !m_draft11);
        }
        return node;
    }

    SyntaxTrees& m_trees;
    TokenStream m_words;
    bool m_draft11;
    StackLimit m_stack;
    /// The Member nodes that a comment on their line may name.
    std::vector<Node*> m_members;
    std::size_t m_depth = 0;
    bool m_isTooLarge = false;
};

} // namespace

std::vector<const Node*> referencesIn(const Definition& definition)
{
    std::vector<const Node*> references;
    std::vector<const Node*> pending{definition.body};
    while (!pending.empty()) {
        const Node& node = *pending.back();
        pending.pop_back();
        pending.insert(pending.end(), node.parts.rbegin(), node.parts.rend());
        if (node.key != nullptr) {
            pending.push_back(node.key);
        }
        if (node.form == Form::Reference) {
            references.push_back(&node);
        }
    }
    return references;
}

QSet<QString> namesDefinedBy(const std::vector<Definition>& definitions)
{
    QSet<QString> names;
    for (const Definition& definition : definitions) {
        names.insert(definition.name);
    }
    return names;
}

Problem SyntaxTrees::tooLarge()
{
    return Problem(codes::overLimit, Tr::tr("the schema has more than %1 types and entries"), groupedNumber(mostNodes));
}

ParsedText SyntaxTrees::parse(QStringView text, int file, bool draft11, StackLimit stack)
{
    return Parser(*this, TokenStream(text, file), draft11, stack).run();
}

} // namespace cbor::cddl
