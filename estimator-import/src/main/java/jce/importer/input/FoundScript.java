package jce.importer.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jce.core.Release;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.script.EstimateStatement;
import jce.dsl.internal.script.Parsed;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.sqltext.SqlText;
import jce.dsl.internal.sqltext.SqlToken;
import jce.facts.Optimizer;
import org.jspecify.annotations.Nullable;

/**
 * A script among the inputs. It is kept as it was written, and what stands at its end serves the other inputs.
 *
 * @param text with each include's path made absolute, since the imported script may be saved anywhere
 */
public record FoundScript(String file, String text, Parsed parsed) {
    private static final int SNIFFED = 100_000;
    private static final String ESTIMATE = "estimate";

    /** Whether a file is a script, by its name or by its first statement. */
    public static boolean recognises(String file, String head) {
        SqlText sql = SqlText.of(SourceText.of(file, head.substring(0, Math.min(head.length(), SNIFFED)))
                .text());
        boolean table =
                sql.get(0).is("table") && sql.get(sql.get(2).is(".") ? 4 : 2).is("rows");
        boolean setting =
                (sql.get(0).is("set") || sql.get(0).is("bind")) && sql.get(2).is("=");
        return file.endsWith(".jce")
                || table
                || setting
                || (sql.hasAt(0, "use", "oracle")
                        && (sql.get(2).kind() == SqlToken.Kind.NUMBER
                                || sql.get(2).kind() == SqlToken.Kind.STRING))
                || (sql.get(0).is("include") && sql.get(1).kind() == SqlToken.Kind.STRING)
                || (sql.get(0).is("estimate")
                        && (sql.get(1).is("select") || sql.get(2).is("as")));
    }

    /**
     * The same for a file that is given alone. A script may start with a mistake, or with a statement that SQL has too, so
     * any {@code estimate} counts, and so does an empty file.
     */
    public static boolean mayBeScript(String file, String head) {
        SqlText sql = SqlText.of(head);
        return recognises(file, head)
                || sql.size() == 0
                || IntStream.range(0, sql.size())
                        .anyMatch(at -> sql.get(at).is("estimate")
                                && (at == 0
                                        || sql.get(at - 1).is(";")
                                        || sql.get(at - 1).is("/")));
    }

    /** Adds a script, or else its errors. */
    public static void read(SourceText source, IncludeResolver includes, ImportedInput imported) {
        Parsed parsed = ScriptReader.read(source, new Options(null, parameter -> true, includes, Cancellation.NEVER));
        parsed.diagnostics().forEach(imported::add);
        if (parsed.hasErrors()) {
            return;
        }
        SqlText sql = SqlText.of(source.text());
        imported.add(new FoundScript(source.name(), sql.replaceByIndex(at -> written(sql, at, source.path())), parsed));
        Optimizer optimizer = parsed.environment().optimizer();
        if (sql.has("use", "oracle") || !optimizer.release().equals(Release.DEFAULT)) {
            imported.release(optimizer.release());
        }
        optimizer.settings().forEach(imported::set);
        parsed.views().forEach(view -> imported.views().add(view, Position.of(source.name())));
        for (Task task : parsed.tasks()) {
            imported.addQuery(task.sql(), task.position());
            imported.markUsed(task.sql());
        }
    }

    private static String written(SqlText sql, int at, @Nullable Path script) {
        SqlToken token = sql.get(at);
        if (script == null
                || at == 0
                || token.kind() != SqlToken.Kind.STRING
                || !sql.get(at - 1).is("include")) {
            return token.text();
        }
        return new Value.Text(script.toAbsolutePath()
                        .resolveSibling(token.content())
                        .normalize()
                        .toString())
                .toString();
    }

    /** Its text, in which each estimate without a name is named by its place, such as {@code "slow.jce:3"}. */
    public String withNames() {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        List<Position> places = parsed.estimates().stream()
                .filter(estimate -> estimate.name() == null)
                .map(EstimateStatement::position)
                .filter(place -> place.file().equals(file))
                .toList();
        // From the end, so that a name moves no place that is still to come.
        for (int at = places.size() - 1; at >= 0; at--) {
            Position place = places.get(at);
            boolean sharesLine = at > 0 && places.get(at - 1).line() == place.line();
            Name name = Name.quoted(file + ":" + place.line() + (sharesLine ? ":" + place.column() : ""));
            int end = place.column() - 1 + ESTIMATE.length();
            String line = place.line() <= lines.size() ? lines.get(place.line() - 1) : "";
            if (line.regionMatches(true, place.column() - 1, ESTIMATE, 0, ESTIMATE.length())
                    && ScriptWriter.canSpell(name)) {
                lines.set(
                        place.line() - 1,
                        line.substring(0, end) + " " + ScriptWriter.name(name) + " as" + line.substring(end));
            }
        }
        return String.join("\n", lines);
    }

    /** Whether it includes another script of the inputs, which so needs no copy of its own. */
    public boolean includes(FoundScript other) {
        List<Path> others = other.parsed.files();
        return !others.isEmpty()
                && parsed.files().stream()
                        .skip(1)
                        .anyMatch(path -> path.toAbsolutePath()
                                .normalize()
                                .equals(others.get(0).toAbsolutePath().normalize()));
    }
}
