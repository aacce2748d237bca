#pragma once

#include <QScrollArea>

#include "core/io/problem/examples.h"

class QBoxLayout;
class QGridLayout;

namespace subhull::ui {

/// The examples as cards with pictures, under the questions that they answer. One click on a card chooses its problem.
class Gallery : public QScrollArea {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent = nullptr);

signals:
    void chosen(const subhull::ProblemFile& problem);
    void ownDataWanted();
    void lessonsWanted();

private:
    struct Group {
        QGridLayout* grid;
        std::vector<QWidget*> cards{};
    };

    /// For the question of `example`, with a button in `contents` that jumps there.
    void addGroup(const Example& example, QBoxLayout& page, QBoxLayout& contents);
    [[nodiscard]] QWidget* makeCard(const Example& example);
    void choose(const Example& example);
    /// In as many columns as fit.
    void arrangeCards();
    void resizeEvent(QResizeEvent* event) override;

    std::vector<Group> groups_;
    int columns_ = 0;
};

}  // namespace subhull::ui
