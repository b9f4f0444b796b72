package jce.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Times {@code advise --data} against another build: on real joins, and as the tables of one query are doubled. */
final class AdviseSpeed {
    static final String JOINS = "joins.csv";

    private static final int REAL_JOINS = 200;
    private static final int FEW_TABLES = 30;
    private static final int MANY_TABLES = 60;
    private static final int ROUNDS = 3;

    private final Path work;
    private final Processes processes;
    private final Path launcher;

    AdviseSpeed(Path work, Path launcher) {
        this.work = work;
        this.processes = new Processes(work);
        this.launcher = launcher;
    }

    /** @param folder has a CSV file for each table, and the queries in the column {@code sql} of {@link #JOINS} */
    void run(Path folder) throws IOException, InterruptedException {
        // Builds, and fills the caches.
        String[] small = LongJoin.CHAIN.advise(work, 2);
        Processes.seconds(List.of(ours(small), other(small)), 1);

        Benchmarks.print("%-24s %28s %28s", "advise --data", "this build", "the other");
        for (LongJoin shape : LongJoin.values()) {
            String[] few = shape.advise(work, FEW_TABLES);
            String[] many = shape.advise(work, MANY_TABLES);
            double[][] ours = Processes.seconds(List.of(ours(few), ours(many)), ROUNDS);
            double[][] other = Processes.seconds(List.of(other(few), other(many)), 1);
            Benchmarks.print(
                    "%-24s %28s %28s",
                    shape + ", " + MANY_TABLES + " / " + FEW_TABLES + " tables",
                    ratio(ours[1], ours[0]),
                    ratio(other[1], other[0]));
        }

        // The other build may take minutes, so it runs once, after the first of this build's runs.
        String[] real = real(folder);
        double[][] seconds = Processes.seconds(List.of(ours(real), other(real), ours(real), ours(real)), 1);
        Benchmarks.print(
                "%d real joins, this build / the other: %s",
                REAL_JOINS, ratio(new double[] {seconds[0][0], seconds[2][0], seconds[3][0]}, seconds[1]));
    }

    private static String ratio(double[] over, double[] under) {
        double top = Benchmarks.median(over);
        double bottom = Benchmarks.median(under);
        return String.format(Locale.ROOT, "%.1f s / %.1f s = %.3f", top, bottom, top / bottom);
    }

    /** The other build gathers the statistics, without histograms, so that both can read the script. */
    private String[] real(Path folder) throws IOException, InterruptedException {
        Path script = work.resolve("real-joins.jce");
        List<String> tables;
        try (Stream<Path> files = Files.list(folder)) {
            tables = files.filter(file -> !file.endsWith(JOINS))
                    .map(Path::toString)
                    .filter(file -> file.endsWith(".csv"))
                    .sorted()
                    .toList();
        }
        List<String> gather = new ArrayList<>(List.of("gather", "--buckets", "1", "--force", "-o", script.toString()));
        gather.addAll(tables);
        Processes.seconds(List.of(other(gather.toArray(String[]::new))), 1);
        Files.writeString(script, Files.readString(script) + estimates(folder.resolve(JOINS)));

        List<String> advise = new ArrayList<>(List.of("advise", script.toString()));
        tables.forEach(table -> advise.addAll(List.of("--data", table)));
        return advise.toArray(String[]::new);
    }

    private static String estimates(Path joins) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(joins, StandardCharsets.UTF_8, format)) {
            List<String> queries = parser.stream()
                    .limit(REAL_JOINS)
                    .map(join -> join.get("sql"))
                    .toList();
            if (queries.size() < REAL_JOINS) {
                throw new IOException(joins + " has only " + queries.size() + " of the " + REAL_JOINS + " queries");
            }
            return queries.stream().map(sql -> "estimate " + sql + ";\n").collect(Collectors.joining());
        }
    }

    private ProcessBuilder ours(String[] arguments) {
        return processes.jce("", arguments);
    }

    private ProcessBuilder other(String[] arguments) {
        return processes.jce(launcher, "", arguments);
    }
}
