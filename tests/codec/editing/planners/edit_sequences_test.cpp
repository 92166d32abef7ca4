#include "codec/editing/planners/heads.h"
#include "codec/editing/planners/rewrites.h"
#include "codec/editing/planners/structure.h"
#include "tests/support/fixtures.h"
#include "tests/support/random_cbor.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Applies random edits to bytes and to a plain tree, which must stay the same to the byte; then undoes them all.
class EditSequencesTest : public QObject {
    Q_OBJECT

private slots:
    void matchTheModel();
    void areFoundAgainByComparing();
};

namespace {

/// The reference model: a tree that knows nothing of offsets or splices.
struct ModelNode {
    /// All bytes of an item that has no children.
    ByteVector leaf;
    MajorType major = MajorType::Array;
    /// Nothing for the shortest.
    std::optional<Width> width;
    std::uint64_t tag = 0;
    /// A byte string has the one item that is embedded in it.
    std::vector<ModelNode> children;

    [[nodiscard]] bool isContainer() const
    {
        return leaf.empty() && major >= MajorType::Array && major <= MajorType::Map;
    }
    [[nodiscard]] bool isTag() const { return leaf.empty() && major == MajorType::Tag; }
    [[nodiscard]] std::size_t stride() const { return major == MajorType::Map ? 2 : 1; }

    /// A width that has become the shortest is the shortest from then on, since the bytes cannot tell.
    ByteVector encode()
    {
        if (!leaf.empty()) {
            return leaf;
        }
        ByteVector content;
        for (ModelNode& child : children) {
            append(content, child.encode());
        }
        std::uint64_t argument = major == MajorType::ByteString ? content.size() : children.size() / stride();
        argument = isTag() ? tag : argument;
        width = width > shortestWidth(argument) ? width : std::nullopt;
        const bool indefinite = width == Width::Indefinite;
        ByteVector bytes = encodeHead({major, width.value_or(shortestWidth(argument)), indefinite ? 0 : argument});
        append(bytes, content);
        bytes.insert(bytes.end(), indefinite ? 1 : 0, breakByte);
        return bytes;
    }
};

ModelNode modelOf(const Item& item)
{
    if (!item.isContainer() && item.kind() != Kind::Tag) {
        return {toVector(item.storedBytes())};
    }
    ModelNode node{{}, item.head().major, item.head().width, item.argument()};
    for (const Item& child : item.children()) {
        node.children.push_back(modelOf(child));
    }
    return node;
}

class RandomEditor {
public:
    explicit RandomEditor(std::uint64_t seed) : m_random(seed, {.invalid = false, .maxDepth = 2})
    {
        m_root.children = {freshNode(), freshNode()};
    }

    ByteVector bytes() { return m_root.encode(); }

    /// Changes the model, and plans the same change for the bytes from before.
    Result<Edit> step(const ByteVector& before)
    {
        ModelNode* node = &m_root;
        Route route;
        while (!node->children.empty() && m_random.below(3) != 0) {
            route.push_back(m_random.below(node->children.size()));
            node = &node->children[route.back()];
        }
        const Trail trail = follow(itemFromBytes(before), route, {});
        return node->isContainer() && m_random.below(4) != 0 ? editMembers(*node, trail) : editItem(*node, trail);
    }

private:
    ModelNode freshNode()
    {
        ModelNode node = modelOf(itemFromBytes(m_random.item()));
        return m_random.below(4) == 0 ? ModelNode{{}, MajorType::ByteString, {}, 0, {node}} : node;
    }

