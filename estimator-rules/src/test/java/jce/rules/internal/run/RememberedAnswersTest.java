package jce.rules.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jce.core.Release;
import jce.core.RuleSet.Advisor;
import jce.facts.Column;
import jce.facts.Equality;
import jce.facts.Optimizer;
import org.junit.jupiter.api.Test;

class RememberedAnswersTest {
    private static final int ESTIMATES = 300;
    private static final Column KIND =
            new Column("T", "T", "KIND", "number", 100, true, 10, 0, false, false, "none", false);

    @Test
    void equalitiesThatDifferOnlyInTheirLiteralShareAnAnswer() {
        assertThat(asked(equality -> equality.column().name())).hasSizeLessThan(ESTIMATES / 2);
    }

    @Test
    void aRuleThatReadsTheLiteralSeesEveryOne() {
        assertThat(asked(Equality::value)).hasSize(ESTIMATES).doesNotHaveDuplicates();
    }

    /** What the rules read of the equalities that reach them, when each estimate has another literal. */
    private static List<String> asked(Function<Equality, String> reading) {
        List<String> read = new ArrayList<>();
        Advisor rules = fact -> {
            read.add(reading.apply((Equality) fact));
            return List.of();
        };
        RememberedAnswers remembered = new RememberedAnswers();
        Engine engine = Engines.await(Engines.builtIn());
        for (int literal = 0; literal < ESTIMATES; literal++) {
            remembered
                    .before(rules, engine, Optimizer.of(Release.DEFAULT))
                    .ask(new Equality(KIND, true, Integer.toString(literal), false, () -> "kind = ?"));
        }
        return read;
    }
}
