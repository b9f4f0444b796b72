package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new JVM loads to run a script. */
class StartUpTest {
    private static final String[] DATABASES = {" org.duckdb.", " java.sql.Driver", " oracle.jdbc.", " org.postgresql."};
    private static final String[] COMPILER = {
        " org.drools.model.codegen.", " org.drools.drl.parser.", " org.eclipse.jdt.", " com.github.javaparser."
    };

    @TempDir
    Path folder;

    @Test
    void aPlainRunLoadsNoDatabaseCompilerOrServer() throws Exception {
        assertThat(loaded())
                .contains(" org.drools.core.")
                .doesNotContain(DATABASES)
                .doesNotContain(
                        " org.eclipse.lsp4j.", " com.google.gson.", " com.sun.net.httpserver.", " jce.cli.serve.")
                .doesNotContain(COMPILER);
    }

    @Test
    void onlyTheFirstRunWithAUsersRuleLoadsTheCompiler() throws Exception {
        String rule = Path.of("../examples/rules/true-ndv.drl").toAbsolutePath().toString();
        assertThat(loaded("--rules", rule)).contains(" org.drools.model.codegen.");
        assertThat(loaded("--rules", rule)).doesNotContain(DATABASES).doesNotContain(COMPILER);
    }

    private String loaded(String... flags) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("a.jce"), """
                table a rows 100 (x ndv 10);
                table b rows 100 (x ndv 20);
                estimate select * from a join b on a.x = b.x;
                expect 500;
                """);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes.log::filecount=0",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "a.jce"));
        command.addAll(List.of(flags));
        Files.deleteIfExists(folder.resolve("classes.log"));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        builder.environment().put("JCE_CACHE_DIR", folder.resolve("cache").toString());
        assertThat(builder.start().waitFor())
                .as(Files.readString(folder.resolve("output")))
                .isZero();
        return Files.readString(folder.resolve("classes.log"));
    }
}
