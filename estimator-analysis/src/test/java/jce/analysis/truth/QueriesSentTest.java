package jce.analysis.truth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.analysis.data.Database;
import jce.analysis.data.Fragment;
import jce.analysis.data.text.TextOptions;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.plan.PlanNode;
import jce.dsl.internal.script.Task;
import jce.rules.Rules;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many queries go to the engine, and how many tables each leaves it to put in order. */
class QueriesSentTest {
    private static final int ROWS = 12;
    private static final int VALUES = 4;
    private static final String TABLES = """
            table a rows 12 (x ndv 4, y ndv 4, z ndv 4);
            table b rows 12 (x ndv 4, y ndv 4, z ndv 4);
            """;

    private Database database;
    private TrueCounts truth;

    private static int x(int row) {
        return row % VALUES;
    }

    private static int y(int row) {
        return row * row / 5 % VALUES;
    }

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        String rows = IntStream.range(0, ROWS)
                .mapToObj(row -> x(row) + "," + y(row) + "," + x(row) + "\n")
                .collect(Collectors.joining("", "x,y,z\n", ""));
        Files.writeString(folder.resolve("a.csv"), rows);
        Files.writeString(folder.resolve("b.csv"), rows + "1,,3\n");
        database = Database.ofFiles(List.of(folder), TextOptions.NONE, Database.Listener.NONE);
        truth = new TrueCounts(database, null);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private static Task task(String query) {
        return CountingTest.task(TABLES + "estimate " + query + ";");
    }

    private static WorkedEstimate estimate(Task task) {
        return task.run(Rules.builtIn()).estimate();
    }

    private Count top(String query) {
        Task task = task(query);
        List<Count> counts = truth.count(task, estimate(task));
        return counts.get(counts.size() - 1);
    }

