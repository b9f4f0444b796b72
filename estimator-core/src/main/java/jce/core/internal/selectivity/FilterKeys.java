package jce.core.internal.selectivity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jce.core.internal.consult.Decisions;
import jce.core.internal.consult.Formulas;
import jce.core.internal.consult.RuleConsultant;
import jce.core.internal.explain.Calculation;
import jce.core.internal.formula.Independence;
import jce.core.internal.formula.Selectivity;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Expr.Opaque;
import jce.core.internal.query.Sql;
import jce.core.internal.relation.ResolvedColumn;
import jce.core.internal.relation.ResolvedTable;
import jce.core.internal.relation.StepState;
import jce.core.internal.stats.Key;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.facts.Column;
import jce.facts.FilterKey;
import jce.facts.Formula;
import jce.facts.GroupHistogram;
import jce.facts.KeyColumn;
import jce.facts.KeyRank;
import jce.facts.TableKey;

/** The selectivity of equalities on several columns of a table at once, by a column group or an index on them. */
final class FilterKeys {
    /**
     * A key with the filters that the rules let it count.
     *
     * @param whole whether this is its use with all of its columns
     */
    private record Use(Key key, boolean whole, List<ColumnFilter> byHistogram, List<ColumnFilter> byDistinctKeys) {}

    private final StepState state;
    private final RuleConsultant consultant;

    private final List<ColumnFilter> uncovered;
    private final List<List<Column>> covered = new ArrayList<>(0);
    private final List<Selectivity> selectivities = new ArrayList<>(0);
    private final List<Selectivity> nullFactors = new ArrayList<>(0);

    /**
     * Offers the rules each key that some of the filters match.
     *
     * @param usersDecideAnd whether a user's rule gives the selectivity of the whole AND, which no built-in rule on a key may
     *     then take predicates from
     */
    FilterKeys(StepState state, Collection<ColumnFilter> filters, BooleanSupplier usersDecideAnd) {

        this.state = state;
        this.consultant = state.consultant();
        this.uncovered = new ArrayList<>(filters);
        if (filters.size() > 1) {
            Map<ResolvedTable, Map<Name, ColumnFilter>> usable = new LinkedHashMap<>();
            List<ColumnFilter> users = new ArrayList<>(0);
            for (ColumnFilter filter : filters) {
                ResolvedColumn column = filter.column();
                if (!column.table().stats().keys().isEmpty() && filter.keyValue() != null) {
                    usable.computeIfAbsent(column.table(), unused -> new HashMap<>())
                            .put(column.name(), filter);
                    if (isUsers(filter)) {
                        users.add(filter);
                    }
                }
            }
            for (ColumnFilter filter : users) {
                withhold(
                        filter,
                        Objects.requireNonNull(usable.get(filter.column().table())));
            }
            usable.forEach((table, columns) -> {
                List<Use> uses = consultant.routinely(consultant.log(), () -> ranked(uses(table, columns)));
                boolean usersOnly = !uses.isEmpty() && usersDecideAnd.getAsBoolean();
                uses.forEach(use -> offer(table, use, usersOnly));
            });
        }
    }

    /** One for each key that the rules accepted, as a share of the rows that are not null. */
    List<Selectivity> selectivities() {
        return selectivities;
    }

    /** For each such key, the share of rows that its nulls leave. */
    List<Selectivity> nullFactors() {
        return nullFactors;
    }

    /** For each such key, the columns whose equalities it counts. */
    List<List<Column>> columns() {
        return covered;
    }

    /** The filters that no key covers. */
    List<ColumnFilter> uncovered() {
        return uncovered;
    }

    /** Whether a user's rule decides the equality, which a built-in key must then not override. */
    private boolean isUsers(ColumnFilter filter) {
        return onEquality(filter).isUsersTurn();
    }

    private Decisions onEquality(ColumnFilter filter) {
        return consultant.peek(
                new EqualitySelectivity(consultant, filter.column()).fact(Objects.requireNonNull(filter.keyValue())));
    }

    /** A key's selectivity, after the adjustments that users' rules make to the equalities that it counts. */
    private Selectivity adjusted(double share, List<ColumnFilter> filters) {
        double value = share;
        for (ColumnFilter filter : consultant.hasUsersRules() ? filters : List.<ColumnFilter>of()) {
            value = onEquality(filter).adjust(value, Formulas.NONE);
        }
        return Selectivity.of(value);
    }

    /** Keeps a filter from the keys, and tells any rule of the user's that would have decided such a key. */
    private void withhold(ColumnFilter filter, Map<Name, ColumnFilter> usable) {
        ResolvedColumn column = filter.column();
        for (Key key : column.table().stats().keys()) {
            List<ColumnFilter> compared = compared(key, usable);
            if (compared.size() > 1 && compared.contains(filter)) {
                consultant
                        .peek(fact(
                                key, compared, compared.size() == key.columns().size()))
                        .showUsersLost("a rule of yours decides the equality on {}", column);
            }
        }
        usable.remove(column.name());
    }

    private static List<ColumnFilter> compared(Key key, Map<Name, ColumnFilter> usable) {
        return key.columns().stream().map(usable::get).filter(Objects::nonNull).toList();
    }

    private static FilterKey fact(Key key, List<ColumnFilter> filters, boolean whole) {
        return new FilterKey(facts(filters), key.kind() != Key.Kind.COLUMN_GROUP, whole, key.distinct(), text(filters));
    }

