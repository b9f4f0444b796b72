package jce.cli.view;

import jce.analysis.ruleuse.RuleCoverage;
import org.jspecify.annotations.Nullable;

/**
 * The {@code expect} statements of all the scripts that were checked.
 *
 * @param unchecked those of the estimates that were left out
 * @param success whether all passed, and no script has an error
 * @param coverage null without {@code --coverage}
 */
public record CheckTotals(
        int passed,
        int failed,
        int unchecked,
        boolean success,
        @Nullable RuleCoverage coverage) {}
