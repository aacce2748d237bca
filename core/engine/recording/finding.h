#pragma once

#include "core/engine/recording/causes.h"
#include "core/engine/run.h"

namespace subhull {

/// While it lives, the run credits what it is offered to `finder`. The innermost one counts.
class Finding {
public:
    Finding(Run& run, Finder finder) : run_(run), outer_(run.creditTo(finder)) {}
    ~Finding() { run_.creditTo(outer_); }
    Finding(const Finding&) = delete;
    Finding& operator=(const Finding&) = delete;

private:
    Run& run_;
    Finder outer_;
};

}  // namespace subhull
