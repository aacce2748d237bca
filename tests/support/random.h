#pragma once

#include <random>
#include <string>
#include <vector>

namespace subhull::test {

/// The same numbers with every standard library, unlike the standard distributions.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
    double real(double least = 0, double most = 1) {
        return least + (most - least) * static_cast<double>(engine_()) / 0x1p32;
    }
    bool chance(double probability) { return real() < probability; }

    template <typename List>
    auto pick(const List& list) {
        return list[between(0, static_cast<int>(list.size()) - 1)];
    }

private:
    std::mt19937 engine_;
};

/// "prefix1", "prefix2", ...
inline std::vector<std::string> numbered(const std::string& prefix, int count) {
    std::vector<std::string> names;
    for (int i = 1; i <= count; ++i) names.push_back(prefix + std::to_string(i));
    return names;
}

}  // namespace subhull::test
