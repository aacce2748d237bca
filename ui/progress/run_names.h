#pragma once

#include <QStringList>
#include <span>

#include "ui/session/run_record.h"

namespace subhull::ui {

/// Each run by what sets it apart from the others, such as "ALI" or "at most 5", with its number where that is not
/// enough.
[[nodiscard]] QStringList runNames(std::span<const std::shared_ptr<const RunRecord>> runs);

}  // namespace subhull::ui
