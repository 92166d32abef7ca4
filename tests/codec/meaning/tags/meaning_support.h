#pragma once

#include "codec/analysis/outline/row.h"
#include "codec/meaning/protocols/interpretation.h"

#include <QStringList>

namespace cbor::test {

/// `dialect` is a name for --dialect, or empty.
ReadOptions optionsFor(const QString& dialect);

/// A document in notation, with the meanings of its tags and protocols.
class Explained {
public:
    explicit Explained(const QString& notation, const QString& dialect = {}, Interpretations interpretations = {});
    explicit Explained(ByteVector bytes, const QString& dialect = {}, Interpretations interpretations = {});

    [[nodiscard]] const ReadOptions& options() const { return m_options; }
    [[nodiscard]] Trail trail(const QString& path) const;
    /// As the tree shows it, with tags and embedded CBOR folded in.
    [[nodiscard]] Row row(const QString& path = QStringLiteral(".")) const;
    /// "name | type | meaning"
    [[nodiscard]] QString label(const QString& path) const;
    /// "name: value" for all that is folded into the row.
    [[nodiscard]] QStringList details(const QString& path = QStringLiteral(".")) const;
    /// "severity: message" for errors and warnings, a line each.
    [[nodiscard]] QString findings() const;
    /// Every row, from the top down.
    [[nodiscard]] std::vector<Row> rows() const;

private:
    ReadOptions m_options;
    Interpretations m_interpretations;
    Item m_top;
    GuidePtr m_guide;
};

} // namespace cbor::test
