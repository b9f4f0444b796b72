package jce.core.internal.selectivity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jce.core.internal.constants.Folding;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.OnDemand;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.formula.Bound;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.formula.Span;
import jce.core.internal.formula.Uniform;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Condition.Comparison;
import jce.core.internal.query.Condition.InList;
import jce.core.internal.query.Condition.Not;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.Scope;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.Compound;
import jce.facts.Contradiction;
import jce.facts.Formula;
import jce.facts.Like;
import jce.facts.UnknownBound;
import jce.facts.ValueList;
import org.jspecify.annotations.Nullable;

/** All that one AND says about one column and constants. Its selectivities are shares of the rows that are not null. */
final class ColumnFilter {
    private final Scope scope;
    private final RuleConsultant consultant;
    private final ResolvedColumn column;
    private final EqualitySelectivity values;
    private final Map<Object, Operand> equal = new LinkedHashMap<>();
    private final Map<Object, Operand> unequal = new LinkedHashMap<>();
    private final List<Comparison> bounds = new ArrayList<>();
    private final List<Condition> listsAndPatterns = new ArrayList<>();

    ColumnFilter(Scope scope, ResolvedColumn column) {
        this.scope = scope;
        this.consultant = scope.consultant();
        this.column = column;
        this.values = new EqualitySelectivity(consultant, column);
    }

    ResolvedColumn column() {
        return column;
    }

    /** Adds a conjunct. IS NOT NULL needs no factor beyond the one that every filtered column gets for its nulls. */
    void add(Condition conjunct) {
        if (conjunct instanceof Comparison test) {
            if (test.operator().isRange()) {
                bounds.add(test);
            } else {
                put(test.operator() == Operator.EQ ? equal : unequal, test.right());
            }
        } else if (!(conjunct instanceof Not not && not.condition() instanceof Condition.IsNull)) {
            listsAndPatterns.add(conjunct);
        }
    }

    private void put(Map<Object, Operand> operands, Expr expr) {
        Operand operand = new Operand(expr, scope.valueFor(column, expr));
        operands.putIfAbsent(operand.identity(), operand);
    }

    /** The column's one equality, if a column group or index may replace it; else null. */
    @Nullable
    Operand keyValue() {
        if (equal.size() != 1 || !unequal.isEmpty() || !bounds.isEmpty() || !listsAndPatterns.isEmpty()) {
            return null;
        }
        return equal.values().iterator().next();
    }

    /** One for each equality, list, pattern and range. */
    List<Selectivity> selectivities() {
        List<Selectivity> parts = new ArrayList<>(1);
        for (Operand operand : equal.values()) {
            parts.add(Selectivity.of(values.equal(operand)));
        }
        if (!unequal.isEmpty()) {
            parts.add(Selectivity.of(list(unequal.values(), true)));
        }
        if (!bounds.isEmpty()) {
            parts.addAll(ranges());
        }
        for (Condition condition : listsAndPatterns) {
            if (condition instanceof InList in) {
                Map<Object, Operand> operands = new LinkedHashMap<>();
                in.list().forEach(item -> put(operands, item));
                parts.add(Selectivity.of(list(operands.values(), false)));
            } else if (condition instanceof Not not) {
                parts.add(Selectivity.of(1 - like((Condition.Like) not.condition())));
            } else {
                parts.add(Selectivity.of(like((Condition.Like) condition)));
            }
        }
        return parts;
    }

    private double list(Collection<Operand> operands, boolean negated) {
        List<Double> shares = new ArrayList<>();
        for (Operand operand : operands) {
            shares.add(values.equal(operand));
        }
        Supplier<String> text = () -> negated && operands.size() == 1
                ? column + " <> " + operands.iterator().next()
                : column
                        + (negated ? " not in " : " in ")
                        + Sql.list(operands.stream().map(Operand::expr).toList());
        Decisions decisions = consultant.ask(new ValueList(column.fact(), operands.size(), negated, text));
        Formulas formulas = (formula, soFar) -> switch (formula) {
            case SUM_OF_VALUES -> Independence.sum(shares);
            case NONE_OF_VALUES -> Independence.none(shares);
            default -> throw Formulas.unknown(formula);
        };
        if (negated || decisions.firstChoice() != null) {
            return decisions.selectivity(formulas);
        }
        List<Column> columns = List.of(column.fact());
        double asOr = consultant.selectivity(
                new Compound(
                        "or",
                        columns,
                        text,
                        new OnDemand<>(() -> shares.stream()
                                .map(share -> new Compound.Part(share, columns))
                                .toList())),
                Formulas.only(Formula.INDEPENDENT, () -> Independence.any(shares)));
        return decisions.selectivityOr(asOr, formulas);
    }

