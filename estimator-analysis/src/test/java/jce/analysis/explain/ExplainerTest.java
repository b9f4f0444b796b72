package jce.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.plan.LineKind;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.importer.Importer;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Explains the plans in {@code src/test/resources/explain}, whose Rows are those that the model gives, and variations of them. */
class ExplainerTest {
    private static final Path FOLDER = Path.of("src/test/resources/explain");
    private static final RuleSet RULES = Rules.builtIn();

    /** A plan with the counts of a run, in which the error enters at line 2 and grows little after. */
    private static final String RUN = """
            ------------------------------------------------------------------------
            | Id  | Operation                    | Name         | Starts | E-Rows | A-Rows |
            ------------------------------------------------------------------------
            |   0 | SELECT STATEMENT             |              |      1 |        |  12000 |
            |   1 |  NESTED LOOPS                |              |      1 |     10 |  12000 |
            |*  2 |   TABLE ACCESS FULL          | MEMBERS      |      1 |      1 |    300 |
            |   3 |   TABLE ACCESS BY INDEX ROWID| LOANS        |    300 |     40 |  12000 |
            |*  4 |    INDEX RANGE SCAN          | LOANS_MEMBER |    300 |     40 |  12000 |
            ------------------------------------------------------------------------

            Predicate Information (identified by operation id):
            ---------------------------------------------------

               2 - filter("M"."BRANCH"=3 AND "M"."NAME"='Ada')
               4 - access("L"."MEMBER"="M"."ID")
            """;

    static Stream<String> plans() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".txt"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    private static String text(String plan) throws IOException {
        return Files.readString(FOLDER.resolve(plan));
    }

    private static ExplainedPlan explain(String plan, boolean withStatistics, RuleSet rules) {
        Importer importer = new Importer();
        importer.read("plan.txt", new ByteArrayInputStream(plan.getBytes(StandardCharsets.UTF_8)));
        if (withStatistics) {
            importer.read(FOLDER.resolve("library.jce"));
        }
        return Explainer.explain(
                importer.plans(Release.parse("11.2.0.4"), rules).get(0), rules);
    }

    private static List<String> verdicts(ExplainedPlan plan) {
        return plan.lines().stream()
                .map(line -> line.verdict() == null ? "" : line.verdict().label())
                .toList();
    }

