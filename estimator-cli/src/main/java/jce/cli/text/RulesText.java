package jce.cli.text;

import java.util.List;
import java.util.function.Function;
import jce.analysis.ruleuse.RuleCoverage;
import jce.analysis.ruleuse.RuleCoverage.Use;
import jce.analysis.ruleuse.RuleSetDifference;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.Evidence;
import jce.core.Rule;

/** Prints rules, each with its evidence and what it does. */
public final class RulesText {
    private static final int EVIDENCE_WIDTH = "reproduced  ".length();

    private RulesText() {}

    /** Prints one line for each rule, never wrapped, so that grep finds all of it. */
    public static void print(Output out, List<Rule> rules, boolean withReleases) {
        print(out, rules, 0, rule -> withReleases ? releases(rule) : "");
    }

    /** Prints the rules that only one of two releases has, and those that tell them apart. */
    public static void print(Output out, RuleSetDifference difference) {
        section(out, "Only on Oracle " + difference.first(), difference.onlyFirst(), RulesText::releases);
        section(out, "Only on Oracle " + difference.second(), difference.onlySecond(), RulesText::releases);
        section(
                out,
                "On both, but testing the release",
                difference.testingRelease(),
                rule -> " (changes at "
                        + Words.list(difference.changesAt(rule).stream()
                                .map(Object::toString)
                                .toList()) + ")");
        out.print("The same on Oracle " + difference.first() + " and " + difference.second() + ": "
                + Words.counted(Integer.toString(difference.same()), "rule"));
    }

    /** Prints the rules that no estimate exercises, and counts the others. */
    static void print(Output out, RuleCoverage coverage) {
        section(out, "Never matched", coverage.rules(Use.NEVER_MATCHED), rule -> "");
        section(out, "Matched, but never decided", coverage.rules(Use.NEVER_DECIDED), rule -> "");
        section(out, "Not in force for any estimate", coverage.rules(Use.NOT_IN_FORCE), RulesText::releases);
        section(out, "Not measured, as they insert no decision", coverage.rules(Use.NOT_MEASURED), rule -> "");
        out.print(coverage.rules(Use.DECIDED).size() + " of " + coverage.total() + " rules exercised");
    }

    private static void section(Output out, String title, List<Rule> rules, Function<Rule, String> note) {
        if (!rules.isEmpty()) {
            out.print(Line.of(Style.STRONG, title + " (" + rules.size() + ")"));
            print(out, rules, 2, note);
            out.blank();
        }
    }

    private static void print(Output out, List<Rule> rules, int indent, Function<Rule, String> note) {
        int names =
                rules.stream().mapToInt(rule -> Words.width(rule.name())).max().orElse(0) + indent + 2;
        for (Rule rule : rules) {
            out.print(Line.indented(indent)
                    .add(Style.RULE, rule.name())
                    .padTo(names)
                    .add(style(rule.evidence()), rule.evidence().label())
                    .padTo(names + EVIDENCE_WIDTH)
                    .add(rule.summary())
                    .add(Style.FAINT, note.apply(rule)));
        }
    }

    static Style style(Evidence evidence) {
        return switch (evidence) {
            case REPRODUCED -> Style.GOOD;
            case PUBLISHED -> Style.FAINT;
            case ASSUMED -> Style.CAUTION;
            case USER -> Style.STRONG;
        };
    }

    private static String releases(Rule rule) {
        String since = rule.metadata().get("since");
        String before = rule.metadata().get("before");
        if (since == null) {
            return before == null ? "" : " (before " + before + ")";
        }
        return " (from " + since + (before == null ? "" : ", before " + before) + ")";
    }
}
