#include "core/io/tables/table.h"

#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace subhull::test {
namespace {

QByteArray utf16(const QString& text) {
    return "\xFF\xFE" + QByteArray(reinterpret_cast<const char*>(text.utf16()), 2 * text.size());
}

class TableTest : public QObject {
    Q_OBJECT

    Table read(const QByteArray& bytes, Table::Header header = Table::Header::Required) {
        WorkMeter meter;
        return {scratch_.write("table.csv", bytes.toStdString()), header, {}, meter};
    }

    Scratch scratch_;

private slots:
    void everyWayOfSavingGivesTheSameTable_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto add = [](const char* name, const QByteArray& bytes) { QTest::newRow(name) << bytes; };
        add("clean", "site,höhe,b\nx,1.5,-2\ny,1234.25,0\n");
        add("no last line end", "site,höhe,b\nx,1.5,-2\ny,1234.25,0");
        add("byte-order mark and CRLF", "\xEF\xBB\xBFsite,höhe,b\r\nx,1.5,-2\r\ny,1234.25,0\r\n");
        add("CR", "site,höhe,b\rx,1.5,-2\ry,1234.25,0\r");
        add("CR CR LF", "site,höhe,b\r\r\nx,1.5,-2\r\r\ny,1234.25,0");
        add("UTF-16 with tabs", utf16("site\thöhe\tb\r\nx\t1.5\t-2\r\ny\t1234.25\t0\r\n"));
        add("Windows-1252", "site,h\xF6he,b\nx,1.5,-2\ny,1234.25,0\n");
        add("decimal commas", "site;höhe;b\nx;1,5;-2\ny;1.234,25;0\n");
        add("Excel's hint", "sep=;\nsite;höhe;b\nx;1,5;-2\ny;1234,25;0\n");
        add("quotes and thousands", "\"site\",\"höhe\",\"b\"\n\"x\",\"1.5\",\"-2\"\ny,\"1,234.25\",0\n");
        add("stray spaces", " site , höhe , b \n x , +1.5 , -2\n y , 1234.25 , 0e0\n");
        add("currency signs", "site,höhe,b\nx,1.5 €,-2\ny,\"$1,234.25\",£0\n");
        add("spaces", "site  höhe b\n x 1.5\t-2\ny 1234.25   0  \n");
        add("title and empty rows", "Readings\n\nsite,höhe,b\nx,1.5,-2\n,,\ny,1234.25,0\n\n");
        add("padded title", "Readings,,\nsite,höhe,b\nx,1.5,-2\ny,1234.25,0\n");
        add("totals", "site,höhe,b\nx,1.5,-2\ny,1234.25,0\nTotal,1235.75,-2\n");
        add("trailing delimiters", "site,höhe,b,\nx,1.5,-2,\ny,1234.25,0,\n");
    }

    void everyWayOfSavingGivesTheSameTable() {
        QFETCH(QByteArray, bytes);
        const Table table = read(bytes);
        QCOMPARE(table.names(), (std::vector<std::string>{"site", "höhe", "b"}));
        QCOMPARE(table.rowCount(), 2);
        QCOMPARE(table.cell(1, 0), "y");
        QCOMPARE((std::array{table.number(0, 1), table.number(0, 2), table.number(1, 1), table.number(1, 2)}),
                 (std::array{1.5, -2.0, 1234.25, 0.0}));
    }

    void quotesHoldDelimitersQuotesAndLineEnds() {
        const Table table = read("a,b\n\"x, \"\"y\"\"\nz\",1\nw,oops\n");
        QCOMPARE(table.cell(0, 0), "x, \"y\"\nz");
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(table.number(1, 1)); }),
                        R"(line 4, column "b": "oops" is not a finite number)");
    }

    void anOptionalHeaderIsToldFromData() {
        QCOMPARE(read("1 21.5 23\n2 24.5 20\n", Table::Header::Optional).rowCount(), 2);
        QCOMPARE(read("Site,X,Y\na,1,2\n", Table::Header::Optional).findColumn({"y"}), 2);
    }

    void doubtfulInputIsRefused_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("message");
        const auto add = [](const QByteArray& bytes, const char* message) {
            QTest::newRow(message) << bytes << message;
        };
        add("a;b\nx;1.234\n", "could be 1.234 or 1234");
        add("a,b\nx,\"1,234\"\n", "could be 1234 or 1.234");
        add("a,b\nx,NaN\n", R"("NaN" is not a finite number)");
        add("a,b\nx,1e999\n", R"("1e999" is not a finite number)");
        add("a,b\nx,\ny,1\n", "the cell is empty");
        add("a,b,c\nx,1,2\ny,1\nz,1,2\n", "line 3: the row has 2 cells");
        add("a,b\nx,1\ny,1,5\nz,2\n", "line 3: the row has 3 cells");
        add("a,b\nx,\"1\n", "never closed");
        add("a,b\n", "no data rows");
        add(QByteArray("PK\x03\x04\x14\0\0\0", 8), "not a sound xlsx workbook");
    }

    void doubtfulInputIsRefused() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, message);
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(read(bytes).number(0, 1)); }), message);
    }

    void anOversizedFileIsRefusedUnread() {
        std::filesystem::resize_file(scratch_.write("huge.csv", "a"), 300'000'000);
        Warnings warnings;
        VERIFY_CONTAINS(refusal([&] { static_cast<void>(readTextFile(scratch_.path("huge.csv"), warnings)); }),
                        "limit of 256 MB");
    }
};

SUBHULL_SUITE(TableTest);

}  // namespace
}  // namespace subhull::test

#include "table_test.moc"
