package jce.analysis.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.dsl.internal.sqltext.Conjuncts;
import jce.dsl.internal.sqltext.PrintedColumn;
import jce.dsl.internal.sqltext.PrintedSql;
import jce.dsl.internal.sqltext.SqlText;
import jce.dsl.internal.sqltext.SqlToken;
import jce.importer.trace.Pass;
import jce.importer.trace.TracedStatement;
import jce.importer.trace.TracedTable;
import org.jspecify.annotations.Nullable;

/**
 * Works out which predicates each pass of one statement used. It goes by what the trace says of the pass, and never
 * by which reading gives Oracle's row estimate. A pass takes them from the first of these that it has:
 *
 * <ol>
 *   <li>the predicate chain printed for a branch of an expanded OR;
 *   <li>its block's last {@code finally:} line;
 *   <li>for a branch on trial, each table's own filters ({@code kkecdn}, or {@code Cost of predicates} where that
 *       prints {@code ??}), with the block's joins less the OR being expanded;
 *   <li>the WHERE clause, in the transformed query, of the block that reads the same tables.
 * </ol>
 *
 * <p>A condition without a column is left out, since Oracle tests it once, above the tables.
 */
final class PassPredicates {

    /** Some releases cut a {@code finally:} text off at this length, which may end in a blank. */
    private static final int CUT_AT = 256;

    private final PassAnnotations annotations;

    /** The last whole list of predicates for each set of aliases, before any OR was expanded. */
    private final Map<Set<Name>, List<String>> whole = new HashMap<>();

    /**
     * The predicates of a pass.
     *
     * @param conjuncts those that could be found, as Oracle printed them
     * @param acrossTables the ORs over several tables that the block had before any was expanded
     * @param untoldFilters the tables that may have further filters
     * @param joinsTold whether all the predicates over several tables were found
     * @param branch whether the pass costs one branch of an expanded OR
     */
    record Found(
            List<String> conjuncts,
            List<String> acrossTables,
            Set<Name> untoldFilters,
            boolean joinsTold,
            boolean branch) {}

    PassPredicates(PassAnnotations annotations) {
        this.annotations = annotations;
    }

    Found of(TracedStatement statement, Pass pass) {
        Set<Name> aliases = pass.tables().stream().map(TracedTable::alias).collect(Collectors.toSet());
        PassAnnotations.Expansion expansion = annotations.expansion(pass);
        List<String> before = whole.get(aliases);
        if (expansion.stage() == PassAnnotations.Stage.BRANCH
                && !expansion.chain().isEmpty()) {
            List<String> chain = Conjuncts.of(expansion.chain());
            return new Found(chain, orsAcrossTables(before == null ? chain : before), Set.of(), true, true);
        }
        if (pass.branch() && pass.predicates() == null && before != null) {
            return branch(pass, expansion, before);
        }
        List<String> all = printed(statement, pass, aliases);
        if (all == null) {
            return fromFilters(pass, List.of(), List.of(), false, false);
        }
        whole.put(aliases, all);
        List<String> conjuncts = new ArrayList<>(all);
        Set<String> listed = all.stream().map(PassPredicates::gist).collect(Collectors.toSet());
        // Oracle may add a filter after it has printed the list.
        pass.tables().stream()
                .flatMap(table -> table.filters().stream())
                .filter(filter -> !hasGap(filter) && !listed.contains(gist(filter)))
                .forEach(conjuncts::add);
        return new Found(conjuncts, orsAcrossTables(all), Set.of(), true, false);
    }

