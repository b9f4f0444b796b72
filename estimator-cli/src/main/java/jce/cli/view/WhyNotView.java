package jce.cli.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.analysis.ruleuse.RuleFinding;
import jce.analysis.ruleuse.WhyNot;
import jce.core.internal.text.Numbers;

/** What became of one rule in one estimate. */
public record WhyNotView(WhyNot whyNot, List<StepView> steps) {
    private static final int MOST_OF_A_KIND = 5;

    /**
     * The findings about one step.
     *
     * @param name empty for the estimate as a whole
     */
    public record Group(String name, List<Item> items) {}

    /** One finding in words, or the count of those that are left out. */
    public record Item(boolean decided, String text) {}

    /** Such as {@code Why not equi-join (joins.drl:12)?}. */
    public String title() {
        return "Why not " + whyNot.rule().name() + " (" + whyNot.rule().origin() + ")?";
    }

    /** The findings by step. A long run of one reason, as an IN list gives, is cut to its first few. */
    public List<Group> groups() {
        Map<Integer, List<RuleFinding>> byStep = new LinkedHashMap<>();
        for (RuleFinding finding : whyNot.findings()) {
            Integer step = finding.step();
            byStep.computeIfAbsent(step == null ? -1 : step, unused -> new ArrayList<>())
                    .add(finding);
        }
        List<Group> groups = new ArrayList<>();
        byStep.forEach((step, findings) -> {
            String outside = findings.get(0).subject() == null ? "" : "outside the steps";
            groups.add(new Group(step < 0 ? outside : steps.get(step).name(), items(findings)));
        });
        return groups;
    }

    private static List<Item> items(List<RuleFinding> findings) {
        List<Item> items = new ArrayList<>();
        Map<RuleFinding.Reason, Integer> counts = new LinkedHashMap<>();
        for (RuleFinding finding : findings) {
            if (counts.merge(finding.reason(), 1, Integer::sum) <= MOST_OF_A_KIND) {
                String subject = finding.subject() == null ? "" : finding.subject() + ": ";
                items.add(new Item(finding.reason() == RuleFinding.Reason.DECIDED, subject + finding.explanation()));
            }
        }
        counts.forEach((reason, count) -> {
            if (count > MOST_OF_A_KIND) {
                String more = "... and " + Numbers.grouped(count - MOST_OF_A_KIND) + " more: " + reason.label();
                items.add(new Item(reason == RuleFinding.Reason.DECIDED, more));
            }
        });
        return items;
    }
}
