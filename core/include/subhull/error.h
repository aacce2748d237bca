#pragma once

#include <stdexcept>
#include <string>

namespace subhull {

/// What is wrong with an input, where, and what to do about it. Any part but `cause` may be empty.
struct Fault {
    std::string file{};
    std::string place{};    ///< Inside a data file, such as "line 12, column light_3".
    std::string setting{};  ///< The problem's key that is at fault, such as "constraints[1].items[0]".
    std::string cause{};
    std::string remedy{};
};

/// Bad input. Every other exception from this library is a fault of the library or of the machine.
class InputError : public std::runtime_error {
public:
    explicit InputError(Fault fault);
    [[nodiscard]] const Fault& fault() const noexcept { return fault_; }

private:
    Fault fault_;
};

}  // namespace subhull