    private Count direct(String clauses) {
        return new Count.Known(database.count(Fragment.sql("select count(*) from " + clauses), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a where x > 1 and y < 3                          | a q where q.y < 3 and 1 < q.x                       | 0
            a where x = 1 or y = 2                           | a where y = 2 or x = 1                              | 0
            a, b where a.x = b.y and b.z = 1                 | b p join a q on p.y = q.x where p.z = 1             | 0
            a, b where a.x < b.y and a.z = b.z               | b, a where b.z = a.z and b.y > a.x                  | 0
            a p, a q where p.x = q.y and p.z = 1             | a p, a q where p.y = q.x and q.z = 1                | 0
            a where x > 1 and y < 3                          | a where x < 3 and y > 1                             | 1
            a, b where a.x < b.y                             | a, b where b.y < a.x                                | 1
            a p, a q where p.x = q.y and p.z = 1             | a p, a q where p.y = q.x and p.z = 1                | 1
            """)
    void asksOnlyForWhatIsNew(String first, String second, int more) {
        assertThat(top("select * from " + first)).isEqualTo(direct(first));
        int queries = truth.queries();
        assertThat(top("select * from " + second)).isEqualTo(direct(second));
        assertThat(truth.queries() - queries).isEqualTo(more);
    }

    @Test
    void asksOnceForAllThreads() throws InterruptedException, ExecutionException {
        String clauses = "a, b where a.x = b.y and b.z = 1";
        Task task = task("select * from " + clauses);
        WorkedEstimate estimate = estimate(task);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        Callable<List<Count>> count = () -> truth.count(task, estimate);
        for (Future<List<Count>> counts : threads.invokeAll(Collections.nCopies(8, count))) {
            assertThat(counts.get()).hasSize(3).endsWith(direct(clauses));
        }
        threads.shutdown();
        assertThat(truth.queries()).isEqualTo(3);
    }

    @Test
    void countsATablesFiltersInOnePass() {
        Task task = task("select * from a where x = 1 and z = 1");
        Diagnosis diagnosis = truth.diagnose(task, estimate(task), Rules.builtIn());
        assertThat(diagnosis.findings().get(0).evidence())
                .contains("Of 12 rows", "a.x = 1 keeps 3", "a.z = 1 keeps 3", "these keep 3");
        // The step; the table and each filter together; and the NDV and bounds of each column.
        assertThat(truth.queries()).isEqualTo(1 + 1 + 2);
    }

    @Test
    void countsALongChainInSmallParts() {
        int tables = 30;
        long[] paths = new long[VALUES];
        Arrays.fill(paths, 1);
        for (int table = 0; table < tables; table++) {
            long[] longer = new long[VALUES];
            for (int row = 0; row < ROWS; row++) {
                longer[y(row)] += paths[x(row)];
            }
            paths = longer;
        }
        countsInSmallParts(tables, table -> table - 1, Arrays.stream(paths).sum());
    }

    @Test
    void countsALargeStarInSmallParts() {
        countsInSmallParts(30, table -> 0, ROWS * (long) Math.pow((double) ROWS / VALUES, 29));
    }

    private void countsInSmallParts(int tables, IntUnaryOperator parent, long rows) {
        String query = IntStream.range(1, tables)
                .mapToObj(table -> " join a t" + table + " on t" + table + ".x = t" + parent.applyAsInt(table) + ".y")
                .collect(Collectors.joining("", "select * from a t0", ""));
        assertThat(top(query)).isEqualTo(new Count.Known((double) rows));
        assertThat(truth.queries())
                .as("one for each join, and one for the table")
                .isEqualTo(tables);
        assertThat(mostInputs(query)).isLessThanOrEqualTo(6);
    }

    @Test
    void countsJoinsWithCyclesAndOtherPredicates() {
        Random random = new Random(5);
        for (int query = 0; query < 10; query++) {
            int tables = 7 + random.nextInt(3);
            List<String> where = new ArrayList<>();
            for (int table = 1; table < tables; table++) {
                int parent = query % 2 == 0 ? table - 1 : random.nextInt(table);
                where.add("t" + table + ".x " + (random.nextInt(8) == 0 ? "<" : "=") + " t" + parent + ".y");
            }
            where.add("t0.z = t" + (tables - 1) + ".y");
            where.add(query % 3 == 0 ? "t1.z + t3.z >= t5.z" : "t2.z <> t" + (3 + random.nextInt(4)) + ".z");
            String clauses = IntStream.range(0, tables)
                    .mapToObj(table -> (table % 2 == 0 ? "a t" : "b t") + table)
                    .collect(Collectors.joining(", ", "", " where " + String.join(" and ", where)));
            assertThat(top("select * from " + clauses)).as(clauses).isEqualTo(direct(clauses));
            assertThat(mostInputs("select * from " + clauses)).as(clauses).isLessThanOrEqualTo(6);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select t0.x, t6.y from %s group by t0.x, t6.y",
                "select t0.x + t6.y from %s group by t0.x + t6.y",
                "select t0.x from %s group by rollup (t0.x, t3.y)",
                "select t0.x from %s group by t0.x having count(*) > 1500",
                "select distinct t0.y, t3.x from %s",
                "select distinct count(*) from %s group by t0.x, t6.y",
                "select distinct t0.y from b e, %s and e.x > 9",
                "select * from (select t6.y, count(*) n from %s group by t6.y) v where n > 1500"
            })
    void countsTheGroupsOfALongJoin(String shape) {
        String query = shape.replace(
                "%s",
                IntStream.range(1, 7)
                        .mapToObj(table -> " join a t" + table + " on t" + table + ".x = t" + (table - 1) + ".y")
                        .collect(Collectors.joining("", "a t0", " where t2.z < 3")));
        assertThat(top(query)).isEqualTo(direct("(" + query + ") q"));
    }

    private static int mostInputs(String query) {
        PlanNode join = estimate(task(query)).top().node();
        return mostInputs(PartialCounts.of(Selection.of(join, access -> List.of())));
    }

    private static int mostInputs(PartialCounts.Part part) {
        return part instanceof PartialCounts.Joined join
                ? join.inputs().stream()
                        .mapToInt(QueriesSentTest::mostInputs)
                        .reduce(join.inputs().size(), Math::max)
                : 1;
    }
}
