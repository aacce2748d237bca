#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace subhull::test {

/// The parts of a small workbook, by name, with `rows` as the content of its one sheet's sheetData.
std::map<std::string, std::string> workbookParts(const std::string& rows);

void writeZip(const std::filesystem::path& file, const std::map<std::string, std::string>& parts);

}  // namespace subhull::test
