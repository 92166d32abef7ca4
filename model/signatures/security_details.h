#pragma once

#include "codec/core/item/route.h"
#include "model/document/item_details.h"
#include "model/document/jobs.h"

namespace cbor {

/// What the Details pane says about the selected item's security: the verdicts on it, whether the token around it has
/// expired, and its hashes. Those of a large item are computed in the background.
class SecurityDetails : public QObject {
    Q_OBJECT
public:
    /// The document must have its DocumentVerdicts.
    SecurityDetails(Document& document, const Selection& selection, QObject* parent = nullptr);

    /// Adds to those of detailsOfSelection().
    void addTo(std::vector<DetailSection>& sections);

signals:
    /// addTo() has more to say.
    void changed();

private:
    [[nodiscard]] std::vector<Detail> verdictLines() const;
    std::vector<Detail> hashLines();
    void forgetHashes();

    Document& m_document;
    const Selection& m_selection;
    /// The item that the next two members are about.
    std::optional<Route> m_hashed;
    std::vector<Detail> m_hashes;
    JobPtr m_job;
};

} // namespace cbor
