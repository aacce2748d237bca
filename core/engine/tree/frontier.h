#pragma once

#include <functional>

#include "core/engine/run.h"
#include "core/engine/tree/open_nodes.h"
#include "core/engine/tuning.h"

namespace subhull {

/// The open nodes of a tree, as one of the threads that search it sees them.
class Frontier {
public:
    virtual ~Frontier() = default;

    /// A child of the node at hand. With `dive`, it comes next whatever its bound.
    virtual void push(Node node, bool dive) = 0;
    /// States a better bound on what is left of the node at hand.
    virtual void lowerBound(double bound) = 0;
};

/// One thread's tools for a tree.
class NodeSearcher {
public:
    virtual ~NodeSearcher() = default;

    /// Offers, discards or abandons every solution of the node, or passes it on to a child.
    virtual void process(const Node& node, Frontier& frontier) = 0;
};

/// Searches until the run is proven or no node is left. `lead` works on this thread. As the tree grows, other threads
/// join, as many as the run allows, each with a Run of its own and a searcher from `makeHelper`. An exception on any
/// thread ends them all and comes out here. The nodes are recorded here too; see Run::endNode().
void searchTree(Run& run, Node root, NodeSearcher& lead,
                const std::function<std::unique_ptr<NodeSearcher>(Run&)>& makeHelper, const Tuning& tuning);

}  // namespace subhull