    private List<Use> uses(ResolvedTable table, Map<Name, ColumnFilter> usable) {
        List<Use> uses = new ArrayList<>();
        for (Key key : table.stats().keys()) {
            List<ColumnFilter> compared = compared(key, usable);
            boolean complete = compared.size() == key.columns().size();
            boolean hasHistogram = key.groupStats() != null && key.groupStats().histogram() != null;
            List<ColumnFilter> byHistogram = complete && hasHistogram ? admitted(key, compared, true) : List.of();
            List<ColumnFilter> byDistinctKeys = compared.size() > 1 ? admitted(key, compared, false) : List.of();
            if (Math.max(byHistogram.size(), byDistinctKeys.size())
                    == key.columns().size()) {
                uses.add(new Use(key, true, byHistogram, byDistinctKeys));
            }
            if (byDistinctKeys.size() > 1 && key.columns().size() > 2) {
                uses.add(new Use(key, false, List.of(), byDistinctKeys));
            }
        }
        return uses;
    }

    private List<ColumnFilter> admitted(Key key, List<ColumnFilter> filters, boolean byHistogram) {
        TableKey described = key.fact();
        return filters.stream()
                .filter(filter -> consultant.allows(
                        new KeyColumn(
                                filter.column().fact(),
                                described,
                                filter.column()
                                        .isOutOfRange(Objects.requireNonNull(filter.keyValue())
                                                .value()),
                                byHistogram,
                                text(List.of(filter))),
                        Calculation.stated(0, "may be counted by the {}", key)))
                .toList();
    }

    private List<Use> ranked(List<Use> uses) {
        if (uses.stream().allMatch(use -> use.key.equals(uses.get(0).key))) {
            return uses;
        }
        IdentityHashMap<Use, Double> ranks = new IdentityHashMap<>();
        for (Use use : uses) {
            KeyRank fact = new KeyRank(use.key.fact(), use.whole, () -> (use.whole ? "" : "part of ") + use.key);
            ranks.put(use, consultant.ask(fact).valueOr(0, Formulas.NONE));
        }
        return uses.stream()
                .sorted(Comparator.<Use, Double>comparing(ranks::get).reversed())
                .toList();
    }

    private void offer(ResolvedTable table, Use use, boolean usersOnly) {
        int size = use.key.columns().size();
        List<ColumnFilter> matched =
                use.byDistinctKeys.stream().filter(uncovered::contains).toList();
        if (use.byHistogram.size() == size
                && uncovered.containsAll(use.byHistogram)
                && (!usersOnly
                        || consultant.peek(histogramFact(use.byHistogram)).isUsersTurn())
                && byHistogram(table, use.key, use.byHistogram)) {
            cover(use.byHistogram);
        } else if (matched.size() > 1
                && (matched.size() == size) == use.whole
                && (!usersOnly
                        || consultant.peek(fact(use.key, matched, use.whole)).isUsersTurn())
                && byDistinctKeys(use.key, matched, use.whole)) {
            cover(matched);
        }
    }

    private void cover(List<ColumnFilter> filters) {
        uncovered.removeAll(filters);
        covered.add(facts(filters));
    }

    private static GroupHistogram histogramFact(List<ColumnFilter> filters) {
        return new GroupHistogram(facts(filters), text(filters));
    }

    private boolean byHistogram(ResolvedTable table, Key key, List<ColumnFilter> filters) {
        if (!consultant.allows(
                histogramFact(filters), Calculation.stated(0, "looked up together in the histogram of the {}", key))) {
            return false;
        }
        List<Operand> operands = filters.stream()
                .map(filter -> Objects.requireNonNull(filter.keyValue()))
                .toList();
        List<Value> known =
                operands.stream().map(Operand::value).filter(Objects::nonNull).toList();
        Expr written = new Opaque(Sql.list(operands.stream().map(Operand::expr).toList()));
        Operand tuple = new Operand(written, known.size() == operands.size() ? new Value.Tuple(known) : null);
        EqualitySelectivity lookup = new EqualitySelectivity(consultant, table.group(key));
        // The tuple is an equality too, and a rule on every equality must not count both it and its columns.
        boolean usersTuple = consultant.hasUsersRules()
                && consultant.peek(lookup.fact(tuple)).hasUsers();
        selectivities.add(adjusted(lookup.equal(tuple), usersTuple ? List.of() : filters));
        nullFactors.add(Selectivity.ALL);
        return true;
    }

    private boolean byDistinctKeys(Key key, List<ColumnFilter> filters, boolean whole) {
        Decisions decisions = consultant.ask(fact(key, filters, whole));
        if (decisions.firstChoice() == null) {
            return false;
        }
        List<ResolvedColumn> columns =
                filters.stream().map(ColumnFilter::column).toList();
        nullFactors.add(Selectivity.of(
                state.nullFactor(Collections.min(columns, Comparator.comparingDouble(state::notNullShare)), false)));
        selectivities.add(adjusted(
                decisions.selectivity(Formulas.only(Formula.ONE_OVER_KEYS, () -> share(key, columns, whole))),
                filters));
        return true;
    }

    private static List<Column> facts(List<ColumnFilter> filters) {
        return filters.stream().map(filter -> filter.column().fact()).toList();
    }

    private static Supplier<String> text(List<ColumnFilter> filters) {
        return () -> filters.stream()
                .map(filter -> filter.column() + " = " + filter.keyValue())
                .collect(Collectors.joining(" and "));
    }

    private static Calculation share(Key key, List<ResolvedColumn> columns, boolean whole) {
        double distinct = Math.max(1, key.distinct());
        if (whole) {
            return Calculation.of(1 / distinct, "{}: 1 / {}", key, distinct);
        }
        double apart = Independence.all(columns.stream()
                        .map(column -> 1 / column.ndvForFilter())
                        .toList())
                .value();
        return Calculation.of(Math.max(1 / distinct, apart), "{}: max(1 / {}, {})", key, distinct, apart);
    }
}
