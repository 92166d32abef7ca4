#include "app/gui/document/stand_in_question.h"

#include "app/gui/document/document_view.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/parse/stand_ins.h"

namespace cbor {

bool confirmWritingStandIns(DocumentView& view, Bytes written)
{
    const Document& document = view.document();
    return !document.form().madeStandIns || !notation::holdsStandIn(written) ||
           ask(&view,
               Tr::tr("%1 has stand-ins for data that its notation leaves out, or for names without a value. The file "
                      "would hold tags %2 and %3 in the place of that data.")
                   .arg(document.title(), QString::number(notation::ellipsisTag),
                        QString::number(notation::unresolvedLiteralTag)),
               {Tr::tr("&Write the Stand-ins")}, QMessageBox::Warning);
}

} // namespace cbor
