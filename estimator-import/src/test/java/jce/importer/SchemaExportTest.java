package jce.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import jce.dsl.internal.source.Diagnostic;
import jce.importer.collect.TableName;
import jce.importer.input.ImportedInput;
import jce.importer.input.MemoryBudget;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An export of many tables gives, for the wanted ones, the script that an export of those alone gives. */
class SchemaExportTest {
    private static final int TABLES = 150;
    private static final long SMALL_HEAP = 32 << 20;
    private static final List<Integer> ALL = IntStream.range(0, TABLES).boxed().toList();

    private static String table(int number) {
        return (number == 77 ? "DÉPÔT_" : "ORDERS_OF_THE_YEAR_") + number;
    }

    /** The first row of each has the headings. */
    private static List<List<List<String>>> resultSets(List<Integer> numbers) {
        List<List<String>> tables = new ArrayList<>(List.of(List.of("OWNER", "TABLE_NAME", "NUM_ROWS")));
        List<List<String>> columns = new ArrayList<>(
                List.of(List.of("OWNER", "TABLE_NAME", "COLUMN_NAME", "DATA_TYPE", "NUM_DISTINCT", "HISTOGRAM")));
        List<List<String>> endpoints = new ArrayList<>(
                List.of(List.of("OWNER", "TABLE_NAME", "COLUMN_NAME", "ENDPOINT_NUMBER", "ENDPOINT_VALUE")));
        for (int number : numbers) {
            String owner = number < 50 ? "HR" : "SALES";
            tables.add(List.of(owner, table(number), "2000"));
            columns.add(List.of(owner, table(number), "STATUS_CODE", "NUMBER", "200", "FREQUENCY"));
            for (int value = 1; value <= 200; value++) {
                endpoints.add(List.of(owner, table(number), "STATUS_CODE", "" + value * 10, "" + (value + number)));
            }
        }
        return List.of(tables, columns, endpoints);
    }

    private static String delimited(List<Integer> numbers, String quote, String delimiter) {
        return resultSets(numbers).stream()
                .map(rows -> rows.stream()
                        .map(row -> quote + String.join(quote + delimiter + quote, row) + quote + "\n")
                        .collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }

    /** As SQL*Plus prints it with BREAK ON, names that wrap at 21 characters, and headings every so many rows. */
    private static String spooled(int pageSize) {
        StringBuilder text = new StringBuilder();
        for (List<List<String>> rows : resultSets(ALL)) {
            for (int at = 1; at < rows.size(); at++) {
                List<String> row = new ArrayList<>(rows.get(at));
                if ((at - 1) % pageSize == 0) {
                    text.append("\n" + line(rows.get(0)) + line(Collections.nCopies(row.size(), "-".repeat(21))));
                } else if (row.get(0).equals(rows.get(at - 1).get(0))) {
                    row.set(0, "");
                    row.set(1, row.get(1).equals(rows.get(at - 1).get(1)) ? "" : row.get(1));
                }
                String name = row.get(1);
                row.set(1, name.substring(0, Math.min(21, name.length())));
                text.append(line(row)).append(name.length() > 21 ? line(List.of("", name.substring(21))) + "\n" : "");
            }
            text.append("\n" + (rows.size() - 1) + " rows selected.\n\n");
        }
        return text.toString();
    }

    private static String line(List<String> cells) {
        return cells.stream()
                        .map("%-21s"::formatted)
                        .collect(Collectors.joining(" "))
                        .stripTrailing() + "\n";
    }

    private static byte[] saved(String form) throws IOException {
        String csv = delimited(ALL, "", ",");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(csv.getBytes(StandardCharsets.UTF_8));
        }
        return switch (form) {
            case "gzip" -> packed.toByteArray();
            case "quoted" -> delimited(ALL, "\"", ",").getBytes(StandardCharsets.UTF_8);
            case "excel" -> ("\uFEFF" + delimited(ALL, "", ";").replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8);
            case "utf-16" -> delimited(ALL, "", "\t").getBytes(StandardCharsets.UTF_16);
            case "windows-1252" -> csv.getBytes(Charset.forName(form));
            case "pages" -> spooled(11).getBytes(StandardCharsets.UTF_8);
            case "one page" -> spooled(Integer.MAX_VALUE).getBytes(StandardCharsets.UTF_8);
            default -> csv.getBytes(StandardCharsets.UTF_8);
        };
    }

