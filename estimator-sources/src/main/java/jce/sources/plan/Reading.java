package jce.sources.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.core.internal.stats.Name;
import jce.dsl.internal.Diagnostic;
import jce.dsl.internal.ScriptWriter;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.SqlText;
import org.jspecify.annotations.Nullable;

/** What one plan says, as a statement with Oracle's figures. */
final class Reading {
    private static final int DEEPEST_INDENT = 100;
    private static final Pattern CHANGES_ESTIMATES = Pattern.compile(
            "(?i)dynamic (sampling|statistics)|profile|feedback|adaptive|directive|sql patch|rule based");
    private static final String ADD_QUERY = "import the plan together with a .sql file that holds its query";

    private final Plan plan;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Session session;
    private @Nullable FoundStatement supplier;

    Reading(Plan plan) {
        this.plan = plan;
        this.session = new Session(plan, warnings);
    }

    /** The query by itself that supplied the text, if one did. */
    @Nullable
    FoundStatement supplier() {
        return supplier;
    }

    List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /**
     * Reads the plan.
     *
     * @param queriesFollow whether the plan's file puts each query after its plan
     */
    FoundStatement statement(
            @Nullable String name, List<FoundStatement> queries, boolean queriesFollow, List<FoundTable> tables) {
        if (plan.lines.stream().allMatch(line -> line.estimate().isEmpty())) {
            warn(
                    "the plan has no Rows column or no figure in it, so there is no estimate to check",
                    "display it with the format 'TYPICAL' or 'ALLSTATS LAST'");
        }
        plan.notes.stream()
                .filter(CHANGES_ESTIMATES.asPredicate())
                .forEach(note ->
                        warn("the plan notes: " + note, "Oracle's figures may not follow from the statistics alone"));
        Operation root;
        try {
            root = Operation.of(Tree.of(plan.lines));
        } catch (Unusable e) {
            return listed(
                    name,
                    "this plan is only listed, as " + e.getMessage(),
                    "import the whole plan, with its spaces kept");
        }
        Scans scans = new Scans(plan, root, tables);
        QueryFinder finder = new QueryFinder(plan, scans, warnings);
        Query query = finder.find(queries, queriesFollow);
        supplier = finder.supplier();
        try {
            return checked(
                    name, root, scans, query == null ? Rebuilder.rebuild(plan, root, scans, notes, warnings) : query);
        } catch (Unusable e) {
            return listed(
                    name,
                    "this plan is only listed: it has no query, and none can be rebuilt, as " + e.getMessage(),
                    ADD_QUERY);
        }
    }

    private FoundStatement checked(@Nullable String name, Operation root, Scans scans, Query query) {
        Figures figures = new Figures(plan, root, query);
        for (Operation scan : scans.all()) {
            if (!query.aliases().containsKey(scan.id())) {
                warn(
                        "nothing says which one table of the query "
                                + scan.head().label() + " reads, so it and its joins are not checked",
                        "display the plan with the format '+ALIAS', or import the statistics of the indexes too");
            }
        }
        List<Name> order = JoinOrder.of(plan, root, query);
        String sql = order.size() < 2
                ? query.sql()
                : SqlText.withHint(
                        query.sql(),
                        order.stream().map(ScriptWriter::name).collect(Collectors.joining(" ", "leading(", ")")));
        var binds = session.binds(query);
        flush();
        list(figures.remarks());
        return new FoundStatement(
                name,
                plan.position,
                sql,
                session.release(),
                session.settings(),
                binds,
                null,
                List.of(),
                scans.owners(query.aliases()),
                figures.rows(),
                notes);
    }

    private FoundStatement listed(@Nullable String name, String reason, String help) {
        flush();
        warn(reason, help);
        plan.sqlLines.forEach(line -> notes.add("  " + line));
        list(Map.of());
        plan.predicates.forEach((id, text) -> notes.add("  " + id + " - " + text));
        return new FoundStatement(
                name,
                plan.position,
                null,
                session.release(),
                session.settings(),
                Map.of(),
                null,
                List.of(),
                Map.of(),
                List.of(),
                notes);
    }

    private void flush() {
        warnings.forEach(
                warning -> warn(warning, warning.matches("the (bind|outline).*|SQL Monitor.*") ? null : ADD_QUERY));
    }

    /** A warning is also kept in the script, which outlives the terminal. */
    private void warn(String message, @Nullable String help) {
        diagnostics.add(Diagnostic.warning(message, plan.position, help));
        notes.add(message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1) + ".");
    }

    private void list(Map<Integer, String> remarks) {
        notes.add("Oracle's plan (E: estimated rows for each start; A: actual rows of all starts):");
        List<Integer> depths =
                plan.lines.stream().map(Line::depth).distinct().sorted().toList();
        List<String> heads = plan.lines.stream()
                .map(line -> String.format(
                                Locale.ROOT,
                                "%4d %s%s %s",
                                line.id(),
                                " ".repeat(Math.min(Collections.binarySearch(depths, line.depth()), DEEPEST_INDENT)),
                                line.operation(),
                                line.name())
                        .stripTrailing())
                .toList();
        int width = heads.stream().mapToInt(String::length).max().orElse(0);
        for (int at = 0; at < heads.size(); at++) {
            Line line = plan.lines.get(at);
            String remark = remarks.getOrDefault(line.id(), line.inactive() ? "inactive" : "");
            notes.add(heads.get(at)
                    + " ".repeat(width + 1 - heads.get(at).length())
                    + (line.estimate().isEmpty() ? "" : " E=" + line.estimate())
                    + (line.actual().isEmpty() ? "" : " A=" + line.actual())
                    + (line.starts().matches("1?") ? "" : " starts=" + line.starts())
                    + (remark.isEmpty() ? "" : " (" + remark + ")"));
        }
    }
}
