package jce.importer.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.importer.collect.CollectedSpool;
import jce.importer.dictionary.Dictionary;
import jce.importer.input.FoundTable;
import jce.importer.input.ImportedInput;
import jce.importer.input.Page;
import jce.importer.input.PastedSql;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each {@code NAME.txt} in {@code spools} must read as its {@code NAME.expected}, however it is saved. */
class SpoolReaderTest {
    private static final Path FIXTURES = Path.of("src/test/resources/spools");

    @TestFactory
    List<DynamicTest> fixtures() throws IOException {
        try (Stream<Path> files = Files.list(FIXTURES)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(".txt"))
                    .sorted()
                    .map(name -> DynamicTest.dynamicTest(name, () -> check(name)))
                    .toList();
        }
    }

    private static void check(String name) throws IOException {
        String text = Files.readString(FIXTURES.resolve(name));
        Path recorded = FIXTURES.resolve(name.replace(".txt", ".expected"));
        if (Boolean.getBoolean("docs.update")) {
            Files.writeString(recorded, reading(text));
        }
        String expected = Files.readString(recorded);
        assertThat(reading(text)).isEqualToNormalizingNewlines(expected);
        assertThat(reading(text.replaceAll("\\R", "   \r\n"))).isEqualToNormalizingNewlines(expected);
    }

    /** The messages, and then the script, which must itself be readable. */
    private static String reading(String text) {
        ImportedInput imported = new ImportedInput();
        Page page = new Page("f", 1, text, imported.budget());
        CollectedSpool.read(page, imported);
        SpoolReader.read(page, imported);
        PastedSql.read(page, imported);
        List<FoundTable> tables = Dictionary.tables(imported, null);
        ScriptWriter script = new ScriptWriter();
        Optional.ofNullable(imported.release()).ifPresent(script::use);
        imported.settings().forEach(script::set);
        for (FoundTable table : tables) {
            table.notes().forEach(script::comment);
            script.table(table.stats());
        }
        imported.views().all().forEach(view -> script.view(view.stored()));
        script.foreignKeys(tables.stream().map(FoundTable::stats).toList());
        assertThat(ScriptReader.read(SourceText.of("script", script.toString()), Options.DEFAULT)
                        .hasErrors())
                .isFalse();
        return imported.diagnostics().stream()
                        .map(said -> said.severity() + " " + said.position().line() + ": " + said.message() + "\n")
                        .collect(Collectors.joining())
                + script;
    }
}
