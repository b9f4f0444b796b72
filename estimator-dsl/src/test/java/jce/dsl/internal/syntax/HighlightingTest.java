package jce.dsl.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import jce.dsl.internal.parser.JceLexer;
import org.junit.jupiter.api.Test;

/** Each editor colours each keyword and data type once, and no other word. */
class HighlightingTest {
    private static final Path EDITORS = Path.of("../editors");
    private static final Path ACE_MODE = Path.of("../estimator-cli/src/main/resources/jce/cli/serve/jce-mode.js");
    private static final Path ANTLR = Path.of("src/main/antlr4/jce/dsl/internal/parser/Jce.g4");

    @Test
    void theTextMateGrammarHasTheGrammarsKeywords() throws IOException {
        assumeTrue(Files.isDirectory(EDITORS), "the build does not need the editors");
        assertThat(wordsIn(EDITORS.resolve("vscode/syntaxes/jce.tmLanguage.json"), "\\(\\?:(\\w+(?:\\|\\w+)+)\\)"))
                .containsExactlyInAnyOrderElementsOf(keywords());
    }

    @Test
    void theWorkbenchHasTheGrammarsKeywords() throws IOException {
        assertThat(wordsIn(ACE_MODE, "words\\(`\\s*([^`]*)`\\)")).containsExactlyInAnyOrderElementsOf(keywords());
    }

    private static List<String> wordsIn(Path file, String listOfWords) throws IOException {
        return Pattern.compile(listOfWords)
                .matcher(Files.readString(file))
                .results()
                .flatMap(list -> Pattern.compile("\\W+").splitAsStream(list.group(1)))
                .toList();
    }

    private static Set<String> keywords() throws IOException {
        // The lexer's vocabulary lacks the words of a token that has several, such as LEADING and TRAILING.
        Set<String> keywords = new TreeSet<>(Keywords.TYPE_WORDS);
        keywords.addAll(List.of("likec", "like2", "like4"));
        Pattern.compile("'([a-z_]\\w+)'")
                .matcher(Files.readString(ANTLR))
                .results()
                .map(literal -> literal.group(1))
                .filter(word -> Splitter.lexer(word).nextToken().getType() != JceLexer.ID)
                .forEach(keywords::add);
        return keywords;
    }
}
