#pragma once

#include <stop_token>
#include <thread>

namespace subhull::cli {

/// Turns Ctrl-C and SIGTERM into a stop request for as long as it lives. Make it before any other thread.
class Interrupt {
public:
    Interrupt();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

}  // namespace subhull::cli