    Result<Edit> editMembers(ModelNode& node, const Trail& trail)
    {
        std::vector<ModelNode>& children = node.children;
        const auto at = [&](std::uint64_t index) {
            return children.begin() + static_cast<std::ptrdiff_t>(index * node.stride());
        };
        const std::uint64_t count = children.size() / node.stride();
        if (count == 0 || m_random.below(4) == 0) {
            const std::uint64_t index = m_random.below(count + 1);
            const std::uint64_t added = m_random.below(8) == 0 ? 22 : 1;
            std::vector<ModelNode> members(added * node.stride(), ModelNode{{0xf6}});
            members.back() = freshNode();
            ByteVector encoded;
            for (ModelNode& member : members) {
                append(encoded, member.encode());
            }
            children.insert(at(index), members.begin(), members.end());
            return insertMembers(trail, index, encoded, added);
        }
        const std::uint64_t index = m_random.below(count);
        const std::vector<ModelNode> member(at(index), at(index + 1));
        const std::uint64_t choice = m_random.below(3);
        if (choice == 0) {
            children.insert(at(index), member.begin(), member.end());
            return duplicateMember(trail, index);
        }
        children.erase(at(index), at(index + 1));
        if (choice == 1) {
            return removeMember(trail, index);
        }
        const std::uint64_t to = m_random.below(count);
        children.insert(at(to), member.begin(), member.end());
        return moveMember(trail, index, to);
    }

    Result<Edit> editItem(ModelNode& node, const Trail& trail)
    {
        const std::uint64_t number = 1'000'000 + m_random.below(2) * 0xffff'ffffULL;
        const std::uint64_t choice = m_random.below(4);
        if (choice == 0 && node.isTag()) {
            node = ModelNode(node.children.front());
            return removeTag(trail);
        }
        if (choice == 1 && node.isTag()) {
            node.tag = number;
            return changeTag(trail, number);
        }
        if (choice <= 2 && (node.isContainer() || node.isTag())) {
            do {
                node.width = static_cast<Width>(m_random.below(6));
            } while (!canBeWrittenIn(trail.back().item, *node.width));
            return changeWidth(trail, *node.width);
        }
        if (m_random.below(2) == 0) {
            node = ModelNode{{}, MajorType::Tag, {}, number, {node}};
            return addTag(trail, number);
        }
        node = freshNode();
        return replaceBytes(trail, node.encode());
    }

    RandomCbor m_random;
    ModelNode m_root;
};

} // namespace

void EditSequencesTest::matchTheModel()
{
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        RandomEditor editor(seed);
        const ByteVector original = editor.bytes();
        ByteVector bytes = original;
        std::vector<Edit> undoSteps;
        for (int step = 0; step < 40; ++step) {
            const Result<Edit> edit = editor.step(bytes);
            QVERIFY2(edit, qPrintable(edit ? QString() : edit.error().sentence()));
            undoSteps.push_back(inverse(bytes, *edit));
            bytes = applied(bytes, *edit);
            QCOMPARE(toHex(bytes), toHex(editor.bytes()));
        }
        for (; !undoSteps.empty(); undoSteps.pop_back()) {
            bytes = applied(bytes, undoSteps.back());
        }
        QCOMPARE(toHex(bytes), toHex(original));
    }
}

void EditSequencesTest::areFoundAgainByComparing()
{
    const auto made = [](const ByteVector& bytes, const ItemRewrite& rewrite) {
        const Result<Edit> edit = rewrite.planner(follow(itemFromBytes(bytes), rewrite.route, {}));
        return edit ? applied(bytes, *edit) : ByteVector();
    };
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        RandomEditor editor(seed);
        ByteVector before = editor.bytes();
        ByteVector after = before;
        for (std::uint64_t step = 0; step <= seed % 8; ++step) {
            after = applied(after, *editor.step(after));
        }
        // Every other round compares sequences.
        if (seed % 2 == 1) {
            for (ByteVector* const bytes : {&before, &after}) {
                ByteVector members;
                const Item top = itemFromBytes(*bytes).untagged();
                for (const Item& member : top.children()) {
                    append(members, member.storedBytes());
                }
                *bytes = members;
            }
        }
        const std::vector<ItemRewrite> rewrites = rewritesBetween(itemFromBytes(before), itemFromBytes(after));
        QCOMPARE(toHex(made(before, enclosingRewrite(rewrites, itemFromBytes(after)))), toHex(after));
        for (const ItemRewrite& rewrite : rewrites) {
            before = made(before, rewrite);
        }
        QCOMPARE(toHex(before), toHex(after));
    }
}

CBOR_TEST_SUITE(EditSequencesTest)
#include "edit_sequences_test.moc"
