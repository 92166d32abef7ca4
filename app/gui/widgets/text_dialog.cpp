#include "app/gui/widgets/text_dialog.h"

#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/code_editor.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>

namespace cbor {
namespace {

class TextDialog final : public QDialog {
public:
    TextDialog(QWidget* parent, const QString& text, const QString& hint, TextHandler apply)
        : QDialog(parent), m_apply(std::move(apply))
    {
        m_editor->setPlainText(text);
        m_editor->selectAll();
        m_editor->setAccessibleName(Tr::tr("Notation"));
        m_editor->installEventFilter(this);
        QLabel* const help =
            plainLabel((hint + u' ' + Tr::tr("Enter applies; Shift+Enter starts a new line.")).trimmed());
        help->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText(Tr::tr("&Apply"));
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

        auto* layout = new QVBoxLayout(this);
        layout->addWidget(help);
        layout->addWidget(m_editor, 1);
        layout->addWidget(m_problem);
        layout->addWidget(buttons);
        resize(760, 520);
        m_editor->setFocus();
    }

    void accept() override
    {
        if (const Status status = m_apply(m_editor->exactText()); status) {
            QDialog::accept();
        } else if (!status.error().isCancelled()) {
            m_problem->post({}, Severity::Error, status.error().sentence());
        }
    }

    void reject() override
    {
        if (!m_editor->document()->isModified() || ask(this, Tr::tr("Discard the text that you have not applied?"),
                                                       {Tr::tr("&Discard")}, QMessageBox::Warning)) {
            QDialog::reject();
        }
    }

private:
    bool eventFilter(QObject* watched, QEvent* event) override
    {
        const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
        if (watched != m_editor || key == nullptr || (key->key() != Qt::Key_Return && key->key() != Qt::Key_Enter)) {
            return QDialog::eventFilter(watched, event);
        }
        key->modifiers().testFlag(Qt::ShiftModifier) ? m_editor->insertPlainText(QStringLiteral("\n")) : accept();
        return true;
    }

    TextHandler m_apply;
    CodeEditor* m_editor = new CodeEditor(Language::Notation);
    Banners* m_problem = new Banners;
};

} // namespace

bool editInDialog(QWidget* parent, const QString& title, const QString& text, const QString& hint,
                  const TextHandler& apply)
{
    TextDialog dialog(parent, text, hint, apply);
    dialog.setWindowTitle(title);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace cbor
