package jce.dsl.internal.script;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Environment;
import jce.core.internal.stats.SchemaStats;
import jce.core.internal.stats.TableStats;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.core.internal.value.Value;
import jce.dsl.internal.sql.StoredView;
import org.jspecify.annotations.Nullable;

/** Writes a script again with other statistics. It stands alone: what the original included is written out. */
public final class StandaloneScript {
    private final ScriptWriter script = new ScriptWriter();
    private final Map<TableId, TableStats> declared = new LinkedHashMap<>();
    private final Map<TableId, StoredView> views = new HashMap<>();
    private final Map<Name, Value> binds = new HashMap<>();
    private @Nullable Environment environment;

    /** An {@code estimate} statement with other statistics, and what comes of them. */
    public record Changed(Task task, SchemaStats statistics, WorkedEstimate estimate) {}

    private StandaloneScript() {}

    /**
     * The script. An {@code expect} that no longer holds becomes a comment.
     *
     * @param all every table, for those that no estimate reads
     */
    public static String of(String heading, List<Changed> estimates, Collection<TableStats> all) {
        StandaloneScript written = new StandaloneScript();
        written.script.comment(heading).blank();
        Set<Name> read = estimates.stream()
                .flatMap(one -> one.statistics().tables().stream())
                .map(TableStats::name)
                .collect(Collectors.toSet());
        all.stream().filter(table -> !read.contains(table.name())).forEach(written::declare);
        estimates.forEach(written::estimate);
        // These may share a name with a table in another schema, and would have made it ambiguous.
        all.stream().filter(table -> !written.declared.containsKey(table.id())).forEach(written::declare);
        return written.script.foreignKeys(written.declared.values()).toString();
    }

    private void declare(TableStats table) {
        if (!table.equals(declared.put(table.id(), table))) {
            script.table(table);
        }
    }

    private void declare(StoredView view) {
        if (!view.equals(views.put(view.id(), view))) {
            script.view(view);
        }
    }

    private void estimate(Changed changed) {
        Task task = changed.task();
        script.blank();
        settings(task.environment());
        changed.statistics().tables().forEach(this::declare);
        task.views().forEach(this::declare);
        script.estimate(task.name(), task.sql());
        for (Expectation expect : task.expectations()) {
            Optional<WorkedStep> step = expect.index() == null
                    ? changed.estimate().step(expect.aliases())
                    : changed.estimate().indexScan(expect.index());
            if (step.filter(expect::holds).isPresent()) {
                write(expect, script);
            } else {
                script.comment("With the old statistics: " + write(expect, new ScriptWriter()));
            }
        }
        task.actuals().forEach(actual -> script.actual(actual.aliases(), actual.rows()));
    }

    private static ScriptWriter write(Expectation expect, ScriptWriter script) {
        return expect.index() == null
                ? script.expect(expect.aliases(), expect.expected())
                : script.expectIndex(expect.index(), expect.expected());
    }

    /** {@code use oracle} resets the parameters, but binds last until they are set again. */
    private void settings(Environment next) {
        Environment session = new Environment(next.optimizer(), Map.of(), next.sysdate());
        if (!session.equals(environment)) {
            script.environment(session);
            environment = session;
        }
        Stream.concat(binds.keySet().stream(), next.binds().keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(binds.get(name), next.binds().get(name)))
                .sorted(Comparator.comparing(Name::key))
                .forEach(name -> script.bind(name, next.binds().get(name)));
        binds.clear();
        binds.putAll(next.binds());
    }
}
