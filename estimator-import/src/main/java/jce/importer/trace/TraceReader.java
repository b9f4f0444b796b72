package jce.importer.trace;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.sqltext.SqlLines;
import jce.importer.input.Input;
import jce.importer.input.LineReader;
import jce.importer.trace.TraceLimits.Limit;
import org.jspecify.annotations.Nullable;

/** Streams a 10053 trace from release 10.2 on, in bounded memory, and divides it into statements. */
public final class TraceReader {
    /** A replay estimates a query block once for each of its tables and joins. */
    static final int MOST_TABLES = 300;

    private static final Pattern MARK = Pattern.compile(
            "^\\W{0,8}(?:BASE STATISTICAL INFORMATION|PARAMETERS USED BY THE OPTIMIZER|SINGLE TABLE ACCESS PATH"
                    + "|Registered qb: |Join order\\[\\d+]:|Now joining: )",
            Pattern.MULTILINE);
    private static final Pattern SQL_ID = Pattern.compile("sql_id=(\\w+)");
    /** What Oracle may print straight after a statement's text. Any other such line is a comment of the user's. */
    private static final Pattern HEADING =
            Pattern.compile("----- (?:PL/SQL|Parser State|Call Stack|Explain Plan|Plan Table|Bind Info).*-----");
    /** How many statements are kept for their STAT lines, and how many for their own remaining lines. */
    private static final int KEPT = 12;

    private static final int RULE = 30;
    private static final int MOST_BLOCKS = 10_000;

    private final Input input;
    private final TraceListener listener;
    private final TraceHeader header = new TraceHeader();
    private final Deque<StatementReader> interrupted = new ArrayDeque<>();
    private final Deque<StatementReader> done = new ArrayDeque<>();
    private final LineReader lines;
    private final TraceLimits limits;
    private final StatLineReader statLines;
    private StatementReader current;
    private @Nullable StringBuilder sql;
    private SqlLines lexed = new SqlLines();

    private TraceReader(Input input, TraceListener listener) {
        this.input = input;
        this.listener = listener;
        this.lines = new LineReader(input.reader(), TraceLimits.Limit.LINE.most);
        this.limits = new TraceLimits(input.name(), lines::number);
        this.statLines = new StatLineReader(this::latestFirst, limits);
        this.current = new StatementReader(1, header, listener, limits);
    }

    /** Whether a file that starts like this is an optimizer trace, of any release. */
    public static boolean recognises(String head) {
        return MARK.matcher(head).find();
    }

    /**
     * Reads a trace to its end.
     *
     * @return a warning for each impossible number, and for each kind of thing that was left out past a limit
     * @throws InputException if it cannot be read, is from before 10.2, or has too many tables in a query block
     */
    public static List<Diagnostic> read(Input input, TraceListener listener) {
        try {
            return new TraceReader(input, listener).read();
        } catch (IOException e) {
            throw SourceText.unreadable(input.name(), e);
        }
    }

    private Stream<StatementReader> latestFirst() {
        return Stream.of(List.of(current), done, interrupted)
                .flatMap(Collection::stream)
                .sorted(Comparator.comparingInt(statement -> -statement.start));
    }

    private List<Diagnostic> read() throws IOException {
        ImpossibleNumbers impossible = new ImpossibleNumbers(input.name());
        for (String raw = lines.next(); raw != null; raw = lines.next()) {
            String line = raw.strip();
            if (lines.isTooLong()) {
                limits.exceeded(Limit.LINE);
            }
            if (raw.startsWith("*** ")) {
                header.stamp(line);
            } else if (sql != null) {
                text(sql, raw);
            } else if (!line.isEmpty()) {
                impossible.check(raw, lines.number());
                if (!statLines.read(line, lines.number(), lines.isPartial())) {
                    listener.line(lines.number(), raw);
                    line(line);
                }
            }
        }
        done.descendingIterator().forEachRemaining(StatementReader::finish);
        interrupted.descendingIterator().forEachRemaining(StatementReader::finish);
        current.finish();
        return Stream.concat(impossible.warnings().stream(), limits.warnings().stream())
                .toList();
    }

