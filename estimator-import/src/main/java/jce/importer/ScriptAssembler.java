package jce.importer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Query;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.sql.SqlOutline;
import jce.dsl.internal.sql.SqlParser;
import jce.dsl.internal.sql.StoredView;
import jce.facts.Optimizer;
import jce.importer.input.FoundScript;
import jce.importer.input.FoundStatement;
import jce.importer.input.FoundTable;
import jce.importer.input.FoundViews;
import jce.importer.input.ImportedInput;
import jce.importer.input.Texts;
import org.jspecify.annotations.Nullable;

/** Writes what was found as one script. Whatever cannot run is kept as a comment, so that nothing is lost. */
final class ScriptAssembler {
    private final ImportedInput imported;

    private final RuleSet rules;
    private final ScriptWriter script = new ScriptWriter();
    private final Map<List<@Nullable Name>, TableStats> declared = new HashMap<>();
    private final Map<Name, Value> bound = new HashMap<>();

    private final MissingStatistics missing;
    private final SessionSettings settings;
    private final Set<StoredView> declaredViews = new HashSet<>();

    /** @param problem why there is no outline; else empty */
    private record Prepared(
            FoundStatement statement, @Nullable SqlOutline outline, List<FoundTable> tables, String problem) {}

    ScriptAssembler(ImportedInput imported, @Nullable Release override, RuleSet rules) {
        this.imported = imported;
        this.settings = new SessionSettings(imported, override, rules, script);
        this.rules = rules;
        this.missing = new MissingStatistics(imported);
    }

    /** The scripts among the inputs as they were written, and then all that the other files add. */
    String script(List<FoundTable> dictionary, WorkloadFiles.Statements statements) {
        StringBuilder kept = new StringBuilder();
        statements
                .scripts()
                .forEach(text -> kept.append(kept.isEmpty() ? "" : "\n")
                        .append(text.strip())
                        .append('\n'));
        for (FoundScript given : imported.scripts()) {
            given.parsed().tables().forEach(table -> declared.put(Arrays.asList(table.schema(), table.name()), table));
            declaredViews.addAll(given.parsed().views());
            bound.putAll(given.parsed().environment().binds());
        }
        if (kept.isEmpty()) {
            return added(dictionary, statements);
        }
        boolean adds = !statements.all().isEmpty()
                || !imported.grids().isEmpty()
                || !imported.tables().isEmpty();
        return adds ? kept + "\n" + added(dictionary, statements) : kept.toString();
    }

    private String added(List<FoundTable> dictionary, WorkloadFiles.Statements workload) {
        List<FoundStatement> statements = workload.all();
        StatementTables tables = new StatementTables(dictionary, imported);
        List<Prepared> prepared = new ArrayList<>();
        for (FoundStatement statement : statements) {
            prepared.add(prepare(statement, tables));
        }
        List<Prepared> views = imported.views().all().stream()
                .map(view -> prepare(view, tables))
                .toList();
        settings.writeFor(statements.isEmpty() ? null : statements.get(0));
        Set<List<@Nullable Name>> traced = prepared.stream()
                .filter(next -> !next.statement.tables().isEmpty())
                .flatMap(next -> next.tables.stream())
                .map(StatementTables::key)
                .collect(Collectors.toSet());
        List<FoundTable> general = tables.all().stream()
                .filter(table -> !traced.contains(StatementTables.key(table)))
                .toList();
        general.forEach(missing::checkRows);
        declare(general);
        views.stream()
                .filter(view -> view.tables.stream().map(StatementTables::key).noneMatch(traced::contains))
                .forEach(this::declareViews);
        for (Prepared next : prepared) {
            settings.writeFor(next.statement);
            declare(next.tables.stream()
                    .filter(table -> traced.contains(StatementTables.key(table)))
                    .toList());
            statement(next);
            String name = next.statement.name();
            if (workload.ofSeveralFiles()
                    && next.outline == null
                    && name != null
                    && ScriptWriter.canSpell(Name.quoted(name))) {
                script.skip(name, next.problem);
            }
        }
        workload.unread().forEach((name, reason) -> script.blank().skip(name, reason));
        views.forEach(this::declareViews);
        missing.report();
        return script.toString();
    }

    private Prepared prepare(FoundStatement statement, StatementTables tables) {
        Optional<Name> damaged = Stream.concat(
                        statement.names(), Stream.ofNullable(statement.name()).map(Name::quoted))
                .filter(name -> !ScriptWriter.canSpell(name))
                .findFirst();
        if (damaged.isPresent()) {
            imported.add(Diagnostic.warning(
                    "this statement is kept as a comment, and its statistics are left out, as " + damaged.get()
                            + " cannot be a name",
                    statement.position(),
                    "look for a stray quote or line break in its names"));
            return new Prepared(statement, null, List.of(), "one of its names is damaged");
        }
        String sql = statement.sql();
        if (sql == null) {
            return new Prepared(statement, null, statement.tables(), "no query could be rebuilt from its plan");
        }
        SqlOutline outline;
        try {
            outline = SqlOutline.of(sql, imported.views()::find);
        } catch (InputException e) {
            String problem = e.diagnostic().message();
            imported.add(Diagnostic.warning(
                    "this statement is kept as a comment, as jce cannot estimate it: " + problem,
                    statement.position(),
                    e.diagnostic().help()));
            return new Prepared(statement, null, statement.tables(), problem);
        }
        return new Prepared(statement, outline, tables.of(statement, outline), "");
    }

    /** A view is prepared as the query that selects all of it. */
    private Prepared prepare(FoundViews.View view, StatementTables tables) {
        FoundStatement query = FoundStatement.of(selectAll(view.stored()), view.position());
        SqlOutline outline = SqlOutline.of(selectAll(view.stored()), imported.views()::find);
        return new Prepared(query, outline, tables.of(query, outline), "");
    }