    private static @Nullable List<String> printed(TracedStatement statement, Pass pass, Set<Name> aliases) {
        String text = pass.predicates();
        boolean own = text != null && !Collections.disjoint(PrintedColumn.aliases(text), aliases);
        List<String> listed = text != null && own ? Conjuncts.of(text) : List.of();
        if (text != null && own && (text.length() > CUT_AT || text.length() < CUT_AT - 1)) {
            return listed;
        }
        String query = pass.unparsed();
        String where = query == null
                ? null
                : PrintedSql.where(
                        query,
                        aliases.stream()
                                .map(alias -> SharedAliases.printed(alias, aliases))
                                .collect(Collectors.toSet()));
        if (where != null) {
            Map<String, String> both = new LinkedHashMap<>();
            Stream.concat(listed.stream().limit(Math.max(0, listed.size() - 1)), Conjuncts.of(where).stream())
                    .forEach(conjunct -> both.putIfAbsent(gist(conjunct), conjunct));
            return List.copyOf(both.values());
        }
        // A lone table in a statement without conditions has none, unless a view brings them.
        SqlText sql = SqlText.of(Objects.requireNonNullElse(statement.sql(), ""));
        return pass.tables().size() == 1
                        && sql.tokens().stream()
                                .anyMatch(token -> token.isName()
                                        && token.name()
                                                .equals(pass.tables()
                                                        .get(0)
                                                        .stats()
                                                        .name()))
                        && Stream.of("where", "join", "having", "on").noneMatch(sql::has)
                ? List.of()
                : null;
    }

    /** A branch on trial keeps the block's join predicates, except for the OR that is being expanded. */
    private Found branch(Pass pass, PassAnnotations.Expansion expansion, List<String> before) {
        List<String> ors = orsAcrossTables(before);
        List<String> joins =
                new ArrayList<>(before.stream().filter(PassPredicates::isJoin).toList());
        boolean told = ors.isEmpty();
        List<String> chain = Conjuncts.of(expansion.chain());
        if (expansion.stage() == PassAnnotations.Stage.TRIAL && ors.size() == 1 && !chain.isEmpty()) {
            String expanded = chain.get(0);
            joins.removeIf(join -> gist(join).equals(gist(expanded)));
            // Each part of a branch shows among some table's filters, unless the part is itself a join.
            told = Conjuncts.tests(expanded).stream().noneMatch(PassPredicates::isJoin);
        }
        return fromFilters(
                pass,
                told
                        ? joins
                        : joins.stream().filter(join -> !ors.contains(join)).toList(),
                ors,
                told,
                true);
    }

    private Found fromFilters(Pass pass, List<String> joins, List<String> ors, boolean joinsTold, boolean branch) {
        boolean printsFilters =
                pass.tables().stream().anyMatch(table -> !table.filters().isEmpty());
        List<String> conjuncts = new ArrayList<>();
        Set<Name> untold = new HashSet<>();
        for (TracedTable table : pass.tables()) {
            List<String> filters = table.filters();
            if (filters.stream().anyMatch(filter -> hasGap(filter))) {
                List<String> costed = annotations.costedFilters(table);
                filters = costed.isEmpty() ? filters : costed;
            }
            List<String> legible = filters.stream()
                    .filter(filter -> !PrintedColumn.aliases(filter).isEmpty() && !hasGap(filter))
                    .toList();
            if (!printsFilters || legible.size() < filters.size()) {
                untold.add(table.alias());
            }
            conjuncts.addAll(legible);
        }
        conjuncts.addAll(joins);
        return new Found(conjuncts, ors, untold, joinsTold, branch);
    }

    private static List<String> orsAcrossTables(List<String> conjuncts) {
        return conjuncts.stream()
                .filter(text -> isJoin(text) && SqlText.of(text).has("or"))
                .toList();
    }

    private static boolean isJoin(String conjunct) {
        return PrintedColumn.aliases(conjunct).size() > 1;
    }

    /** A predicate without what varies between its printings: brackets, blanks and the numbers of its binds. */
    static String gist(String predicate) {
        return SqlText.of(predicate).tokens().stream()
                .filter(token -> !token.is("(") && !token.is(")"))
                .map(token -> token.kind() == SqlToken.Kind.BIND && token.text().startsWith(":B") ? ":B" : token.text())
                .collect(Collectors.joining(" "));
    }

    /** Whether Oracle printed {@code ??} in place of a part of a filter. */
    private static boolean hasGap(String filter) {
        return filter.contains("??") && SqlText.of(filter).has("?", "?");
    }
}
