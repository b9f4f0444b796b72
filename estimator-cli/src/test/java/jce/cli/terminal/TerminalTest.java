package jce.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @ParameterizedTest
    @CsvSource({
        "true,  '', xterm, UTF-8,          <32mcafé ×<0m",
        "false, '', xterm, UTF-8,          café ×",
        "true,  1,  xterm, UTF-8,          café ×",
        "true,  '', dumb,  UTF-8,          café ×",
        "true,  '', xterm, ANSI_X3.4-1968, <32mcaf? x<0m",
        "false, '', xterm, ISO-8859-1,     caf? x"
    })
    void colourAndSymbolsSuitTheReader(String terminal, String noColor, String term, String encoding, String shown) {
        Output out = output(
                Map.of("NO_COLOR", noColor, "TERM", term),
                Map.of("jce.stdout.terminal", terminal, "native.encoding", encoding));
        out.print(Line.of(Style.GOOD, "café " + out.symbol("×", "x")));
        out.flush();
        assertThat(bytes.toString(UTF_8)).isEqualTo(shown.replace("<", "\u001b[") + "\n");
    }

    @ParameterizedTest
    @CsvSource({"true, 80, 80", "true, 20, 60", "true, 300, 100", "true, 0, 100", "true, wide, 100", "false, 80, 100"})
    void onlyATerminalNarrowsTheText(String terminal, String columns, int width) {
        assertThat(output(Map.of(), Map.of("jce.stdout.terminal", terminal, "jce.columns", columns))
                        .width())
                .isEqualTo(width);
    }

    @Test
    void wrappingKeepsWordsWholeAndLinesApart() {
        assertThat(Words.hang("one two three unbreakable x\n  four five six", 9))
                .containsExactly("one two", "  three", "  unbreakable", "  x", "  four", "  five", "  six");
    }

    private Output output(Map<String, String> environment, Map<String, String> values) {
        Properties properties = new Properties();
        properties.putAll(values);
        return new Terminal(environment, properties).output("stdout", bytes);
    }
}
