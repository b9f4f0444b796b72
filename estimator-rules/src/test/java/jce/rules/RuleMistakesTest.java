package jce.rules;

import static jce.rules.Questions.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import jce.core.RuleException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleMistakesTest {
    private static final String GOOD = """
            // Corrects an NDV.
            rule "mine"
                @precedence(1)
            when
                $n : Ndv(column.ndv > 1)
            then
                double count = 5;
                insert(Decision.count($n, count));
            end
            """;

    @TempDir
    Path folder;

    private String mistake(Path path) {
        return catchThrowableOfType(
                        RuleException.class, () -> Rules.builder().add(path).build())
                .getMessage()
                .replace(folder + folder.getFileSystem().getSeparator(), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            > 1)           | > 1                       | 6 | mismatched input 'then'
            end            | ``                        | 8 | end
            column.ndv     | colum.ndv                 | 5 | Ndv has no field or method colum
            column.ndv     | column.nvd                | 5 | Column has no field or method nvd
            Ndv(           | Nvd(                      | 5 | there is no fact Nvd
            Decision.count | Decision.cuont            | 8 | cuont(Ndv, double) is undefined
            Decision.count | Decision.price            | 8 | not applicable for the arguments (Ndv, double)
            $n, count      | $m, count                 | 8 | $m cannot be resolved
            = 5;           | = 5                       | 7 | insert ";"
            count));       | count))                   | 8 | insert ";"
            = 5;           | = "five";                 | 7 | cannot convert from String to double
            @precedence(1) | @precedence(high)         | 3 | @precedence takes a whole number, not 'high'
            @precedence(1) | @since("8i")              | 3 | @since: there is no model of Oracle 8i
            @precedence(1) | @evidence(sure)           | 3 | not 'sure'
            @precedence(1) | @needs("a b")             | 3 | @needs takes parameters
            @precedence(1) | @needs("a") @needs("b")   | 3 | @needs is given twice
            @precedence(1) | @overrides("nothing")     | 2 | cannot override "nothing": there is no such rule
            // Corrects    | import no.Such; //        | 1 | no.Such
            """)
    void givesTheFileAndLine(String right, String wrong, int line, String words) {
        assertThat(mistake(write(folder.resolve("my.drl"), GOOD.replace(right, wrong))))
                .startsWith("my.drl:" + line + ": ")
                .contains(words)
                .doesNotContain("\n", "org.drools", "Rule_");
    }

    @Test
    void reportsEveryFile() {
        write(folder.resolve("a.drl"), GOOD.replace("Ndv(", "Nvd("));
        write(folder.resolve("b.drl"), GOOD.replace("mine", "sound"));
        write(folder.resolve("c.drl"), "\n" + GOOD.replace("mine", "other").replace("$n, ", "$m, "));
        assertThat(mistake(folder).lines().map(line -> line.substring(0, 7)))
                .containsExactlyInAnyOrder("a.drl:5", "c.drl:9");
    }

    @Test
    void refusesTwoRulesOfOneName() {
        write(folder.resolve("a.drl"), GOOD);
        write(folder.resolve("b.drl"), "package elsewhere;\n" + GOOD);
        assertThat(mistake(folder)).isEqualTo("b.drl:3: there is already a rule \"mine\", at a.drl:2");
    }

    @Test
    void refusesWhatHoldsNoRules() {
        assertThat(mistake(folder.resolve("gone.drl")))
                .isEqualTo("cannot read rules from gone.drl: no such file or folder");
        assertThat(mistake(folder)).endsWith("this folder holds no .drl file");
        assertThat(mistake(write(folder.resolve("empty.drl"), "// To do.\n"))).isEqualTo("empty.drl: no rule found");
        assertThat(mistake(write(folder.resolve("a.jar"), "PK\0\0"))).isEqualTo("a.jar: this is not a text file");
        assertThat(mistake(write(folder.resolve("a.jce"), "table t rows 5;"))).startsWith("a.jce:1: ");
    }
}
