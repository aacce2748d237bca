#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/box.h"

namespace subhull {

/// What two siblings share. A NodeSearcher derives from it to hand its children a warm start.
struct ParentNode {
    Box box;

    explicit ParentNode(Box own) : box(std::move(own)) {}
    virtual ~ParentNode() = default;
    /// The memory of the warm start.
    [[nodiscard]] virtual std::int64_t stateBytes() const = 0;
};

/// The decision that made a node.
struct Branching {
    Element element;
    bool up;
    /// The new lower bound if `up`, else the new upper bound.
    double limit;
    double distance;  ///< How far the parent's LP value was from it.
};

/// A node's place in the solve's recording. Only searchTree() sets it.
struct NodeMark {
    /// The position of the node in the list, or else of its nearest listed ancestor; -1 if it has none.
    int listed = -1;
    int depth = 0;
    bool isListed = false;
};

struct Node {
    double bound;
    std::shared_ptr<const ParentNode> parent;
    std::optional<Branching> branching;  ///< Unset at the root.
    NodeMark mark{};

    [[nodiscard]] Box box() const {
        Box own = parent->box;
        if (branching) (branching->up ? own.lower : own.upper)[branching->element] = branching->limit;
        return own;
    }
};

/// The unexplored nodes, best bound first. Once they hold too much memory, each is searched depth-first instead.
class OpenNodes {
public:
    explicit OpenNodes(std::int64_t byteBudget) : byteBudget_(byteBudget) {}

    /// With `dive`, the node comes next whatever its bound.
    void push(Node node, bool dive);
    [[nodiscard]] Node pop();
    [[nodiscard]] bool empty() const { return heap_.empty() && stack_.empty(); }
    /// -infinity if there are none.
    [[nodiscard]] double bound() const;

private:
    struct Entry {
        Node node;
        std::int64_t order;
        std::int64_t bytes;

        /// Among equal bounds the newest is greatest, which keeps the tree narrow on a plateau.
        bool operator<(const Entry& other) const {
            return node.bound != other.node.bound ? node.bound < other.node.bound : order < other.order;
        }
    };

    std::int64_t byteBudget_;
    std::int64_t bytes_ = 0;
    std::int64_t pushed_ = 0;
    std::vector<Entry> heap_;
    std::vector<Entry> stack_;
};

}  // namespace subhull
