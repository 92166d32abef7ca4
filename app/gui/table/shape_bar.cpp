#include "app/gui/table/shape_bar.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/analysis/arrays/table/shape_hints.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"
#include "model/table/table_session.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

namespace cbor {

namespace {

/// "3 of 20 maps, 4 keys"
QString fieldsSummary(const Table& table)
{
    const bool records = table.form() == Table::Form::Records;
    const std::vector<std::uint64_t> all = table.unarranged().shape().dimensions;
    const std::vector<std::uint64_t>& shown = table.shape().dimensions;
    const QString rows = records ? counted(all.front(), Tr::tr("map"), Tr::tr("maps"))
                                 : counted(all.front(), Tr::tr("array"), Tr::tr("arrays"));
    const QString columns = records ? counted(all.back(), Tr::tr("key"), Tr::tr("keys"))
                                    : counted(all.back(), Tr::tr("element each"), Tr::tr("elements each"));
    const QString summary = Tr::tr("%1, %2").arg(
        shown.front() == all.front() ? rows : Tr::tr("%1 of %2").arg(groupedNumber(shown.front()), rows), columns);
    return shown.back() == all.back()
               ? summary
               : Tr::tr("%1, %2 shown").arg(summary, counted(shown.back(), Tr::tr("column"), Tr::tr("columns")));
}

} // namespace

ShapeBar::ShapeBar(TableSession& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_summary(plainLabel({}, this)),
      m_typeLabel(plainLabel(Tr::tr("Type:"), this)),
      m_type(new QComboBox(this)),
      m_shapeLabel(plainLabel(Tr::tr("Shape:"), this)),
      m_shape(new QComboBox(this))
{
    for (const ElementType& type : ElementType::all()) {
        m_type->addItem(type.nameWithOrder());
    }
    m_type->setAccessibleName(Tr::tr("Element type"));
    m_type->setToolTip(Tr::tr("Read the bytes as this type. The file does not change."));
    m_typeLabel->setBuddy(m_type);
    m_shape->setEditable(true);
    m_shape->setInsertPolicy(QComboBox::NoInsert);
    m_shape->setCompleter(nullptr);
    m_shape->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_shape->setMinimumContentsLength(8);
    m_shape->setAccessibleName(Tr::tr("Shape"));
    m_shape->setToolTip(Tr::tr("View the elements in a shape such as 480 x 640 or ? x 3. The file does not change."));
    m_shapeLabel->setBuddy(m_shape);
    m_summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_summary, 1);
    layout->addWidget(m_typeLabel);
    layout->addWidget(m_type);
    layout->addWidget(m_shapeLabel);
    layout->addWidget(m_shape, 1);

    connect(&session, &TableSession::tableChanged, this, &ShapeBar::present);
    connect(m_type, &QComboBox::activated, this,
            [this](int index) { m_session.chooseType(ElementType::all().at(static_cast<std::size_t>(index))); });
    // Queued, since taking a shape refills the box that is still handling the key.
    connect(m_shape, &QComboBox::activated, this, &ShapeBar::takeShape, Qt::QueuedConnection);
    connect(m_shape->lineEdit(), &QLineEdit::returnPressed, this, &ShapeBar::takeShape, Qt::QueuedConnection);
}

void ShapeBar::present()
{
    if (!m_session.table()) {
        return;
    }
    const Table& table = *m_session.table();
    const bool isFlat = !table.hasFields();
    m_summary->setVisible(!isFlat);
    m_typeLabel->setVisible(table.type().has_value());
    m_type->setVisible(table.type().has_value());
    m_shapeLabel->setVisible(isFlat);
    m_shape->setVisible(isFlat);
    if (!isFlat) {
        m_summary->setText(fieldsSummary(table));
        return;
    }
    if (table.type()) {
        m_type->setCurrentText(table.type()->nameWithOrder());
    }

    m_shape->clear();
    const auto offer = [this](const Shape& shape, const QString& origin) {
        if (m_shape->findText(shape.text()) < 0) {
            m_shape->addItem(shape.text());
            m_shape->setItemData(m_shape->count() - 1, plainToolTip(origin), Qt::ToolTipRole);
        }
    };
    if (const auto& declared = table.declaration().shape; declared && declared->holds(table.count())) {
        offer(*declared, Tr::tr("As the file says"));
    }
    offer({{table.count()}}, Tr::tr("A flat list"));
    for (const ShapeHint& hint : shapeHints(m_session.trail(), table.count())) {
        offer(hint.shape, hint.key.isEmpty() ? Tr::tr("A square") : Tr::tr("From the key %1").arg(hint.key));
    }
    m_shape->setCurrentIndex(m_shape->findText(table.shape().text()));
    m_shape->setEditText(table.shape().text());
}

void ShapeBar::takeShape()
{
    const QString text = m_shape->currentText().trimmed();
    if (!m_session.table() || text == m_session.table()->shape().text()) {
        return;
    }
    const auto& declared = m_session.table()->declaration().shape;
    if (text.isEmpty() || (declared && text == declared->text())) {
        m_session.chooseShape(std::nullopt);
    } else if (Result<Shape> shape = Shape::parse(text, m_session.table()->count())) {
        m_session.chooseShape(std::move(*shape));
    } else {
        emit refused(shape.error());
    }
}

} // namespace cbor
