#include "ui/common/text.h"

#include <QLabel>

namespace subhull::ui {

QStringList qt(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts) list << qt(text);
    return list;
}

QString capitalized(const std::string& text) {
    const QString whole = qt(text);
    return whole.left(1).toUpper() + whole.mid(1);
}

QString plainToolTip(const QString& text) {
    constexpr int longestUnwrapped = 120;
    const QString wrapping = text.size() > longestUnwrapped && !text.contains('\n') ? "pre-wrap" : "pre";
    return text.isEmpty() ? text : "<p style='white-space:" + wrapping + "'>" + text.toHtmlEscaped() + "</p>";
}

QString withoutShortcut(QString text) {
    return text.replace('&', "&&");
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    label->setText(text);
    return label;
}

void emphasize(QWidget* widget, double scale) {
    QFont font = widget->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    widget->setFont(font);
}

}  // namespace subhull::ui
