package jce.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.sql.parser.SqlParseException;

/**
 * The work of {@link Throughput}, with jce and Calcite taking turns. JMH runs one after the other, so on a shared machine
 * whose speed drifts, its ratio is not steady.
 */
public final class CalciteTurns {
    private static final int[] TABLES = {2, 5};

    /** Two JVMs compile the same code differently, so one pair of them is not enough. */
    private static final int JVM_PAIRS = 3;

    private static final int WARM_UP_TURNS = 160;
    private static final int TURNS = 21;
    private static final long TURN_NANOS = 250_000_000;

    private CalciteTurns() {}

    static void run() throws IOException {
        String classPath = System.getProperty("java.class.path");
        Benchmarks.print("%-52s %6s  %s", "estimates a second, jce / Calcite", "median", "quartiles");
        for (int tables : TABLES) {
            double[] ratios = new double[JVM_PAIRS * TURNS];
            for (int pair = 0; pair < JVM_PAIRS; pair++) {
                try (WarmJvm jce = new WarmJvm(classPath, CalciteTurns.class);
                        WarmJvm calcite = new WarmJvm(classPath, CalciteTurns.class)) {
                    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
                        double ratio = jce.estimatesPerSecond("jce " + tables)
                                / calcite.estimatesPerSecond("calcite " + tables);
                        if (turn >= 0) {
                            ratios[pair * TURNS + turn] = ratio;
                        }
                    }
                }
            }
            Benchmarks.printRatios(tables + " tables, another literal in each query", ratios);
        }
    }

    /** Takes one side's turns. Each line of input names the side and the number of tables, the same each time. */
    public static void main(String[] arguments) throws IOException, SqlParseException {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Throughput work = null;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (work == null) {
                work = new Throughput();
                work.tables = Integer.parseInt(line.substring(line.indexOf(' ') + 1));
                work.literals = "differing";
                work.declare();
            }
            boolean ours = line.startsWith("jce");
            long estimates = 0;
            long start = System.nanoTime();
            while (System.nanoTime() - start < TURN_NANOS) {
                estimates += ours ? work.jce().size() : work.calcite() > 0 ? 1 : 0;
            }
            System.out.println(1e9 * (double) estimates / (double) (System.nanoTime() - start));
        }
    }
}
