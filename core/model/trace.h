#pragma once

#include <span>
#include <vector>

#include <subhull/result.h>

namespace subhull {

/// The history of a solve in bounded memory. When it is full, every other sample goes and sampling slows to match;
/// the first and the latest event are always there.
class Trace {
public:
    static constexpr std::size_t capacity = 4096;

    void add(const Standing& event);

    [[nodiscard]] std::span<const Standing> samples() const { return samples_; }

private:
    std::vector<Standing> samples_;
    std::int64_t events_ = 0;
    std::int64_t stride_ = 1;
    bool lastIsProvisional_ = false;
};

}  // namespace subhull
