package jce.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.cli.Main;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;

/** Runs a command in this process on a small and a large input, from reading the file to rendering the text. */
final class Scaling {
    private static final Path TRACE = Path.of("estimator-import/src/test/resources/traces/loans.trc");
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long WARM_UP_NANOS = 4_000_000_000L;
    private static final double SAMPLE_NANOS = 2e8;
    private static final int ROUNDS = 11;

    private record Cost(double nanos, double bytes) {}

    private final Path work;

    Scaling(Path work) {
        this.work = work;
    }

    void run() throws IOException {
        String trace = Files.readString(TRACE);
        Benchmarks.print(
                "%-44s %9s %6s %10s %15s %15s",
                "", "large, ms", "time", "allocation", "small peak, MB", "large peak, MB");
        compare("tables in a query, 10 to 100", "run", Chain.script(10, 1), Chain.script(100, 1));
        compare("histogram buckets, 200 to 2,000", "run", histograms(200), histograms(2000));
        compare("IN-list values, 100 to 1,000", "run", inList(100), inList(1000));
        compare("estimates, 1,000 to 10,000", "run", Chain.script(2, 1000), Chain.script(2, 10_000));
        compare("declared tables, 1,000 to 10,000", "run", declared(1000), declared(10_000));
        compare("import of a trace, 50 to 500 statements", "import", traces(trace, 50), traces(trace, 500));
        compare("replay of a trace, 50 to 500 statements", "replay", traces(trace, 50), traces(trace, 500));
        compare("explain, 200 to 2,000 plan lines", "explain", plan(200), plan(2000));
        compare("range join, NDV 10 to 10^12", "run", rangeJoin(10), rangeJoin(1_000_000_000_000L));
    }

    private static String histograms(int buckets) {
        String column = " rows " + 10 * buckets + " (x ndv " + buckets + " histogram frequency ("
                + list(buckets, value -> value + ": 10") + "));\n";
        return "table a" + column + "table b" + column + "estimate select * from a join b on a.x = b.x;";
    }

    private static String inList(int values) {
        return "table a rows 1000000 (x ndv 50000 low 1 high 50000);\nestimate select * from a where x in ("
                + list(values, Integer::toString) + ");";
    }

    private static String declared(int tables) {
        return Chain.tables(tables) + "estimate " + Chain.sql(2) + ";";
    }

    private static String traces(String trace, int statements) {
        return IntStream.range(0, statements)
                .mapToObj(statement -> trace.replace("a1b2c3d4e5f6g", "a1b2c3d4" + (10_000 + statement)))
                .collect(Collectors.joining());
    }

    /** A UNION ALL of joins, with the statistics of their table. */
    private static String plan(int lines) {
        String row = "|%5s | %-20s | %-4s | %4s |\n";
        StringBuilder table = new StringBuilder(row.formatted("Id", "Operation", "Name", "Rows"))
                .append(row.formatted(0, "SELECT STATEMENT", "", 100))
                .append(row.formatted(1, " UNION-ALL", "", ""));
        StringBuilder predicates = new StringBuilder("\nPredicate Information (identified by operation id):\n\n");
        for (int id = 2; id < lines; id += 3) {
            table.append(row.formatted(id, "  HASH JOIN", "", 100))
                    .append(row.formatted(id + 1, "   TABLE ACCESS FULL", "T", 100))
                    .append(row.formatted(id + 2, "   TABLE ACCESS FULL", "T", 1000));
            predicates.append(
                    "%5d - access(\"A\".\"ID\"=\"B\".\"ID\")\n%5d - filter(\"A\".\"K\"=1)\n".formatted(id, id + 1));
        }
        return table.append(predicates).append("""

                TABLE_NAME,NUM_ROWS
                T,1000

                TABLE_NAME,COLUMN_NAME,NUM_DISTINCT,NUM_NULLS
                T,ID,1000,0
                T,K,10,0
                """).toString();
    }

    private static String rangeJoin(long ndv) {
        String column = " rows 1000000000000 (x ndv " + ndv + " low 1 high " + ndv + ");\n";
        return "table a" + column + "table b" + column + "estimate select * from a join b on a.x < b.x;";
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.rangeClosed(1, count).mapToObj(item).collect(Collectors.joining(", "));
    }

    private void compare(String dimension, String command, String smallText, String largeText) throws IOException {
        Path small = Files.writeString(work.resolve("small"), smallText);
        Path large = Files.writeString(work.resolve("large"), largeText);
        double warmed = 0;
        while (warmed < WARM_UP_NANOS) {
            long start = System.nanoTime();
            cost(command, small);
            cost(command, large);
            warmed += (double) (System.nanoTime() - start);
        }
        double[] millis = new double[ROUNDS];
        double[] time = new double[ROUNDS];
        double[] bytes = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Cost less = meanCost(command, small);
            Cost more = meanCost(command, large);
            millis[round] = more.nanos() / 1e6;
            time[round] = more.nanos() / less.nanos();
            bytes[round] = more.bytes() / less.bytes();
        }
        Benchmarks.print(
                "%-44s %9.1f %6.1f %10.1f %15.1f %15.1f",
                dimension,
                Benchmarks.median(millis),
                Benchmarks.median(time),
                Benchmarks.median(bytes),
                peakMegabytes(command, small),
                peakMegabytes(command, large));
    }

    private double peakMegabytes(String command, Path file) throws IOException {
        return PeakMemory.of(() -> cost(command, file), cost(command, file).nanos()) / 1e6;
    }

    /** Repeats a run until the sample is long enough to hold its share of garbage collection and of other load. */
    private Cost meanCost(String command, Path file) throws IOException {
        double nanos = 0;
        double bytes = 0;
        int runs = 0;
        for (; nanos < SAMPLE_NANOS; runs++) {
            Cost cost = cost(command, file);
            nanos += cost.nanos();
            bytes += cost.bytes();
        }
        return new Cost(nanos / runs, bytes / runs);
    }

    /** A command with one file allocates only on the calling thread. */
    private Cost cost(String command, Path file) throws IOException {
        Output nowhere = new Output(OutputStream.nullOutputStream(), false, true, 100);
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, work, Map.of());
        long nanos = System.nanoTime();
        long bytes = THREADS.getCurrentThreadAllocatedBytes();
        int status = Main.run(console, command, file.toString());
        if (status != 0) {
            throw new IOException("jce " + command + " " + file + " ended with status " + status);
        }
        return new Cost(
                (double) (System.nanoTime() - nanos), (double) (THREADS.getCurrentThreadAllocatedBytes() - bytes));
    }
}
