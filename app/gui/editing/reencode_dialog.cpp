#include "app/gui/editing/reencode_dialog.h"

#include "app/gui/editing/target.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/reencode.h"
#include "model/document/document_check.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QGroupBox>
#include <QLabel>
#include <QPushButton>
#include <QRadioButton>

namespace cbor {
namespace {

constexpr int wholeDocument = 0;
constexpr int selectedItem = 1;

/// The buttons get their positions as ids; the first is checked.
QGroupBox* radioBox(const QString& title, const QStringList& choices, QButtonGroup& group)
{
    auto* box = new QGroupBox(title);
    auto* layout = new QVBoxLayout(box);
    for (const QString& choice : choices) {
        auto* button = new QRadioButton(choice);
        group.addButton(button, layout->count());
        layout->addWidget(button);
    }
    group.button(0)->setChecked(true);
    return box;
}

} // namespace

ReencodeDialog::ReencodeDialog(DocumentView& view)
    : QDialog(&view),
      m_view(view),
      m_scopes(new QButtonGroup(this)),
      m_encodings(new QButtonGroup(this)),
      m_outcome(plainLabel())
{
    setWindowTitle(Tr::tr("Re-encode"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_accept = buttons->button(QDialogButtonBox::Ok);
    m_accept->setText(Tr::tr("&Re-encode"));
    QLabel* const note = plainLabel(Tr::tr("CBOR inside byte strings is left alone, since signatures cover it."));
    note->setWordWrap(true);
    m_outcome->setObjectName(QStringLiteral("outcome"));
    m_outcome->setWordWrap(true);
    m_outcome->setMinimumHeight(3 * fontMetrics().lineSpacing());
    QFont bold = font();
    bold.setBold(true);
    m_outcome->setFont(bold);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(radioBox(Tr::tr("Encoding"),
                               {Tr::tr("&Preferred: shortest heads and floats, definite lengths"),
                                Tr::tr("&Deterministic: also map keys in bytewise order"),
                                Tr::tr("&Length-first: also shorter map keys first, as in RFC 7049"),
                                Tr::tr("&CTAP2: keys by major type, then length; floats as they are"),
                                Tr::tr("DA&G-CBOR: keys in bytewise order, all floats in 64 bits"),
                                Tr::tr("dC&BOR: deterministic, whole floats as integers, text in NFC")},
                               *m_encodings));
    layout->addWidget(
        radioBox(Tr::tr("Apply to"), {Tr::tr("The &whole document"), Tr::tr("The &selected item")}, *m_scopes));
    layout->addWidget(note);
    layout->addWidget(m_outcome);
    layout->addWidget(buttons);

    const bool isOnPart = canEditSelection(view) && view.selection().trail().size() > 1;
    m_scopes->button(selectedItem)->setEnabled(isOnPart);
    const std::optional<Encoding> checked = view.check().strictness().encoding;
    m_encodings->button(static_cast<int>(checked.value_or(Encoding::Preferred)))->setChecked(true);
    const bool prefersPart = isOnPart && !checked && view.selection().item().untagged().isContainer();
    m_scopes->button(prefersPart ? selectedItem : wholeDocument)->setChecked(true);
    m_encodings->checkedButton()->setFocus();
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    for (const QButtonGroup* const group : {m_scopes, m_encodings}) {
        connect(group, &QButtonGroup::idToggled, this, [this](int /*id*/, bool isChosen) {
            if (isChosen) {
                startPreview();
            }
        });
    }
    startPreview();
}

ReencodeDialog::~ReencodeDialog()
{
    m_job->cancel();
}

bool ReencodeDialog::coversDocument() const
{
    return m_scopes->checkedId() == wholeDocument;
}

Item ReencodeDialog::chosenItem() const
{
    return coversDocument() ? Item::top(m_view.document().source()) : m_view.selection().item().asStored();
}

void ReencodeDialog::startPreview()
{
    if (m_job) {
        m_job->cancel();
    }
    m_encoded = ByteVector();
    m_accept->setEnabled(false);
    m_outcome->setText(Tr::tr("Working out the size…"));
    const auto work = [item = chosenItem(),
                       encoding = static_cast<Encoding>(m_encodings->checkedId())](Progress& progress) {
        Preview preview{reencode(item, encoding, progress)};
        preview.isUnchanged = preview.bytes && std::ranges::equal(*preview.bytes, item.storedBytes());
        if (preview.bytes) {
            preview.left = departuresLeft(*preview.bytes, encoding, progress);
        }
        return preview;
    };
    m_job = m_view.document().jobs().start(Tr::tr("Re-encoding"), this, work,
                                           [this](Preview preview) { showPreview(std::move(preview)); });
}

void ReencodeDialog::showPreview(Preview preview)
{
    if (!preview.bytes) {
        m_outcome->setText(asSentence(preview.bytes.error().sentence()));
        return;
    }
    m_encoded = std::move(*preview.bytes);
    m_sizes = Tr::tr("%1 before, %2 after.").arg(byteCount(chosenItem().range().size()), byteCount(m_encoded.size()));
    if (!preview.left.isEmpty()) {
        m_outcome->setText((preview.isUnchanged ? QString() : m_sizes + u' ') + asSentence(preview.left));
    } else if (preview.isUnchanged) {
        m_outcome->setText(Tr::tr("It is in this encoding already: %1.").arg(byteCount(m_encoded.size())));
    } else {
        m_outcome->setText(m_sizes);
    }
    m_accept->setEnabled(!preview.isUnchanged);
}

Status ReencodeDialog::applyChoice()
{
    const QString name = Tr::tr("Re-encode");
    const Item item = chosenItem();
    const auto plan = [this, stored = item.storedBytes(),
                       encoding = static_cast<Encoding>(m_encodings->checkedId())](const Trail& trail) -> Result<Edit> {
        // Through a reference, the planner may be handed a copy that is written out.
        const bool isPreviewed = trail.back().item.storedBytes().data() == stored.data();
        Result<ByteVector> bytes = isPreviewed ? m_encoded : reencode(trail.back().item, encoding);
        return bytes ? replaceBytes(trail, std::move(*bytes)) : bytes.error();
    };
    Edit whole(1);
    if (coversDocument()) {
        whole.front() = {item.range(), std::move(m_encoded)};
    }
    const Route route = m_view.selection().route();
    Status status =
        coversDocument() ? m_view.document().apply(whole, {name, Route(), route}) : m_view.edit(route, plan, {name});
    if (status) {
        m_view.announce(Tr::tr("Re-encoded: %1").arg(m_sizes));
    }
    return status;
}

} // namespace cbor
