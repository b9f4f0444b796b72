package jce.rules;

import static jce.rules.Questions.ORACLE_19;
import static jce.rules.Questions.ndv;
import static jce.rules.Questions.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.facts.JoinNdv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInRulesTest {
    private static final String NAME = "filtered-ndv";
    private static final JoinNdv FILTERED = new JoinNdv(ndv("A", 40).column(), 10, () -> "t.a");
    private static final String BODY = " when $n : JoinNdv() then insert(Decision.count($n, 2)); end";

    @TempDir
    Path folder;

    private static List<String> fired(RuleSet rules) {
        return rules.consult(ORACLE_19, advisor -> advisor.ask(FILTERED)).stream()
                .map(ruling -> ruling.rule().name() + (ruling.rule().evidence() == Evidence.USER ? " (user)" : ""))
                .toList();
    }

    private static List<String> names(RuleSet rules) {
        return rules.rules().stream().map(Rule::name).toList();
    }

    @Test
    void everyRuleSaysWhatItDoesAndWhereItIs() {
        assertThat(Rules.builtIn().rules()).isNotEmpty().allSatisfy(rule -> {
            assertThat(rule.summary()).as(rule.name()).isNotBlank();
            assertThat(rule.evidence()).isNotEqualTo(Evidence.USER);
            assertThat(rule.origin()).matches("[\\w-]+\\.drl:\\d+");
        });
    }

    @Test
    void aDisabledRuleNeitherFiresNorIsListed() {
        RuleSet rules = Rules.builder().disable(NAME).build();
        assertThat(fired(Rules.builtIn())).contains(NAME);
        assertThat(fired(rules)).doesNotContain(NAME);
        assertThat(names(rules)).doesNotContain(NAME);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "package jce.rules;", "package com.acme;"})
    void aRuleOfTheSameNameReplacesIt(String header) {
        Path file = write(folder.resolve("my.drl"), header + " rule \"" + NAME + "\"" + BODY);
        RuleSet rules = Rules.builder().add(file).build();
        assertThat(fired(rules)).containsOnlyOnce(NAME + " (user)").doesNotContain(NAME);
        assertThat(names(rules)).isEqualTo(names(Rules.builtIn()));
    }

    @Test
    void anOverrideReplacesItUnlessDisabledItself() {
        Path file = write(folder.resolve("my.drl"), "rule \"mine\" @overrides(\"" + NAME + "\")" + BODY);
        assertThat(fired(Rules.builder().add(file).build()))
                .contains("mine (user)")
                .doesNotContain(NAME);
        assertThat(fired(Rules.builder().add(file).disable("mine").build()))
                .containsExactlyInAnyOrderElementsOf(fired(Rules.builtIn()));
    }

    @Test
    void everyRulesDrlCanBeGivenBack() {
        List<Rule> builtIn = Rules.builtIn().rules();
        builtIn.forEach(rule -> write(folder.resolve(rule.name() + ".drl"), rule.drl()));
        RuleSet copies = Rules.builder().add(folder).build();
        assertThat(copies.rules()).allMatch(rule -> rule.evidence() == Evidence.USER);
        assertThat(copies.rules().stream().map(Rule::drl))
                .containsExactlyElementsOf(builtIn.stream().map(Rule::drl).toList());
        assertThat(fired(copies))
                .containsExactlyInAnyOrderElementsOf(fired(Rules.builtIn()).stream()
                        .map(name -> name + " (user)")
                        .toList());
    }
}
