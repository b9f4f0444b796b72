package jce.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import jce.cli.terminal.Terminal;
import jce.core.Release;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Completes words in a real bash. */
@DisabledOnOs(OS.WINDOWS)
class CompletionTest {
    /** Does what bash does on a tab, including its turn to file names under {@code -o default}. */
    private static final String TAB = """
            source ./completion
            COMP_LINE=$1
            read -ra COMP_WORDS <<<"$1"
            [[ $1 == *' ' ]] && COMP_WORDS+=('')
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            compopt() { :; }
            spec=$(complete -p jce)
            function=${spec#*-F }
            ${function%% *}
            if [[ -z ${COMPREPLY[*]} && $spec == *'-o default'* ]]; then
                compgen -f -- "${COMP_WORDS[COMP_CWORD]}" || :
            else
                printf '%s\\n' "${COMPREPLY[@]}"
            fi
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void saveScript() throws IOException {
        Files.writeString(
                folder.resolve("completion"),
                Invocation.of(folder, "", "completion").out());
        Files.writeString(folder.resolve("shop.jce"), "");
        Files.writeString(folder.resolve("my rules.drl"), "");
    }

    static Set<String> commands() {
        return new Arguments(Terminal.console()).specs().keySet();
    }

    private static List<String> bash(String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("bash").directory(folder.toFile());
        builder.command().addAll(List.of(arguments));
        Process bash = builder.redirectErrorStream(true).start();
        String output = new String(bash.getInputStream().readAllBytes(), UTF_8);
        assertThat(bash.waitFor()).as(output).isZero();
        return output.lines().toList();
    }

    private static List<String> complete(String line) throws Exception {
        return bash("-c", TAB, "bash", line);
    }

    @Test
    void theScriptIsSoundBash() throws Exception {
        assertThat(bash("-n", "completion")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "jce adv, advise",
        "jce run --wa, --watch",
        "jce run sh, shop.jce",
        "jce run shop.jce --oracle 19c sh, shop.jce",
        "jce run --rules my, my rules.drl",
        "jce run --format j, json",
        "jce run --format h, html",
        "jce compare --oracle 23, 23ai",
        "jce check --disable filtered-nd, filtered-ndv",
        "jce rules filtered-nd, filtered-ndv",
        "jce completion z, zsh"
    })
    void completes(String line, String word) throws Exception {
        assertThat(complete(line)).contains(word).doesNotContain("completion");
    }

    @Test
    void offersOnlyReleasesThatExist() throws Exception {
        assertThat(complete("jce run --oracle ")).map(Release::parse).contains(Release.DEFAULT);
    }

    @Test
    void refusesOtherShells() {
        Invocation call = Invocation.of(folder, "", "completion", "fish");
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.screen()).contains("no completion for fish", "bash and zsh");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandCompletes(String command) throws Exception {
        assertThat(complete("jce ")).contains(command);
        assertThat(complete("jce " + command + " --h")).contains("--help");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpHasAnExample(String command) {
        assertThat(Invocation.of(folder, "", command, "--help").out())
                .containsPattern("(?s)\nExamples:\n.*jce " + command + "\\b");
    }
}
