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

class TextMateGrammarTest {
    private static final Path EDITORS = Path.of("../editors");
    private static final Path ANTLR = Path.of("src/main/antlr4/jce/dsl/internal/parser/Jce.g4");

    @Test
    void coloursEachKeywordAndDataTypeOnceAndNoOtherWord() throws IOException {
        assumeTrue(Files.isDirectory(EDITORS), "the build does not need the editors");
        List<String> coloured = Pattern.compile("\\(\\?:(\\w+(?:\\|\\w+)+)\\)")
                .matcher(Files.readString(EDITORS.resolve("vscode/syntaxes/jce.tmLanguage.json")))
                .results()
                .flatMap(choices -> Pattern.compile("\\|").splitAsStream(choices.group(1)))
                .toList();

        // The lexer's vocabulary lacks the words of a token that has several, such as LEADING and TRAILING.
        Set<String> keywords = new TreeSet<>(Keywords.TYPE_WORDS);
        keywords.addAll(List.of("likec", "like2", "like4"));
        Pattern.compile("'([a-z_]\\w+)'")
                .matcher(Files.readString(ANTLR))
                .results()
                .map(literal -> literal.group(1))
                .filter(word -> Splitter.lexer(word).nextToken().getType() != JceLexer.ID)
                .forEach(keywords::add);

        assertThat(coloured).containsExactlyInAnyOrderElementsOf(keywords);
    }
}
