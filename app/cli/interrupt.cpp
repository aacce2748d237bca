#include "app/cli/interrupt.h"

#include <csignal>

#include <pthread.h>

namespace subhull::cli {

Interrupt::Interrupt() {
    // A handler may not request a stop, so the signals are blocked and a thread waits for them.
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    watcher_ = std::jthread([this, signals](const std::stop_token& done) {
        const std::stop_callback wake(done, [self = pthread_self()] { pthread_kill(self, SIGINT); });
        int signal = 0;
        sigwait(&signals, &signal);
        source_.request_stop();
    });
}

}  // namespace subhull::cli
