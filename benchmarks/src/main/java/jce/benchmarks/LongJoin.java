package jce.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A query on many tables, with their data. Every foreign key finds its row, and a filter on the first table is skewed. */
enum LongJoin {
    /** Each table has a foreign key to the next. */
    CHAIN,

    /** Each table's id equals that of the next, from which an engine derives an equality for every pair. */
    ONE_KEY,

    /** The first table has a foreign key to each of the others. */
    STAR;

    private static final int ROWS = 1000;
    private static final int KINDS = 10;

    /** Writes the script and the data, and gives the arguments that advise on them. */
    String[] advise(Path work, int tables) throws IOException {
        Path folder = Files.createDirectories(work.resolve(this + "-data-" + tables));
        StringBuilder script = new StringBuilder();
        StringBuilder query = new StringBuilder("estimate select t1.id from t1");
        for (int table = 1; table <= tables; table++) {
            List<String> keys =
                    referencedBy(table, tables).mapToObj(to -> "to" + to).toList();
            Files.writeString(folder.resolve("t" + table + ".csv"), rows(keys, new Random(table)));
            script.append("table t" + table + " rows " + ROWS + " (id ndv " + ROWS + ", kind ndv " + KINDS);
            // 1,000 random draws from 1,000 values give about 632 distinct ones.
            keys.forEach(key -> script.append(", " + key + " ndv 632"));
            script.append(");\n");
            for (int to : referencedBy(table, tables).toArray()) {
                query.append(
                        " join t" + to + " on t" + to + ".id = t" + table + (this == ONE_KEY ? ".id" : ".to" + to));
            }
        }
        Path file = Files.writeString(
                work.resolve(this + "-data-" + tables + ".jce"), script + (query + " where t1.kind = 7;\n"));
        return new String[] {"advise", file.toString(), "--data", folder.toString()};
    }

    private IntStream referencedBy(int table, int tables) {
        int last = this != STAR ? Math.min(table + 1, tables) : table == 1 ? tables : table;
        return IntStream.rangeClosed(table + 1, last);
    }

    private static String rows(List<String> keys, Random random) {
        StringBuilder csv =
                new StringBuilder(keys.stream().map(key -> "," + key).collect(Collectors.joining("", "id,kind", "\n")));
        for (int id = 1; id <= ROWS; id++) {
            csv.append(id).append(',').append(Math.min(random.nextInt(KINDS), random.nextInt(KINDS)));
            keys.forEach(key -> csv.append(',').append(1 + random.nextInt(ROWS)));
            csv.append('\n');
        }
        return csv.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
