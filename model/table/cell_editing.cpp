#include "model/table/cell_editing.h"

#include "codec/analysis/arrays/input/pasted_block.h"
#include "codec/core/base/wording.h"
#include "codec/editing/references/plan_edit.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/convert/typed_value.h"
#include "model/document/document.h"
#include "model/table/table_session.h"

namespace cbor {

CellEditing::CellEditing(TableSession& session, ItemEditor editItem, QObject* parent)
    : QObject(parent), m_session(session), m_editItem(std::move(editItem))
{
    connect(&session, &TableSession::released, this, [this] { TableSession::cancel(m_pasteJob); });
}

Result<CellEntry> CellEditing::entry(Radix radix)
{
    constexpr std::uint64_t longestEntry = 30'000;
    if (const Status editable = m_session.table()->checkEditable(); !editable) {
        return editable.error();
    }
    CellReader reader(*m_session.table(), m_session.guide());
    const std::uint64_t cell = m_session.plane().cell(m_session.currentCell());
    const CellText shown = reader.text(cell, longestEntry, radix);
    if (shown.style == CellText::Style::Missing) {
        return Problem(codes::notApplicable, Tr::tr("there is no value here to replace; add it in the tree"));
    }
    if (!shown.whole) {
        return Problem(codes::notApplicable, Tr::tr("this value is damaged or very long; edit it in the tree"));
    }

    const bool isText = shown.style == CellText::Style::Text;
    if (reader.table().type() || (isText && printable(shown.text) == shown.text)) {
        const auto apply = [this, plane = m_session.plane(), at = m_session.currentCell(), radix,
                            splices = m_session.document().spliceCount()](const QString& text) -> Status {
            if (!m_session.table() || m_session.document().spliceCount() != splices) {
                return Problem(codes::notApplicable,
                               Tr::tr("the table has changed since you began; Esc drops this entry"));
            }
            return enterAsShown({plane, {at}, {{text}}, radix});
        };
        return CellEntry{shown.text, {}, {}, apply};
    }
    const QString text = isText ? notationText(*reader.item(cell)) : shown.text;
    const Route route = m_session.fromTop(reader.routeTo(cell));
    const auto apply = [this, text, route](const QString& typed) {
        // The text does not show all there is, such as the payload of a NaN.
        return typed == text ? Status() : enterAsInTree(route, typed);
    };
    const GuidePtr guide = reader.guide(cell);
    const Document& document = m_session.document();
    const QString hint = typingHint(follow(document.top(), route, document.readOptions()), document.readOptions(),
                                    document.interpretations());
    return CellEntry{text, hint, guide ? guide->choices() : std::vector<Choice>(), apply};
}

Status CellEditing::enterAsShown(const CellInput& input)
{
    const std::optional<RoutedCellInput> routed = routeCellInput(*m_session.table(), input);
    const Result<QString> adjustment = routed ? applyRouted(*routed, Tr::tr("Edit Cell")) : QString();
    if (!adjustment) {
        return adjustment.error();
    }
    conclude(adjustment);
    return {};
}

Status CellEditing::enterAsInTree(const Route& route, const QString& text)
{
    const Document& document = m_session.document();
    const Result<TypedValue> typed = readTypedValue(follow(document.top(), route, document.readOptions()), text,
                                                    document.readOptions(), document.interpretations());
    Status applied = typed ? editItem(route, typed->planner, Tr::tr("Edit Cell")) : typed.error();
    if (applied) {
        emit finished(Severity::Warning, typed->tagWarning.value_or(QString()));
    }
    return applied;
}

void CellEditing::paste(const QString& text, Radix radix)
{
    if (m_session.plane().empty()) {
        return;
    }
    const Table& table = *m_session.table();
    Result<CellInput> input =
        readPastedBlock(text, {m_session.plane(), m_session.selectedBlock(), {}, radix}, table, m_session.guide());
    if (!input) {
        conclude(input.error());
        return;
    }

    const Document& document = m_session.document();
    const bool isShared =
        mayBeShared(document.top(), m_session.fromTop(table.declaration().route), document.readOptions());
    if (const auto routed = isShared || !table.elements().isPlain() ? routeCellInput(table, *input) : std::nullopt) {
        conclude(applyRouted(*routed, Tr::tr("Paste Cells")));
    } else {
        pasteInPlace(std::move(*input), isShared);
    }
}

void CellEditing::pasteInPlace(CellInput input, bool isShared)
{
    const auto given =
        static_cast<std::uint64_t>(input.rows.empty() ? 0 : std::ssize(input.rows) * input.rows[0].size());
    const std::uint64_t cells = std::max(input.target.rows * input.target.columns, given);
    auto plan = [trail = m_session.trail(), table = *m_session.table(), input = std::move(input)](Progress& progress) {
        return planCellInput(trail, table, input, progress);
    };
    auto carryOut = [this, isShared](Result<CellPlan> planned) {
        if (!planned) {
            conclude(planned.error());
        } else if (planned->changedCells == 0) {
            conclude(planned->adjustment);
        } else if (isShared) {
            conclude(Problem(codes::notApplicable,
                             Tr::tr("references share this array, so its items can only be set one at a time")));
        } else {
            if (planned->block.rows * planned->block.columns > 1) {
                m_session.selectCells(planned->block, planned->block.first);
            }
            const Status applied = m_session.applyStep(Tr::tr("Paste Cells"), [&](EditStep step) {
                return m_session.document().apply(planned->edit, std::move(step));
            });
            conclude(applied ? Result<QString>(planned->adjustment) : applied.error());
        }
    };
    m_session.compute(m_pasteJob, cells == 1 || m_session.isQuickToRead(cells), this, std::move(plan),
                      std::move(carryOut), Tr::tr("Pasting cells"));
}

Result<QString> CellEditing::applyRouted(const RoutedCellInput& routed, const QString& name)
{
    QString adjustment;
    const EditPlanner planner = [&routed, &adjustment](const Trail& trail) -> Result<Edit> {
        Result<CellPlan> planned = routed.planner(trail);
        if (!planned) {
            return planned.error();
        }
        adjustment = planned->adjustment;
        return std::move(planned->edit);
    };
    const Status applied = editItem(m_session.fromTop(routed.route), planner, name);
    return applied ? Result<QString>(adjustment) : applied.error();
}

Status CellEditing::editItem(const Route& route, const EditPlanner& planner, const QString& name)
{
    return m_session.applyStep(name, [&](EditStep step) { return m_editItem(route, planner, std::move(step)); });
}

void CellEditing::conclude(const Result<QString>& adjustment)
{
    if (adjustment) {
        emit finished(Severity::Note, *adjustment);
    } else {
        emit failed(adjustment.error());
    }
}

} // namespace cbor
