package jce.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jce.core.Estimate;
import jce.core.RuleSet;
import jce.core.Step;
import jce.dsl.Script;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in DRL makes the decisions: a saved copy with another condition or constant changes the estimate. */
class EditedRulesTest {
    private static final String TABLES = """
            table t rows 1000 (a ndv 50 low 1 high 101, b ndv 10 low 1 high 10, c ndv 20, z,
              f ndv 2 low 1 high 2 histogram frequency (1: 900, 2: 100));
            table u rows 2000 (a ndv 80, b ndv 4, c ndv 10);
            table v rows 100 (a ndv 20, b ndv 5 nulls 20);
            table big rows 100000 (id ndv 100000);
            column group on t (a, b) ndv 100;
            column group on t (c, f) ndv 25;
            index t_ab on t (a, b) distinct_keys 200;
            index u_ab on u (a, b) distinct_keys 250;
            index u_ac on u (a, c) distinct_keys 500;
            """;

    @TempDir
    Path folder;

    static String drl(String rule) {
        return Rules.builtIn().rules().stream()
                .filter(each -> each.name().equals(rule))
                .findFirst()
                .orElseThrow()
                .drl();
    }

    static RuleSet load(Path folder, String drl) {
        try {
            return Rules.builder()
                    .add(Files.writeString(folder.resolve("saved.drl"), drl))
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private RuleSet edited(String rule, String from, String to) {
        assertThat(drl(rule)).contains(from);
        return load(folder, drl(rule).replace(from, to));
    }

    private static Estimate estimate(String query, RuleSet rules) {
        return Script.parse(TABLES + "estimate " + query + ";")
                .run(rules)
                .get(0)
                .estimate();
    }

    @ParameterizedTest(name = "{0}: {1} to {2}")
    @CsvSource(delimiter = ';', textBlock = """
            no-statistics; values = 100; values = 20; select * from t where z = 1; 10; 50
            missing-statistics; = 32; = 10; select z from t group by z; 31; 100
            anti-join-floor; 0.01; 0.05; select * from big where id not in (select id from big); 1000; 5000
            unique-index-join; key.unique; !key.group; select * from t, u where t.a = u.a and t.b = u.b; 6250; 8000
            column-group-join; key.group; true; select * from t, u where t.a = u.a and t.b = u.b; 6250; 8000
            key-columns; !column.hasHistogram; true; select * from t where c = 1 and f = 2; 5; 40
            key-columns; !outOfRange,; ''; select * from t where a = 151 and b = 1; 1; 10
            key-choice; ? 1 : 0; ? 0 : 1; select * from t where a = 1 and b = 1; 10; 5
            semi-join; no_unnest; leading; select * from t where a in (select /*+ no_unnest */ a from v); 1000; 400
            view-merging; no_merge"; leading"; select * from (select /*+ no_merge */ a from t where z = 1 and c = 1), v; 100; 50
            filter-pushdown; PushedFilter(); PushedFilter(hints.empty); select * from (select /*+ no_merge */ f from t) where f = 2; 100; 500
            outer-join-to-inner; (rejectsNulls); (rejectsNulls, full); select * from t left join v on t.a = v.a where v.b = 1; 320; 416
            outer-join-to-inner; (rejectsNulls); (); select * from t left join v on t.a = v.a where v.b is null; 520; 400
            """)
    void anEditChangesTheEstimate(String rule, String from, String to, String query, double before, double after) {
        assertThat(List.of(
                        estimate(query, Rules.builtIn()).rows(),
                        estimate(query, edited(rule, from, to)).rows()))
                .containsExactly(before, after);
    }

    @Test
    void noEditMergesAGroupedViewOrUnnestsUnderAnOr() {
        RuleSet rules = load(folder, """
                rule "merge-all" when $view : MergeableView() then insert(Decision.apply($view)); end
                rule "unnest-all" when $s : Subquery() then insert(Decision.price($s, Formula.SEMI_JOIN)); end
                """);
        assertThat(estimate("select * from (select a from t group by a)", rules).rows())
                .isEqualTo(50);
        assertThat(estimate("select * from t where b = 1 or a in (select a from v)", rules)
                        .rows())
                .isEqualTo(1000);

        Estimate hinted = estimate("select /*+ cardinality(w 7) */ * from (select a from t) w", rules);
        assertThat(hinted.rows()).isEqualTo(1000);
        assertThat(hinted.warnings()).anyMatch(warning -> warning.contains("is merged, so the hints on rows"));
    }

    @Test
    void aCountForAMissingRangeIsAnError() {
        RuleSet rules =
                load(folder, "rule \"all\" when $gap : MissingStatistic() then insert(Decision.count($gap, 5)); end");
        assertThatThrownBy(() -> estimate("select * from t where z > 1", rules))
                .hasMessageContainingAll("\"all\"", "saved.drl", "gives a count for t.z");
    }

    @Test
    void copiesSavedEarlierGiveTheSameEstimates() {
        RuleSet saved = Rules.builder()
                .add(Path.of("src/test/resources/saved-earlier.drl"))
                .build();
        RuleScriptsTest.rules()
                .map(rule -> RuleScriptsTest.FOLDER.resolve(rule + ".jce"))
                .forEach(file -> assertThat(steps(Script.read(file), saved))
                        .as("%s", file)
                        .isEqualTo(steps(Script.read(file), Rules.builtIn())));
    }

    private static List<Double> steps(Script script, RuleSet rules) {
        return script.run(rules).stream()
                .flatMap(result -> result.estimate().steps().stream())
                .map(Step::computed)
                .toList();
    }
}
