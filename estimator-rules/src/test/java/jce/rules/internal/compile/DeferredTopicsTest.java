package jce.rules.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeferredTopicsTest {
    @Test
    void eachFactIsAnsweredByOneOfTheTwoRuleBases() {
        assertThat(DeferredTopics.facts(false))
                .contains("Equality")
                .doesNotContainAnyElementsOf(DeferredTopics.facts(true));
        assertThat(DeferredTopics.facts(true)).contains("Grouping");
    }
}
