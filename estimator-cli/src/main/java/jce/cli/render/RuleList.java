package jce.cli.render;

import java.util.List;
import jce.cli.terminal.Line;
import jce.cli.terminal.Output;
import jce.cli.terminal.Style;
import jce.cli.terminal.Words;
import jce.core.Evidence;
import jce.core.Release;
import jce.core.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Rules, each with its evidence and what it does.
 *
 * @param release the release that they are in force for, or null if they were not picked by release
 */
public record RuleList(List<Rule> rules, @Nullable Release release) {
    private static final int EVIDENCE_WIDTH = "reproduced  ".length();

    /** Prints one line for each rule, never wrapped, so that grep finds all of it. */
    public void print(Output out) {
        int names =
                rules.stream().mapToInt(rule -> Words.width(rule.name())).max().orElse(0) + 2;
        for (Rule rule : rules) {
            out.print(Line.of(Style.RULE, rule.name())
                    .padTo(names)
                    .add(style(rule.evidence()), rule.evidence().label())
                    .padTo(names + EVIDENCE_WIDTH)
                    .add(rule.summary())
                    .add(Style.FAINT, release == null ? releases(rule) : ""));
        }
    }

    /** Writes the list as JSON, with or without each rule's DRL. */
    public void writeJson(Output out, boolean withDrl) {
        try (Json json = new Json(out)) {
            if (release != null) {
                json.field("oracle", release.toString());
            }
            json.objects("rules", rules, rule -> {
                json.field("name", rule.name());
                json.field("evidence", rule.evidence().label());
                json.field("summary", rule.summary());
                json.field("since", rule.metadata().get("since"));
                json.field("before", rule.metadata().get("before"));
                if (withDrl) {
                    json.field("drl", rule.drl());
                }
            });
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
