#pragma once

#include <QMenu>
#include <functional>

namespace subhull::ui {

/// A menu entry whose object name, and text on a button, is `text` without its marks.
inline QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& shortcut,
                           const std::function<void()>& run) {
    QAction* action = menu->addAction(text, shortcut, menu, run);
    action->setObjectName(QString(text).remove('&').remove(u'\u2026'));
    action->setIconText(action->objectName());
    return action;
}

}  // namespace subhull::ui
