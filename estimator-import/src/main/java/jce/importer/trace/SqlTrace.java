package jce.importer.trace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.importer.input.ImportedInput;
import jce.importer.input.Input;
import jce.importer.input.LineReader;
import jce.importer.input.Page;
import jce.importer.plan.ExecutionPlan;
import jce.importer.plan.PlanDraft;
import jce.importer.plan.PlanLineBuilder;
import org.jspecify.annotations.Nullable;

/** Streams a raw 10046 trace. Each statement gives one plan for each shape that its STAT lines have, from its first execution. */
public final class SqlTrace {
    private static final Pattern MARK = Pattern.compile("(?m)^\\s*+(?:PARSING IN CURSOR #\\d|STAT #\\d++ id=)");
    private static final Pattern CALL = Pattern.compile(
            "(PARSING IN CURSOR|PARSE ERROR|PARSE|EXEC|FETCH|WAIT|CLOSE|BINDS|STAT|ERROR|UNMAP) #(\\d++)");
    private static final int MOST_OPEN = 4_000;
    private static final int BYTES_PER_LINE = 2_000;
    private static final int BYTES_PER_CHARACTER = 40;

    private final String file;
    private final ImportedInput imported;
    private final TraceLimits limits;
    private final TraceHeader header = new TraceHeader();
    private final Map<String, Cursor> cursors = new LinkedHashMap<>();
    private final Set<List<?>> seen = new HashSet<>();
    private final Set<Integer> errors = new HashSet<>();
    private int number;
    private @Nullable Cursor parsing;
    private @Nullable BindListReader binding;
    private @Nullable Cursor counting;
    private @Nullable Position firstRecursive;
    private int recursive;

    private static final class Cursor {
        private final StringBuilder text = new StringBuilder();
        private final List<PlanLineBuilder> lines = new ArrayList<>();
        private BindListReader binds = new BindListReader();
        private String sqlId = "";
        private boolean recursive;
        private int executions;
        private int firstStat;
    }

    private SqlTrace(String file, ImportedInput imported) {
        this.file = file;
        this.imported = imported;
        this.limits = new TraceLimits(file, () -> number);
    }

    /** Whether a text has lines of a 10046 trace. */
    public static boolean recognises(String head) {
        return MARK.matcher(head).find();
    }

