package jce.analysis.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import jce.analysis.data.text.DateMask;
import jce.analysis.data.text.DecimalMark;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.input.Encodings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in {@code exports.txt} gives the right value in every field, or the error that says why it cannot. */
class DataExportsTest {
    private static final String STAFF = """
            id number|name varchar2|sal number|hired date
            1|Müller|1200.5|1980-12-17T00:00
            2|Smith, J|-15.25|2025-02-04T00:00
            3|null|980|2024-12-01T00:00""";
    private static final Map<String, String> CHARACTERS = Map.of(
            "<tab>", "\t", "<cr>", "\r", "<ff>", "\f", "<esc>", "\033", "<sub>", "\032", "<nbsp>", "\u00a0", "<bom>",
            "\uFEFF", "<end>", "");

    @TempDir
    Path folder;

    record Saved(String name, Map<String, String> settings, String text) {
        static Saved parse(String entry) {
            String[] parts = entry.split("\n---\n", 2);
            List<String> lines = parts[0].lines().toList();
            Map<String, String> settings = new HashMap<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] setting = line.split(": ", 2);
                settings.merge(setting[0], setting[1], (above, below) -> above + "\n" + below);
            }
            String text = parts[1];
            for (Map.Entry<String, String> character : CHARACTERS.entrySet()) {
                text = text.replace(character.getKey(), character.getValue());
            }
            String end =
                    settings.getOrDefault("lines", "LF").replace("CR", "\r").replace("LF", "\n");
            return new Saved(lines.get(0), settings, text.replace("\n", end));
        }

        Optional<String> get(String setting) {
            return Optional.ofNullable(settings.get(setting));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Saved> files() throws IOException {
        try (InputStream in = Objects.requireNonNull(DataExportsTest.class.getResourceAsStream("exports.txt"))) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("(?m)^=== "))
                    .skip(1)
                    .map(Saved::parse);
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void isReadRightlyOrRefused(Saved saved) throws IOException {
        Path path = folder.resolve(saved.get("file").orElse("t.csv"));
        try (OutputStream file = Files.newOutputStream(path);
                OutputStream out = path.toString().endsWith(".gz") ? new GZIPOutputStream(file) : file) {
            out.write(saved.text().getBytes(Charset.forName(saved.get("saved").orElse("UTF-8"))));
        }
        TextOptions options = new TextOptions(
                saved.get("encoding").map(Encodings::named).orElse(null),
                saved.get("date-format").map(DateMask::parse).orElse(null),
                saved.get("decimal-mark").map(DecimalMark::valueOf).orElse(null));
        List<String> warnings = new ArrayList<>();
        Database.Listener listener = new Database.Listener() {
            @Override
            public void show(String activity, double done) {}

            @Override
            public void warn(Diagnostic warning) {
                warnings.add(warning.render());
            }
        };
        try (Database database = Database.ofFiles(List.of(path), options, listener)) {
            assertThat(contents(database))
                    .isEqualTo(saved.get("refused").or(() -> saved.get("want")).orElse(STAFF));
            assertThat(String.join("\n", warnings))
                    .matches(saved.get("warns")
                            .map(text -> "(?s).*" + text + ".*")
                            .orElse(""));
        } catch (InputException e) {
            assertThat(e.diagnostic().render())
                    .containsPattern("(?s)" + saved.get("refused").orElseThrow(() -> e));
        }
    }

    private static String contents(Database database) {
        DataTable table = database.table(null, Name.of("t")).orElseThrow();
        String heading = table.columns().stream()
                .map(column -> (column.name().text() + " " + column.type()).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("|"));
        return heading + "\n"
                + String.join(
                        "\n",
                        database.query(Fragment.sql("SELECT * FROM " + table.quoted()), null, row -> line(table, row)));
    }

    private static String line(DataTable table, ResultSet row) throws SQLException {
        List<String> fields = new ArrayList<>();
        for (DataColumn column : table.columns()) {
            Value value = Database.value(row, fields.size() + 1, column.type());
            if (value instanceof Value.Moment moment) {
                fields.add(moment.time().toString());
            } else if (value instanceof Value.Text text) {
                fields.add(text.text().replace('\n', '/'));
            } else {
                fields.add(
                        value == null
                                ? "null"
                                : value.position().stripTrailingZeros().toPlainString());
            }
        }
        return String.join("|", fields);
    }
}