    private List<Selectivity> ranges() {
        List<Selectivity> parts = new ArrayList<>();
        Span span = column.span();
        Bound lower = null;
        Bound upper = null;
        for (Comparison test : bounds) {
            Value value = scope.valueFor(column, test.right());
            if (value == null || span == null) {
                parts.add(Selectivity.of(unknownBound(test, value != null)));
            } else {
                Bound bound = new Bound(test.operator(), value);
                lower = bound.isLower() ? bound.tighter(lower) : lower;
                upper = bound.isLower() ? upper : bound.tighter(upper);
            }
        }
        if (span != null && (lower != null || upper != null)) {
            List<Bound> tightest =
                    Stream.of(lower, upper).filter(Objects::nonNull).toList();
            tightest.forEach(bound -> parts.addAll(contradictions(bound)));
            parts.add(Selectivity.of(new KnownRange(consultant, column, span, tightest).selectivity()));
        }
        return parts;
    }

    private List<Selectivity> contradictions(Bound bound) {
        List<Selectivity> parts = new ArrayList<>(0);
        for (Operand operand : equal.values()) {
            Value value = operand.value();
            if (value != null && !bound.admits(value)) {
                Decisions decisions = consultant.ask(new Contradiction(
                        column.fact(), () -> column + " = " + operand + " and " + column + " " + bound));
                if (decisions.isDecided()) {
                    parts.add(Selectivity.of(decisions.selectivityOr(1, Formulas.NONE)));
                }
            }
        }
        return parts;
    }

    private double unknownBound(Comparison test, boolean forWantOfRange) {
        if (forWantOfRange) {
            double allowed = column.once("bounds", () -> {
                column.missRange();
                return column.allowsDefault(
                                "bounds", Calculation.stated(0, "no low and high, so every bound counts as unknown"))
                        ? 1
                        : 0;
            });
            if (allowed == 0) {
                consultant.warn("no rule gives a default for the missing low and high of " + column + ", so "
                        + Sql.of(test) + " is left out");
                return 1;
            }
        }
        return consultant.selectivity(
                new UnknownBound(column.fact(), () -> Sql.of(test)),
                Formulas.only(Formula.ONE_VALUE, () -> Uniform.oneValue(column.ndvForFilter())));
    }

    private double like(Condition.Like like) {
        Value value = scope.constants().value(like.pattern());
        String pattern = value != null && Folding.convert(value, ColumnType.VARCHAR2) instanceof Value.Text text
                ? text.text()
                : null;
        LikePattern read = LikePattern.of(pattern == null ? "" : pattern, like.escape());
        Like fact = new Like(
                column.fact(),
                pattern != null,
                pattern == null ? "" : pattern,
                read.prefix().isEmpty() && !read.exact(),
                read.exact(),
                () -> Sql.of(like));
        boolean text = column.stats().type().holds(new Value.Text(""));
        return consultant.selectivity(
                fact, Formulas.only(Formula.PREFIX, () -> pattern == null || !text ? null : prefix(read)));
    }

    private @Nullable Calculation prefix(LikePattern pattern) {
        Value start = column.stored(new Value.Text(pattern.prefix()));
        if (pattern.exact()) {
            double share = values.equal(new Operand(new Expr.Literal(start), start));
            return Calculation.stated(share, "no wildcard, so as the equality: {}", share);
        }
        Span span = column.span();
        column.missRange();
        if (span == null || pattern.prefix().isEmpty()) {
            return null;
        }
        List<Bound> range =
                List.of(new Bound(Operator.GE, start), new Bound(Operator.LT, new Value.Text(pattern.successor())));
        double share = new KnownRange(consultant, column, span, range).selectivity();
        return Calculation.stated(share, "as that range: {}", share);
    }
}
