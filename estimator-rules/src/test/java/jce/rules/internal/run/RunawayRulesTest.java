package jce.rules.internal.run;

import static jce.rules.Questions.answers;
import static jce.rules.Questions.ndv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.facts.Ndv;
import jce.rules.Questions;
import jce.rules.internal.compile.Bundle;
import jce.rules.internal.compile.DrlFile;
import jce.rules.internal.compile.RuleCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunawayRulesTest {
    /** Each rule goes wrong on the column of its own name. The spinning ones heed an interrupt, to free the core. */
    private static final List<DrlFile> FILES = List.of(new DrlFile("bad.drl", """
            rule "sound" when $n : Ndv() then insert(Decision.count($n, 1)); end
            rule "then" when $n : Ndv(column.is("then")) then insert(Decision.count($n, -1)); end
            rule "when" when Ndv(column.is("when"), column.name.substring(9) == "x") then end
            rule "joined" when $o : Optimizer() Ndv(column.is("joined"), $o.isFrom(column.name)) then end
            rule "eval" when $n : Ndv(column.is("eval")) eval(Integer.parseInt($n.text()) > 0) then end
            rule "deep" when Ndv(column.is("deep")) then deep(1); end
            rule "refire" when $n : Ndv(column.is("refire")) then update($n); end
            rule "breed" when Ndv(column.is("breed")) Object() then insert(new Object()); end
            rule "flood" when Ndv(column.is("flood")) then while (true) { insert(new Object()); } end
            rule "stray" when $n : Ndv(column.is("stray")) then insert(Decision.apply(new RowsHint($n.wording()))); end
            rule "spin-then" when Ndv(column.is("spin-then")) then while (!Thread.interrupted()) { } end
            rule "spin-when" when Ndv(column.is("spin-when"), spin(column.name)) then end
            function int deep(int n) { return deep(n + 1) + 1; }
            function boolean spin(String name) { while (!Thread.interrupted()) { } return false; }
            """));

    private static final Bundle BUNDLE = RuleCache.of(System.getenv()).compiled(FILES);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            then   | 2  | failed on t.then: a count must be finite and not negative, but it is -1.0
            when   | 3  | failed on t.when:
            joined | 4  | failed on t.joined: 'joined' is not an Oracle release
            eval   | 5  | failed on t.eval: For input string: "t.eval"
            deep   | 6  | failed on t.deep: StackOverflowError
            refire | 7  | looped on t.refire
            breed  | 8  | looped on t.breed
            flood  | 9  | looped on t.flood
            stray  | 10 | decided on a fact of its own on t.stray
            """)
    void namesTheRuleAndCarriesOn(String name, int line, String words) {
        RuleSet rules = DroolsRuleSet.extended(FILES, BUNDLE, Set.of());
        assertThatThrownBy(() -> answers(rules, ndv(name, 1)))
                .isInstanceOf(RuleException.class)
                .hasMessageStartingWith("rule \"" + name + "\" (bad.drl:" + line + ") " + words);
        assertThat(answers(rules, ndv("other", 1))).containsExactly("sound=1.0");
    }

    @ParameterizedTest
    @CsvSource({"spin-then, 11", "spin-when, 12"})
    void givesUpOnARuleThatSpins(String name, int line) {
        assertThat(answers(DroolsRuleSet.extended(FILES, BUNDLE, Set.of()), ndv("warm", 1)))
                .hasSize(1);
        RuleSet rules = DroolsRuleSet.extended(FILES, BUNDLE, Set.of(), Duration.ofSeconds(1));
        for (Ndv fact : List.of(ndv(name, 1), ndv("other", 1))) {
            assertThatThrownBy(() -> answers(rules, fact))
                    .isInstanceOf(RuleException.class)
                    .hasMessageStartingWith("rule \"" + name + "\" (bad.drl:" + line + ") did not finish");
        }
    }

    @Test
    void aDisabledRulesConditionDoesNotRun() {
        RuleSet rules = DroolsRuleSet.extended(FILES, BUNDLE, Set.of("when"));
        assertThat(answers(rules, ndv("when", 1))).containsExactly("sound=1.0");
    }

    @Test
    void theCallersOwnFailureIsNotBlamedOnARule() {
        var failure = new IllegalStateException("not a rule's fault");
        assertThatThrownBy(
                        () -> DroolsRuleSet.extended(FILES, BUNDLE, Set.of()).consult(Questions.ORACLE_19, advisor -> {
                            throw failure;
                        }))
                .isSameAs(failure);
    }
}