    /**
     * Adds the plans of a file of any size.
     *
     * @throws InputException if it cannot be read, or has more plans than the memory budget allows
     */
    public static void read(Input input, ImportedInput imported) {
        SqlTrace trace = new SqlTrace(input.name(), imported);
        LineReader lines = new LineReader(input.reader(), TraceLimits.Limit.LINE.most);
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                trace.read(line.replace("\r", ""), lines.number());
            }
        } catch (IOException e) {
            throw SourceText.unreadable(input.name(), e);
        }
        trace.finish();
    }

    /** The same for a page, which may hold other things too. The trace's lines are taken. */
    public static void read(Page page, ImportedInput imported) {
        if (IntStream.range(0, page.size()).noneMatch(at -> recognises(page.line(at)))) {
            return;
        }
        SqlTrace trace = new SqlTrace(page.position(0).file(), imported);
        for (int at = 0; at < page.size(); at++) {
            if (trace.read(page.line(at), page.position(at).line())) {
                page.take(at, at + 1);
            }
        }
        trace.finish();
    }

    private boolean read(String raw, int lineNumber) {
        number = lineNumber;
        String line = raw.replace('\u00a0', ' ').strip();
        Matcher call = CALL.matcher(line);
        if (call.lookingAt()) {
            parsing = null;
            binding = null;
            call(call.group(1), call.group(2), line);
        } else if (parsing != null) {
            if (line.equals("END OF STMT") || line.matches("={10,}")) {
                parsing = null;
            } else if (limits.allows(TraceLimits.Limit.TEXT, parsing.text.length())) {
                parsing.text.append(raw).append('\n');
            }
        } else if (binding != null
                && (raw.startsWith(" ") || line.startsWith("kkscoacd") || line.startsWith("Bind#"))) {
            binding.read(line);
        } else if (line.startsWith("Oracle") || line.startsWith("ORACLE V") || line.startsWith("Version ")) {
            header.version(line);
        } else {
            return false;
        }
        return true;
    }

    private void call(String kind, String name, String line) {
        if (kind.equals("PARSING IN CURSOR") || kind.equals("PARSE ERROR")) {
            endPlan();
            cursors.remove(name);
        }
        Cursor cursor = cursors.computeIfAbsent(name, unused -> new Cursor());
        BoundedMaps.trim(cursors, MOST_OPEN);
        switch (kind) {
            case "PARSING IN CURSOR", "PARSE ERROR" -> {
                parsing = cursor;
                cursor.sqlId = LabelledNumbers.word(line, "sqlid=").replace("'", "");
                cursor.recursive = line.contains(" uid=0 ") && LabelledNumbers.whole(line, " dep=") > 0;
            }
            case "BINDS" -> {
                endPlan();
                cursor.binds = new BindListReader();
                binding = cursor.binds;
            }
            case "EXEC" -> {
                endPlan();
                cursor.executions++;
            }
            case "STAT" -> stat(cursor, line);
            default -> {
                // Waits, fetches and the like say nothing of row estimates.
            }
        }
        int error = kind.endsWith("ERROR") ? LabelledNumbers.whole(line, "err=") : 0;
        if (error > 0 && errors.size() < ImportedInput.MOST_ERRORS && errors.add(error)) {
            imported.add(Diagnostic.warning(
                    String.format(Locale.ROOT, "a traced statement failed with ORA-%05d", error),
                    limits.position(),
                    "its actual rows, if it has any, are those up to the error"));
        }
    }

    private void stat(Cursor cursor, String line) {
        int id = LabelledNumbers.whole(line, " id=");
        int parent = LabelledNumbers.whole(line, " pid=");
        int operation = line.indexOf(" op='");
        if (id == 1) {
            endPlan();
            counting = cursor;
            cursor.firstStat = number;
        }
        if (counting != cursor
                || id != cursor.lines.size() + 1
                || parent >= id
                || operation < 0
                || !line.endsWith("'")) {
            limits.damaged(
                    "this STAT line is damaged, or one before it is missing, so the rest of its plan is not read");
        } else if (limits.allows(TraceLimits.Limit.COUNTS, cursor.lines.size())) {
            cursor.lines.add(RowSources.line(
                    id,
                    parent == 0 ? 1 : cursor.lines.get(parent - 1).depth() + 1,
                    number,
                    line.substring(operation + " op='".length()).replace("'", ""),
                    LabelledNumbers.rows(line, " cnt=")));
        }
    }

    private void endPlan() {
        Cursor cursor = counting;
        counting = null;
        if (cursor == null || cursor.lines.isEmpty()) {
            return;
        }
        Position position = Position.of(file, cursor.firstStat);
        String sql = cursor.text.toString();
        if (cursor.recursive) {
            firstRecursive = recursive++ == 0 ? position : firstRecursive;
        } else if (seen.add(List.of(
                sql, cursor.lines.stream().map(line -> line.build().label()).toList()))) {
            imported.budget()
                    .take(
                            (long) cursor.lines.size() * BYTES_PER_LINE + (long) sql.length() * BYTES_PER_CHARACTER,
                            file,
                            "at least " + Numbers.grouped(seen.size()) + " different statements");
            PlanDraft plan = RowSources.plan(position, cursor.sqlId, sql, cursor.executions);
            plan.lines().addAll(cursor.lines);
            cursor.binds
                    .binds()
                    .forEach(bind ->
                            plan.binds().add(ExecutionPlan.Bind.of(bind.position() + 1, "", bind.value(), false)));
            imported.add(plan.build());
        }
        cursor.lines.clear();
        cursor.executions = 0;
    }

    private void finish() {
        endPlan();
        Optional.ofNullable(header.release()).ifPresent(imported::release);
        limits.warnings().forEach(imported::add);
        if (firstRecursive != null) {
            imported.add(RowSources.recursive(recursive, firstRecursive));
        }
        if (seen.isEmpty()) {
            imported.leaveOut(
                    "this trace",
                    Diagnostic.error(
                            "this 10046 trace has no STAT lines for a statement of the user's, and so no plan",
                            Position.of(file),
                            "Oracle writes them when the cursor is closed: end the session before you copy the trace"));
        }
    }
}
