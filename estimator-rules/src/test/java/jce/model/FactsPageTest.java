package jce.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jce.facts.Fact;
import jce.facts.Formula;
import org.junit.jupiter.api.Test;

/** The facts are promised to rule authors, so none may go undocumented. */
class FactsPageTest {
    @Test
    void everyFactPropertyAndFormulaIsOnThePage() throws Exception {
        List<String> page = Files.readString(Cases.ROOT.resolve("docs/facts.md"))
                .replaceAll("\\R  ", " ")
                .lines()
                .toList();
        List<Class<?>> facts = new ArrayList<>();
        try (Stream<Path> files = Files.list(Cases.ROOT.resolve("estimator-core/src/main/java/jce/facts"))) {
            for (Path file :
                    files.filter(file -> !file.endsWith("package-info.java")).toList()) {
                facts.add(Class.forName(
                        "jce.facts." + file.getFileName().toString().replace(".java", "")));
            }
        }
        facts.removeIf(type -> !type.isRecord() || !Fact.class.isAssignableFrom(type));

        assertThat(facts).isNotEmpty();
        for (Class<?> fact : facts) {
            String row = page.stream()
                    .filter(line -> line.startsWith("- `" + fact.getSimpleName() + "`"))
                    .findFirst()
                    .orElse("");
            assertThat(row).as(fact.getSimpleName()).isNotEmpty();
            for (RecordComponent property : fact.getRecordComponents()) {
                assertThat(row + "`wording`").contains("`" + property.getName().replace("OnDemand", "") + "`");
            }
        }
        Set<Formula> implicit =
                EnumSet.of(Formula.FIXED, Formula.SCALE, Formula.APPLY, Formula.SKIP, Formula.PASS, Formula.AT_LEAST);
        for (Formula formula : EnumSet.complementOf(EnumSet.copyOf(implicit))) {
            assertThat(page).as(formula.name()).anyMatch(line -> line.contains("`" + formula + "`"));
        }
    }
}
