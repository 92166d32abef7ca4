#pragma once

#include <QMessageBox>

class QLabel;

/// Qt guesses whether text is HTML, and takes `&` for a mnemonic. File content and file names go through these.
namespace cbor {

QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// Says in the middle of an empty view what it is for. Call it from the paint event.
void paintPlaceholder(QWidget& viewport, const QString& text);
/// For the title of a menu item, tab or button.
QString withoutMnemonic(QString text);
/// A message as a sentence that stands alone: with a capital and a full stop.
QString asSentence(QString message);

/// Asks with buttons that say what they do, and one that cancels. The first is the default, unless it is the only
/// answer to a warning.
/// Returns the position of the chosen one.
std::optional<int> ask(QWidget* parent, const QString& question, const QStringList& answers,
                       QMessageBox::Icon icon = QMessageBox::Question);

} // namespace cbor
