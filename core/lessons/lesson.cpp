#include "core/lessons/lesson.h"

namespace subhull {

std::span<const Lesson> lessons() {
    static const std::vector<Lesson> all{diminishingReturnsLesson(), lovaszLesson(),      generationLesson(),
                                         maximizationLesson(),       cardinalityLesson(), bisubmodularLesson(),
                                         roundingLesson(),           drLesson()};
    return all;
}

LessonState initialState(int number) {
    LessonState state{.number = number};
    for (const Knob& knob : lessonOf(state).knobs) state.knobs.push_back(knob.initial);
    state.view = lessonOf(state).view;
    return state;
}

}  // namespace subhull
