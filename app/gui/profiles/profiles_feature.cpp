#include "app/gui/profiles/profiles_feature.h"

#include "app/gui/meaning/reading_commands.h"
#include "app/gui/schema/schema_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/file_name.h"
#include "codec/tasks/profiles/user_profiles.h"

#include <QApplication>
#include <QFileInfo>
#include <QInputDialog>
#include <QPointer>

namespace cbor {
namespace {

/// Puts each warning about a profile on the current tab, or else on the first that opens.
class ProfileWarnings : public QObject {
public:
    explicit ProfileWarnings(Workbench& workbench) : QObject(&workbench), m_workbench(workbench)
    {
        connect(&workbench, &Workbench::stateChanged, this, &ProfileWarnings::show, Qt::QueuedConnection);
    }

    /// It may be called on any thread, and after the window has gone.
    [[nodiscard]] Profile::FaultHandler handler()
    {
        const auto warnings = std::make_shared<const QPointer<ProfileWarnings>>(this);
        return [warnings](const Problem& problem) {
            const auto add = [warnings, sentence = problem.sentence()] {
                if (ProfileWarnings* const alive = *warnings) {
                    alive->m_unseen.append(sentence);
                    alive->show();
                }
            };
            QMetaObject::invokeMethod(qApp, add, Qt::QueuedConnection);
        };
    }

private:
    void show()
    {
        DocumentView* const view = m_workbench.currentView();
        for (const QString& sentence : view != nullptr ? std::exchange(m_unseen, {}) : QStringList()) {
            view->banners().post(sentence, Severity::Warning, sentence);
        }
    }

    Workbench& m_workbench;
    QStringList m_unseen;
};

bool hasWorkingSchema(const DocumentView& view)
{
    const DocumentSchema& schema = SchemaPane::of(view).schema();
    return schema.schema() && schema.errors().empty() && !schema.isLoading();
}

/// The name in the schema's own header, or else that of its file or its root.
QString proposedProfileName(const DocumentSchema& schema)
{
    const SchemaFile& file = schema.files().front();
    if (const auto header = readProfileHeader({file.title(), file.text})) {
        return toQString(header->name);
    }
    const QString stem = QFileInfo(file.path).completeBaseName();
    return checkProfileName(stem) ? stem : schema.rule();
}

void saveSchemaAsProfile(Workbench& workbench, DocumentView& view)
{
    const DocumentSchema& schema = SchemaPane::of(view).schema();
    const QString rule = schema.rule();
    QStringList texts;
    std::ranges::transform(schema.files(), std::back_inserter(texts), &SchemaFile::text);

    bool isAccepted = false;
    const QString name =
        QInputDialog::getText(&view, Tr::tr("Save Schema as Profile"),
                              Tr::tr("A profile names its messages in every file, without being asked.\n\n&Name:"),
                              QLineEdit::Normal, proposedProfileName(schema), &isAccepted)
            .trimmed();
    if (!isAccepted || !view.report(checkProfileName(name))) {
        return;
    }
    const QString path = userProfilePath(name);
    if (QFileInfo::exists(path) && !ask(&view, Tr::tr("%1 exists already.").arg(printablePath(path)),
                                        {Tr::tr("&Replace It")}, QMessageBox::Warning)) {
        return;
    }
    const Status saved = saveUserProfile(name, texts.join(u'\n'), rule);
    if (!view.report(saved ? saved : saved.error().within(Tr::tr("no profile was saved: %1")))) {
        return;
    }
    offerProfiles(workbench.actions());
    // Setting the choices again renews all labels.
    for (DocumentView* open : workbench.views()) {
        open->document().setInterpretations(open->document().interpretations());
    }
    view.announce(Tr::tr("Saved the profile as %1.").arg(printablePath(path)));
}

} // namespace

void installProfiles(Workbench& workbench)
{
    installUserProfiles((new ProfileWarnings(workbench))->handler());
    offerProfiles(workbench.actions());
    workbench.actions().add(Section::ToolsSchema,
                            {"save-profile", Tr::tr("Save Schema as Profile…"), {}, {}, &hasWorkingSchema},
                            [&workbench](DocumentView& view) { saveSchemaAsProfile(workbench, view); });
}

} // namespace cbor