    private static List<Double> rows(ExplainedPlan plan) {
        return plan.lines().stream()
                .map(line -> line.step() == null ? null : line.step().rows())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("plans")
    void everyLineMatches(String plan) throws IOException {
        ExplainedPlan explained = explain(text(plan), true, RULES);
        assertThat(verdicts(explained))
                .as("%s", rows(explained))
                .contains("match")
                .isSubsetOf("match", "");
    }

    @ParameterizedTest
    @MethodSource("plans")
    void noRowsOfThePlanGoIntoTheEstimate(String plan) throws IOException {
        String overwritten = text(plan).replaceAll("(?m)^(\\|[^|]*\\d \\|[^|]*\\|[^|]*\\|) [ \\d]{5}\\d", "$1    777");
        assertThat(overwritten).contains("777");
        assertThat(rows(explain(overwritten, true, RULES))).isEqualTo(rows(explain(text(plan), true, RULES)));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void withoutStatisticsOnlyALineOfOneRowCanMatch(String plan) throws IOException {
        ExplainedPlan explained = explain(text(plan), false, RULES);
        assertThat(explained.lines())
                .filteredOn(line -> line.verdict() != null && line.verdict() != ExplainedLine.Verdict.OUT_OF_REACH)
                .allMatch(line -> line.line().rows().is(1) || line.line().id() == 0 && plan.contains("limit"));
        assertThat(explained.missing()).isNotEmpty();
    }

    @Test
    void everyRuleForPlanLinesFiresOnSomePlan() throws IOException {
        Set<String> fired = new HashSet<>();
        for (String plan : plans().toList()) {
            explain(text(plan), true, RULES).lines().stream()
                    .filter(line -> line.step() != null)
                    .flatMap(line -> line.step().adjustments().stream())
                    .forEach(each -> fired.add(each.rule()));
        }
        List<String> declared = RULES.rules().stream()
                .filter(rule -> rule.origin().contains("plan-lines.drl"))
                .map(Rule::name)
                .toList();
        assertThat(fired).containsAll(declared);
        assertThat(declared)
                .containsExactlyInAnyOrderElementsOf(Stream.of(LineKind.values())
                        .filter(kind -> kind != LineKind.UNMODELLED)
                        .map(LineKind::label)
                        .toList());
    }

    @Test
    void aLineWhoseRuleIsOffHasTheRowsOfItsInput() throws IOException {
        assertThat(rows(explain(
                                text("not-exists-filter.txt"),
                                true,
                                Rules.builder().disable("exists-first-rows").build()))
                        .get(3))
                .isEqualTo(500);
    }

    @Test
    void anEditedRuleChangesTheRowsThatAnExistsReads(@TempDir Path folder) throws IOException {
        String saved = RULES.rules().stream()
                .filter(rule -> rule.name().equals("exists-first-rows"))
                .findFirst()
                .orElseThrow()
                .drl();
        Path edited = Files.writeString(folder.resolve("edited.drl"), saved.replace("most = 2", "most = 7"));
        String plan = text("not-exists-filter.txt");

        assertThat(rows(explain(plan, true, RULES)).get(3)).isEqualTo(2);
        assertThat(rows(explain(plan, true, Rules.builder().add(edited).build()))
                        .get(3))
                .isEqualTo(7);
    }

    @Test
    void aLineInheritsTheDifferenceOfItsInput() throws IOException {
        String plan = text("semi-loop.txt")
                .replace("  2000 |", "  1000 |")
                .replace("  4000 |", "  1000 |")
                .replace(" 40000 |", " 80000 |");
        assertThat(verdicts(explain(plan, true, RULES)))
                .containsExactly("inherited", "inherited", "differs", "inherited");
    }

    @Test
    void aLineAboveOneOutOfReachGoesOnFromOraclesRows() throws IOException {
        ExplainedPlan explained = explain(text("doubled-loop.txt").replace("\"BRANCH\"", "\"FLOOR\""), true, RULES);
        assertThat(verdicts(explained)).containsExactly("match", "match", "match", "out-of-reach", "match", "match");
        assertThat(explained.lines().get(3).reason()).contains("the NDV of members.FLOOR");
        assertThat(explained.missing())
                .containsExactly(Map.entry(new TableId(null, Name.of("members")), Set.of(Name.of("floor"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "BRANCH"=3) | "BRANCH"=3            | it is cut off
            "BRANCH"=3  | "BRANCH" 3 3          | cannot read the predicate
            "M"."BRANCH"=3 | INTERNAL_FUNCTION("BRANCH") | a function of its own
            """)
    void aPredicateThatCannotBeReadPutsItsLineOutOfReach(String written, String damaged, String reason)
            throws IOException {
        ExplainedLine line = explain(text("doubled-loop.txt").replace(written, damaged), true, RULES)
                .lines()
                .get(3);
        assertThat(line.verdict()).isEqualTo(ExplainedLine.Verdict.OUT_OF_REACH);
        assertThat(line.reason()).contains(reason);
    }

    @Test
    void aPlanThatLostItsPredicatesIsNotTakenToHaveNone() throws IOException {
        String plan = text("doubled-loop.txt");
        assertThat(verdicts(explain(plan.substring(0, plan.indexOf("Predicate")).replace('*', ' '), true, RULES)))
                .containsOnly("out-of-reach");
    }

    @Test
    void predicatesWithoutQuotesAreReadToo() throws IOException {
        assertThat(verdicts(explain(text("doubled-loop.txt").replace("\"", ""), true, RULES)))
                .containsOnly("match");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theErrorEntersWhereOracleLeavesTheActualRows(boolean withStatistics) {
        ExplainedPlan explained = explain(RUN, withStatistics, RULES);
        assertThat(explained.errorEntry().line().id()).isEqualTo(2);
        assertThat(explained.errorEntry().causes().get(0)).contains("BRANCH, NAME", "column group");
        assertThat(explained.lines().get(3).actual().perStart()).isEqualTo(40);
    }

    @Test
    void aMissOfJceIsNoErrorOfOracle() {
        ExplainedPlan explained = explain(
                RUN.replace("|      1 |    300 |", "|    300 |    300 |").replace("|     10 |", "|  12000 |"),
                true,
                RULES);
        assertThat(explained.lines().get(2).verdict()).isEqualTo(ExplainedLine.Verdict.DIFFERS);
        assertThat(explained.errorEntry()).isNull();
    }

    @Test
    void aNoteIsNamedOnTheLinesThatItMayTouch() {
        ExplainedPlan explained =
                explain(RUN + "\nNote\n-----\n   - dynamic statistics used: dynamic sampling (level=2)\n", true, RULES);
        assertThat(explained.lines())
                .filteredOn(line -> line.notes().stream().anyMatch(note -> note.contains("sampled")))
                .extracting(line -> line.line().id())
                .containsExactly(2, 3, 4);
    }
}
