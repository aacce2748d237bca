#pragma once

// The objectives that a problem file can name. The file's validation, the window's form and the command line's help
// are all made from these entries.

#include <subhull/problem.h>

#include "core/io/json_node.h"

namespace subhull {

class BuildContext;

enum class ParameterKind {
    DataFile,  ///< A path, or the data inline.
    Types,     ///< Some of the types that the data offers.
    Names,     ///< Some of the names that the data offers.
    Rows,      ///< Row numbers from 1.
    Bins,      ///< A binning rule for each type.
};

enum class Presence { Required, Optional };

struct Parameter {
    std::string key;
    std::string label;
    std::string help;
    ParameterKind kind;
    Presence presence = Presence::Required;
};

struct ObjectiveKind {
    std::string name;  ///< The value of "type".
    std::string title;
    std::string formula;
    /// What the window calls a chosen item, such as "sensor".
    std::string choiceNoun;
    Sense usualSense = Sense::Maximize;
    std::vector<Parameter> parameters;
    /// Throws InputError.
    Objective (*build)(const JsonNode& objective, BuildContext& context);
};

[[nodiscard]] std::span<const ObjectiveKind> catalogue();

/// The entry for an objective's "type". Throws InputError for an unknown type or key.
[[nodiscard]] const ObjectiveKind& kindOf(const JsonNode& objective);

}  // namespace subhull
