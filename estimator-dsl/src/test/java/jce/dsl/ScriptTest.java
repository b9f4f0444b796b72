package jce.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.facts.Optimizer;
import org.junit.jupiter.api.Test;

class ScriptTest {
    private static final RuleSet NO_RULES = new RuleSet() {
        @Override
        public List<Rule> rules() {
            return List.of();
        }

        @Override
        public boolean reads(String parameter) {
            return false;
        }

        @Override
        public <T> T consult(Optimizer optimizer, Function<Advisor, T> work) {
            return work.apply(fact -> List.of());
        }
    };

    @Test
    void eachEstimateGivesAResult() {
        List<Result> results = Script.parse("""
                table t rows 20;
                estimate pairs as select 1 from t a, t b;
                expect 400;
                estimate select 1 from t;
                expect 21;
                """).run(NO_RULES);
        assertThat(results).extracting(Result::name).containsExactly(Optional.of("pairs"), Optional.empty());
        assertThat(results).extracting(Result::line).containsExactly(2, 4);
        assertThat(results).extracting(Result::holds).containsExactly(true, false);
        assertThat(results.get(1).estimate().rows()).isEqualTo(20);
    }

    @Test
    void errorsAreThrownWithTheirPlaces() {
        assertThatThrownBy(() -> Script.parse("include 'x.jce';"))
                .isInstanceOf(ScriptException.class)
                .hasMessageContainingAll("not allowed", "<script>:1:9");
        assertThatThrownBy(() -> Script.read(Path.of("absent.jce")))
                .isInstanceOf(ScriptException.class)
                .hasMessageContaining("no such file");
        assertThatThrownBy(() ->
                        Script.parse("estimate select 1 from dual; expect x 1;").run(NO_RULES))
                .isInstanceOf(ScriptException.class)
                .hasMessageContaining("no step for x");
    }
}
