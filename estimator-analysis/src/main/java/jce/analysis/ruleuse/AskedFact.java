package jce.analysis.ruleuse;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jce.analysis.ruleuse.RuleFinding.Reason;
import jce.core.Evidence;
import jce.core.Rule;
import jce.core.RuleSet.Ruling;
import jce.core.internal.consult.Decisions;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.explain.WorkedAdjustment.Effect;
import jce.core.internal.text.Numbers;
import jce.facts.Column;
import jce.facts.Fact;
import jce.facts.Formula;
import org.jspecify.annotations.Nullable;

/**
 * One fact that an estimate put to the rules, and what came of their answers.
 *
 * @param steps the indexes of the steps that it went into; none if it served a calculation that no step shows
 * @param shown what those steps show about it
 */
record AskedFact(Fact fact, List<Ruling> rulings, List<Integer> steps, List<WorkedAdjustment> shown) {
    /** Whether it is of one of these types, given by their simple names. */
    boolean isAny(List<String> types) {
        return isAny(fact.getClass(), types);
    }

    private static boolean isAny(Class<?> type, List<String> types) {
        return types.contains(type.getSimpleName())
                || List.of(type.getInterfaces()).stream().anyMatch(kind -> isAny(kind, types));
    }

    List<Ruling> rulingsOf(Rule rule) {
        return rulings.stream()
                .filter(ruling -> ruling.rule().name().equals(rule.name()))
                .toList();
    }

    /** What became of a rule that has a pattern for this fact: one finding for each of its decisions, or for none. */
    List<RuleFinding> findings(Rule rule) {
        List<Ruling> own = rulingsOf(rule);
        return own.isEmpty()
                ? List.of(finding(
                        Reason.CONDITION_FALSE,
                        null,
                        "its condition is false for " + values(isUsers(rule)) + alsoTested(rule)))
                : own.stream().map(this::outcome).toList();
    }

    /** The releases and parameters that a rule's code tests, since the cause may lie there and not in the fact. */
    private static String alsoTested(Rule rule) {
        long declared = Stream.of("since", "before")
                .filter(rule.metadata()::containsKey)
                .count();
        List<String> tested = Stream.concat(
                        rule.releases().stream().skip(declared).map(release -> "for release " + release),
                        rule.parameters().stream()
                                .skip((long) rule.needs().size() + rule.unless().size()))
                .toList();
        return tested.isEmpty() ? "" : "; the rule also tests " + String.join(", ", tested);
    }

    private RuleFinding outcome(Ruling ruling) {
        Formula formula = ruling.decision().formula();
        if (formula == Formula.PASS) {
            return finding(
                    Reason.DOES_NOT_APPLY,
                    null,
                    "it says that it does not apply: " + ruling.decision().explanation());
        }
        Optional<WorkedAdjustment> own = shown(ruling.rule(), Effect.APPLIED);
        if (own.isPresent()) {
            return finding(Reason.DECIDED, null, formula.adjusts() ? "it adjusted the result" : "it decided");
        } else if (shown(ruling.rule(), Effect.NO_STATISTICS).isPresent()) {
            return finding(
                    Reason.LACKS_STATISTICS,
                    null,
                    "it matched, but " + formula + " lacks the statistics that it needs");
        }
        return formula.adjusts() ? adjustmentNotShown(ruling) : candidateNotShown(ruling);
    }

    private RuleFinding adjustmentNotShown(Ruling ruling) {
        Rule winner = winner();
        if (winner != null
                && isUsers(winner)
                && !isUsers(ruling.rule())
                && rulingsOf(winner).stream().anyMatch(won -> won.decision().formula() == Formula.FIXED)) {
            return finding(
                    Reason.OUTRANKED, winner, winner + " gave a number, and no built-in rule adjusts a user's number");
        }
        return steps.isEmpty()
                ? decidedAside()
                : finding(
                        Reason.LACKS_STATISTICS,
                        null,
                        "it matched, but the statistics give "
                                + ruling.decision().formula() + " nothing to adjust");
    }

