#include "app/gui/hex/hex_marks.h"

#include "codec/analysis/outline/row.h"
#include "codec/core/item/context.h"
#include "model/document/document.h"
#include "model/document/selection.h"

namespace cbor {

std::vector<HexMark> marksOfSelection(const Document& document, const Selection& selection)
{
    using theme::Ink;
    constexpr double payloadStrength = 0.15;
    constexpr double headStrength = 0.4;
    std::vector<HexMark> marks;
    const auto mark = [&](const Item& item, Ink ink, bool withHead) {
        if (!item.source()->sharesBufferWith(*document.source())) {
            return;
        }
        marks.push_back({item.range(), ink, payloadStrength});
        if (withHead && item.kind() <= Kind::Float) {
            marks.push_back({{item.offset(), item.offset() + item.asStored().head().size()}, ink, headStrength});
        }
    };

    const Trail& trail = selection.trail();
    if (const auto key = keyOf(trail)) {
        mark(key->site(), Ink::Muted, false);
    }
    const Row row = Row::at(trail, selection.guide(), document.readOptions());
    if (row.isRawField() && row.source().sharesBufferWith(*document.source())) {
        marks.push_back({row.range(), Ink::Number, payloadStrength});
    }
    for (const Item& layer : row.layers()) {
        if (const auto& reference = layer.reference()) {
            for (const Item& definition : reference->borrowsValue ? reference->definitions : std::vector<Item>()) {
                mark(definition, Ink::Reference, true);
            }
            mark(reference->site, Ink::Number, true);
        }
        if (!layer.isComposed() && (!layer.reference() || !layer.reference()->borrowsValue)) {
            mark(layer, Ink::Number, true);
        }
    }
    return marks;
}

} // namespace cbor