    private static Importer.Imported imported(long heap, byte[] export, List<String> tables, String... others) {
        Importer importer = new Importer(new ImportedInput(new MemoryBudget(heap)));
        importer.only(tables.stream().map(TableName::parse).toList());
        importer.read("schema.csv", new ByteArrayInputStream(export));
        for (String other : others) {
            importer.read("other.txt", new ByteArrayInputStream(other.getBytes(StandardCharsets.UTF_8)));
        }
        return importer.finish(null, Rules.builtIn());
    }

    private static byte[] csv(String more) {
        return (delimited(ALL, "", ",") + more).getBytes(StandardCharsets.UTF_8);
    }

    private static List<String> declared(Importer.Imported imported) {
        return imported.script()
                .lines()
                .filter(line -> line.startsWith("table "))
                .map(line -> line.split(" ")[1])
                .toList();
    }

    private static List<String> messages(Importer.Imported imported) {
        return imported.diagnostics().stream().map(Diagnostic::message).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "gzip", "quoted", "excel", "utf-16", "windows-1252", "pages", "one page"})
    void namedTablesComeOutAsFromAnExportOfTheirOwn(String form) throws IOException {
        List<Integer> wanted = List.of(1, 77, 120, 149);
        Importer.Imported alone =
                imported(SMALL_HEAP, delimited(wanted, "", ",").getBytes(StandardCharsets.UTF_8), List.of());

        Importer.Imported part = imported(
                SMALL_HEAP,
                saved(form),
                wanted.stream().map(SchemaExportTest::table).toList());

        assertEquals(
                form.equals("windows-1252")
                        ? List.of("schema.csv is not UTF-8, so it was read as Windows-1252")
                        : List.of(),
                messages(part));
        assertEquals(4, declared(part).size());
        assertEquals(alone.script(), part.script());
    }

    @Test
    void queriesBringTheTablesUnderTheirViewsAndSynonyms() {
        String views = """

                OWNER,VIEW_NAME,TEXT
                HR,UNUSED,select * from orders_of_the_year_3
                HR,RECENT,"select status_code
                from this_year"

                OWNER,SYNONYM_NAME,TABLE_OWNER,TABLE_NAME
                PUBLIC,THIS_YEAR,HR,ORDERS_OF_THE_YEAR_26
                """;

        Importer.Imported part =
                imported(SMALL_HEAP, csv(views), List.of(), "select * from recent, orders_of_the_year_9;");

        assertEquals(List.of("HR.ORDERS_OF_THE_YEAR_9", "HR.ORDERS_OF_THE_YEAR_26"), declared(part));
        assertTrue(part.script().startsWith("-- Only the tables that the statements name were taken from schema.csv."));
    }

    @Test
    void anIndexInAPlanBringsItsTable() {
        String indexes = "\nINDEX_NAME,TABLE_NAME,COLUMN_NAME,DISTINCT_KEYS\nI4,ORDERS_OF_THE_YEAR_4,STATUS_CODE,200\n"
                + "I5,ORDERS_OF_THE_YEAR_5,STATUS_CODE,200\n";
        String plan = """
                ----------------------------------------------
                | Id  | Operation             | Name | Rows  |
                ----------------------------------------------
                |   0 | SELECT STATEMENT      |      |  2000 |
                |   1 |  INDEX FAST FULL SCAN | I5   |  2000 |
                ----------------------------------------------
                """;

        assertEquals(List.of("HR.ORDERS_OF_THE_YEAR_5"), declared(imported(SMALL_HEAP, csv(indexes), List.of(), plan)));
    }

    @Test
    void anExportThatFitsIsImportedWhole() {
        assertEquals(
                TABLES,
                declared(imported(Long.MAX_VALUE, csv(""), List.of(), "select * from dual;"))
                        .size());
    }

    @Test
    void anErrorNamesItsLineInTheFile() {
        String csv = delimited(ALL, "", ",");
        Importer.Imported part =
                imported(SMALL_HEAP, csv("SALES," + table(149) + ",STATUS_CODE,-5,1\n"), List.of(table(149)));

        assertEquals(
                "ENDPOINT_NUMBER is -5, which is not a count", messages(part).get(0));
        assertEquals(
                csv.lines().count() + 1, part.diagnostics().get(0).position().line());
    }

    @Test
    void saysWhatIsNeededOrMissing() {
        assertEquals(
                List.of("schema.csv is too large to import whole, and nothing says which of its tables are wanted"),
                messages(imported(SMALL_HEAP, csv(""), List.of())));
        assertEquals(
                List.of("--tables names sales.orders_of_the_year_1, but the files have no such table or view"),
                messages(imported(SMALL_HEAP, csv(""), List.of("sales.orders_of_the_year_1"))));
    }
}