    private void line(String line) {
        if (line.startsWith("Registered qb:") && line.contains("(PARSER)")) {
            String block = LabelledNumbers.word(line, "qb:");
            if (current.hasPlan()
                    || (current.hasBegun() && (current.blocks.isEmpty() || current.blocks.contains(block)))) {
                begin();
            } else if (!current.hasBegun() && current.blocks.isEmpty()) {
                current = new StatementReader(lines.number(), header, listener, limits);
            }
            if (current.blocks.size() < MOST_BLOCKS) {
                current.blocks.add(block);
            }
        } else if (line.startsWith("----- Current SQL Statement") || line.startsWith("Current SQL statement for")) {
            statementText(line);
        } else if (line.startsWith("sql_id=") && current.sqlId == null) {
            Matcher id = SQL_ID.matcher(line);
            current.sqlId = id.find() ? id.group(1) : null;
        } else if (line.startsWith("====") && line.contains("END SQL Statement Dump")) {
            retire(current);
            current = interrupted.isEmpty()
                    ? new StatementReader(lines.number() + 1, header, listener, limits)
                    : interrupted.removeFirst();
        } else if (line.startsWith("Oracle") || line.startsWith("ORACLE V") || line.startsWith("Version ")) {
            String old = header.version(line);
            if (old != null) {
                throw tooOld("Oracle " + old, line);
            }
        } else if (line.startsWith("Table stats ") || line.startsWith("TOTAL ::")) {
            throw tooOld("a release before 10.2", line);
        } else {
            current.read(line, lines.number(), lines.isPartial());
            if (current.tables() > MOST_TABLES) {
                throw new InputException(
                        "this query block has more than the limit of " + MOST_TABLES + " tables",
                        position(line),
                        "cut its statement out of the trace");
            }
        }
    }

    private Position position(String line) {
        return new Position(input.name(), lines.number(), 1, line.length(), line);
    }

    private InputException tooOld(String release, String line) {
        return new InputException(
                "this trace is from " + release + ", and jce reads traces from 10.2 on",
                position(line),
                "import the query with a spool of its tables' statistics: see jce import --collect");
    }

    /** The text is printed before the first pass and again before the plan. */
    private void statementText(String line) {
        Matcher found = SQL_ID.matcher(line);
        String id = found.find() ? found.group(1) : null;
        if (current.hasPlan() || (id != null && current.sqlId != null && !id.equals(current.sqlId))) {
            begin();
        }
        current.sqlId = id == null ? current.sqlId : id;
        sql = new StringBuilder();
        lexed = new SqlLines();
    }

    private void text(StringBuilder text, String raw) {
        String line = raw.stripTrailing();
        boolean rule = line.equals("=".repeat(12))
                || (line.length() >= RULE && line.chars().allMatch(c -> c == '*'));
        if ((rule && !lexed.isOpen())
                || line.startsWith("sql_text_length=")
                || HEADING.matcher(line).matches()
                || line.equals("Legend")
                || line.equals("Plan Table")
                || line.equals("BASE STATISTICAL INFORMATION")) {
            if (current.sql == null
                    && limits.allows(Limit.TEXT, text.length())
                    && !text.toString().isBlank()) {
                current.sql = text.toString().strip();
            }
            sql = null;
            current.read(line, lines.number(), false);
        } else if (text.length() < Limit.TEXT.most) {
            text.append(raw.replace("\r", "")).append('\n');
            lexed.add(line);
        }
    }

    private void begin() {
        if (current.hasPlan()) {
            retire(current);
        } else {
            interrupted.addFirst(current);
            if (interrupted.size() > KEPT) {
                interrupted.removeLast().finish();
            }
        }
        current = new StatementReader(lines.number(), header, listener, limits);
    }

    private void retire(StatementReader statement) {
        done.addFirst(statement);
        if (done.size() > KEPT) {
            done.removeLast().finish();
        }
    }
}