    private static String selectAll(StoredView view) {
        return "select * from " + ScriptWriter.name(view.id());
    }

    /** Declares the views that a query reads. One with a mistake would stop the whole script, so it becomes a comment. */
    private void declareViews(Prepared query) {
        List<StoredView> views = query.outline == null ? List.of() : query.outline.views();
        for (StoredView view : views) {
            if (!declaredViews.add(view)) {
                continue;
            }
            List<Diagnostic> errors = SqlParser.query(
                            selectAll(view), counted(query), views, Optimizer.of(Release.DEFAULT))
                    .errors();
            script.blank();
            if (errors.isEmpty()
                    && query.tables.stream().allMatch(table -> table.stats().rowsKnown())) {
                script.view(view);
            } else if (errors.isEmpty()) {
                // An unknown row count then stops only the queries that use the view.
                script.forcedView(view);
            } else {
                String problem = "view " + view.id() + " is kept as a comment: "
                        + errors.get(0).message();
                imported.add(Diagnostic.warning(problem, query.statement.position(), null));
                script.comment(Texts.sentence(problem))
                        .comment(new ScriptWriter().view(view).toString());
            }
        }
    }

    private void declare(List<FoundTable> tables) {
        List<TableStats> changed = new ArrayList<>();
        for (FoundTable table : tables) {
            if (!table.stats().equals(declared.put(StatementTables.key(table), table.stats()))) {
                script.blank();
                table.notes().forEach(script::comment);
                script.table(table.stats());
                changed.add(table.stats());
            }
        }
        script.foreignKeys(changed);
    }

    private void statement(Prepared prepared) {
        FoundStatement statement = prepared.statement;
        String sql = statement.sql();
        script.blank();
        if (sql == null || prepared.outline == null) {
            statement.notes().forEach(script::comment);
            script.comment(
                    sql == null
                            ? ""
                            : new ScriptWriter().estimate(statement.name(), sql).toString());
            statement
                    .rows()
                    .forEach(rows ->
                            script.comment(checks(rows, new ScriptWriter()).toString()));
            return;
        }
        declareViews(prepared);
        for (Name bind : new LinkedHashSet<>(prepared.outline.binds())) {
            Value value = statement.binds().get(bind);
            if (!Objects.equals(value, value == null ? bound.remove(bind) : bound.put(bind, value))) {
                script.bind(bind, value);
            }
        }
        prepared.tables.forEach(missing::checkRows);
        WorkedEstimate trial = trial(prepared, sql, prepared.outline.views());
        script.blank();
        statement.notes().forEach(script::comment);
        script.estimate(statement.name(), sql);
        for (FoundStatement.Rows rows : statement.rows()) {
            Name index = rows.index();
            if (index != null
                    ? trial != null && isModelled(index, trial)
                    : trial == null || trial.step(rows.aliases()).isPresent()) {
                checks(rows, script);
            } else if (index == null) {
                script.comment(
                        checks(rows, new ScriptWriter()).toString().strip() + "; no step of this query matches it");
            }
        }
    }

    /** jce estimates a declared index's scan from the query's own predicates on its keys, so there must be some. */
    private static boolean isModelled(Name index, WorkedEstimate trial) {
        return trial.indexScan(index)
                .filter(scan -> !scan.conditions().isEmpty())
                .isPresent();
    }

    private static ScriptWriter checks(FoundStatement.Rows rows, ScriptWriter writer) {
        if (rows.index() != null && rows.expected() != null) {
            writer.expectIndex(rows.index(), rows.expected()).remark(rows.note());
        } else if (rows.expected() != null) {
            writer.expect(rows.aliases(), rows.expected()).remark(rows.note());
        }
        if (rows.actual() != null) {
            writer.actual(rows.aliases(), rows.actual()).remark(rows.expected() == null ? rows.note() : "");
        }
        return writer;
    }

    /** A query's tables, with any row count for one that has none. */
    private static List<TableStats> counted(Prepared prepared) {
        return prepared.tables.stream()
                .map(FoundTable::stats)
                .map(table -> table.rowsKnown() ? table : table.withRows(Integer.MAX_VALUE))
                .toList();
    }

    /** Estimates the statement, to learn its steps and the statistics that it lacks. */
    private @Nullable WorkedEstimate trial(Prepared prepared, String sql, List<StoredView> views) {
        FoundStatement statement = prepared.statement;
        SqlParser.ParsedQuery parsed = SqlParser.query(sql, counted(prepared), views, settings.optimizer(statement));
        parsed.errors().forEach(error -> willNotRun(statement, error));
        Query query = parsed.query();
        if (query == null) {
            return null;
        }
        Environment environment = new Environment(parsed.optimizer(), statement.binds(), statement.sysdate())
                .withIndexScans(statement.rows().stream()
                        .map(FoundStatement.Rows::index)
                        .filter(Objects::nonNull)
                        .toList());
        Task task = new Task(
                null,
                statement.position(),
                sql,
                query,
                parsed.statistics(),
                views,
                environment,
                List.of(),
                List.of(),
                List.of());
        try {
            WorkedEstimate estimate = task.run(rules).estimate();
            estimate.steps()
                    .forEach(step -> step.missingStats().forEach(gap -> missing.add(gap, statement.position())));
            return estimate;
        } catch (InputException tooLarge) {
            willNotRun(statement, tooLarge.diagnostic());
            return null;
        }
    }

    private void willNotRun(FoundStatement statement, Diagnostic error) {
        imported.add(Diagnostic.warning(
                "the script will not run as it stands: " + error.message(), statement.position(), error.help()));
    }
}