    private RuleFinding candidateNotShown(Ruling ruling) {
        Rule winner = winner();
        if (winner != null && !winner.name().equals(ruling.rule().name())) {
            String cause = isUsers(winner) && !isUsers(ruling.rule())
                    ? "a user's rule comes before a built-in one"
                    : "its precedence is " + winner.precedence() + " against "
                            + ruling.rule().precedence();
            return finding(Reason.OUTRANKED, winner, "it matched, but " + winner + " decided: " + cause);
        }
        return shown(ruling.rule(), Effect.OUTRANKED)
                .map(lost -> finding(Reason.WIDER_FACT, null, lost.formula()))
                .orElseGet(this::decidedAside);
    }

    private RuleFinding decidedAside() {
        return finding(Reason.DECIDED, null, "it decided, which the steps do not show");
    }

    /** The rule that a step shows to have given the value, or else the first in rank that could have. */
    private @Nullable Rule winner() {
        return shown.stream()
                .filter(line -> line.effect() == Effect.APPLIED)
                .map(WorkedAdjustment::by)
                .filter(rule ->
                        rulingsOf(rule).isEmpty() || rulingsOf(rule).stream().anyMatch(AskedFact::competes))
                .findFirst()
                .or(() -> rulings.stream()
                        .filter(ruling -> competes(ruling)
                                && shown(ruling.rule(), Effect.NO_STATISTICS).isEmpty())
                        .min(Decisions.RANK)
                        .map(Ruling::rule))
                .orElse(null);
    }

    private static boolean competes(Ruling ruling) {
        return ruling.decision().formula() != Formula.PASS
                && !ruling.decision().formula().adjusts();
    }

    private static boolean isUsers(Rule rule) {
        return rule.evidence() == Evidence.USER;
    }

    private Optional<WorkedAdjustment> shown(Rule rule, Effect effect) {
        return shown.stream()
                .filter(line -> line.rule().equals(rule.name()) && line.effect() == effect)
                .findFirst();
    }

    private RuleFinding finding(Reason reason, @Nullable Rule by, String explanation) {
        return new RuleFinding(null, reason, fact.text(), by == null ? null : by.name(), explanation);
    }

    /** The fact's simple fields and lists of text as a pattern would test them, such as {@code ValueList(size == 3, !negated)}, and on request its columns' names and NDVs. */
    private String values(boolean withColumns) {
        List<String> fields = new ArrayList<>();
        RecordComponent[] components = fact.getClass().getRecordComponents();
        for (RecordComponent component : components == null ? new RecordComponent[0] : components) {
            Object value;
            try {
                value = component.getAccessor().invoke(fact);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot read " + component, e);
            }
            if (value instanceof Boolean flag) {
                fields.add((flag ? "" : "!") + component.getName());
            } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                fields.add(component.getName() + " == " + Numbers.plain(number.doubleValue()));
            } else if (value instanceof String || value instanceof Enum) {
                fields.add(component.getName() + " == \"" + value + "\"");
            } else if (withColumns && value instanceof Column column) {
                fields.add(component.getName() + ".is(\"" + column.alias() + "." + column.name() + "\")");
                fields.add(component.getName() + ".ndv == " + Numbers.plain(column.ndv()));
            } else if (value instanceof List<?> list && holdsText(component)) {
                fields.add(component.getName() + " == "
                        + list.stream().map(item -> "\"" + item + "\"").toList());
            }
        }
        return fields.isEmpty()
                ? "this " + fact.getClass().getSimpleName()
                : fact.getClass().getSimpleName() + "(" + String.join(", ", fields) + ")";
    }

    private static boolean holdsText(RecordComponent list) {
        return list.getGenericType() instanceof ParameterizedType type
                && type.getActualTypeArguments()[0].equals(String.class);
    }
}
