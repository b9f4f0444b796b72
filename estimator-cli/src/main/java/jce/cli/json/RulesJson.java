package jce.cli.json;

import java.util.List;
import jce.analysis.ruleuse.RuleCoverage;
import jce.analysis.ruleuse.RuleCoverage.Use;
import jce.analysis.ruleuse.RuleSetDifference;
import jce.cli.terminal.Output;
import jce.core.Release;
import jce.core.Rule;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code rules}. */
public final class RulesJson {
    private RulesJson() {}

    /** Writes the rules that are in force for a release, or with a null release, rules that were not picked by one. */
    public static void write(Output out, List<Rule> rules, @Nullable Release release, boolean withDrl) {
        try (Json json = new Json(out)) {
            if (release != null) {
                json.field("oracle", release.toString());
            }
            json.objects("rules", rules, rule -> {
                fields(json, rule);
                if (withDrl) {
                    json.field("drl", rule.drl());
                }
            });
        }
    }

    /** Writes how the rule sets of two releases differ. */
    public static void write(Output out, RuleSetDifference difference) {
        try (Json json = new Json(out)) {
            json.field("first", difference.first().toString());
            json.field("second", difference.second().toString());
            list(json, "onlyFirst", difference.onlyFirst());
            list(json, "onlySecond", difference.onlySecond());
            json.objects("testingRelease", difference.testingRelease(), rule -> {
                fields(json, rule);
                json.strings(
                        "changesAt",
                        difference.changesAt(rule).stream()
                                .map(Release::toString)
                                .toList());
            });
            json.whole("same", difference.same());
        }
    }

    static void coverage(Json json, RuleCoverage coverage) {
        json.whole("rules", coverage.total());
        list(json, "exercised", coverage.rules(Use.DECIDED));
        list(json, "neverMatched", coverage.rules(Use.NEVER_MATCHED));
        list(json, "neverDecided", coverage.rules(Use.NEVER_DECIDED));
        list(json, "notInForce", coverage.rules(Use.NOT_IN_FORCE));
        list(json, "notMeasured", coverage.rules(Use.NOT_MEASURED));
    }

    private static void list(Json json, String name, List<Rule> rules) {
        json.objects(name, rules, rule -> fields(json, rule));
    }

    private static void fields(Json json, Rule rule) {
        json.field("name", rule.name());
        json.field("evidence", rule.evidence().label());
        json.field("summary", rule.summary());
        json.field("since", rule.metadata().get("since"));
        json.field("before", rule.metadata().get("before"));
    }
}
