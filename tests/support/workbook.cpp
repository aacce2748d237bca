#include "tests/support/workbook.h"

#include <stdexcept>

#include <zip.h>

namespace subhull::test {

std::map<std::string, std::string> workbookParts(const std::string& rows) {
    return {
        {"xl/workbook.xml",
         R"(<workbook><workbookPr date1904="1"/><sheets><sheet name="One" r:id="s"/></sheets></workbook>)"},
        {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="s" Target="/xl/one.xml"/></Relationships>)"},
        {"xl/sharedStrings.xml",
         "<sst><si><t>plain</t></si><si><r><t>in </t></r><r><t>runs</t></r><rPh><t>no</t></rPh></si></sst>"},
        {"xl/styles.xml",
         R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;"/></numFmts>)"
         R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>)"},
        {"xl/one.xml", "<x:worksheet><x:sheetData>" + rows + "</x:sheetData></x:worksheet>"}};
}

void writeZip(const std::filesystem::path& file, const std::map<std::string, std::string>& parts) {
    zip_t* zip = zip_open(file.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [name, text] : parts)
        zip_file_add(zip, name.c_str(), zip_source_buffer(zip, text.data(), text.size(), 0), 0);
    if (zip_close(zip) != 0) throw std::runtime_error("cannot write " + file.string());
}

}  // namespace subhull::test
