package jce.analysis.gather;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jce.analysis.data.Database;
import jce.analysis.data.Postgres;
import jce.analysis.data.text.TextOptions;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.stats.ColumnStats;
import jce.core.internal.stats.Histogram;
import jce.core.internal.stats.TableStats;
import jce.core.internal.stats.VirtualColumn;
import jce.core.internal.value.Name;
import jce.dsl.Script;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;
import jce.importer.jdbc.Login;
import jce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GathererTest {
    private static final Optimizer NEW = Optimizer.of(Release.parse("19"));
    private static final Optimizer OLD = Optimizer.of(Release.parse("11.2"));

    @TempDir
    Path folder;

    private Database open(String engine, String... statements) throws Exception {
        if (engine.equals("postgresql")) {
            return Database.connect(Postgres.with(statements), Database.Listener.NONE);
        }
        Login login = new Login("jdbc:" + engine + ":" + folder.resolve("data"), null, null, List.of());
        Postgres.run(login, statements);
        return Database.connect(login, Database.Listener.NONE);
    }

    private static String table(String name, List<Integer> rows) {
        return rows.stream()
                .map(value -> "(" + value + ")")
                .collect(Collectors.joining(
                        ",", "CREATE TABLE " + name + " (v int); INSERT INTO " + name + " VALUES (NULL),", ""));
    }

    private static ColumnStats gather(Database database, RuleSet rules, String name, int buckets, Optimizer optimizer) {
        return new Gatherer(database, rules)
                .table(database.table(null, Name.of(name)).orElseThrow(), buckets, optimizer)
                .column(Name.of("v"));
    }

    private static String script(Database database, String... groups) {
        return new GatherScript(database, Rules.builtIn(), 254, NEW)
                .write(List.of(), Stream.of(groups).map(ColumnGroup::parse).toList(), List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgresql", "h2"})
    void theEngineBuildsWhatTheReferenceDoes(String engine) throws Exception {
        Random random = new Random(5);
        List<List<Integer>> tables = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            int range = 3 + random.nextInt(60);
            int skew = 1 + random.nextInt(12);
            int shift = random.nextInt(3) * range / 2;
            tables.add(IntStream.range(0, 70 + random.nextInt(200))
                    .mapToObj(row -> ((int) (Math.pow(random.nextDouble(), skew) * range) + shift) % (range + 1) - 5)
                    .toList());
        }
        Set<Histogram.Kind> seen = EnumSet.noneOf(Histogram.Kind.class);
        try (Database database = open(
                engine,
                IntStream.range(0, tables.size())
                        .mapToObj(i -> table("t" + i, tables.get(i)))
                        .toArray(String[]::new))) {
            for (int i = 0; i < tables.size(); i++) {
                int buckets = 2 + i % 20;
                Reference reference = new Reference(tables.get(i), buckets);
                for (Optimizer optimizer : List.of(NEW, OLD)) {
                    ColumnStats stats = gather(database, Rules.builtIn(), "t" + i, buckets, optimizer);
                    assertThat(stats.histogram())
                            .as("t%d on %s", i, optimizer)
                            .isEqualTo(reference.histogram(optimizer.equals(OLD)));
                    assertThat(stats.nulls()).isEqualTo(1);
                    assertThat(stats.ndv()).isEqualTo(Set.copyOf(tables.get(i)).size());
                    seen.add(stats.histogram().kind());
                    if (stats.histogram().kind() == Histogram.Kind.HEIGHT_BALANCED && stats.density() != null) {
                        assertThat(stats.density()).isEqualTo(reference.heightBalancedDensity());
                    }
                }
            }
        }
        assertThat(seen).containsExactly(Histogram.Kind.values());
    }

    /** The counts and endpoints are those of the hybrid example in Oracle's SQL Tuning Guide, in order of value. */
    @Test
    void buildsTheHybridHistogramOfTheTuningGuide() throws Exception {
        try (Database database = open("duckdb", table("t", rows("1 2 2 8 1 1 5 6 2 2 2 4 1 5 3 1 5 1 2 6 7 5")))) {
            assertThat(gather(database, Rules.builtIn(), "t", 10, NEW)
                            .histogram()
                            .entries())
                    .extracting(entry -> (int) entry.number() + "/" + (int) entry.repeat())
                    .containsExactly("1/1", "13/8", "26/6", "36/4", "45/3", "51/5", "52/1", "54/2", "60/6", "72/5");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2 1 1 1, 19, FREQUENCY, build-frequency",
        "2 1 1 1, 19, FREQUENCY, histogram-choice",
        "1 2 2 2 1, 19, TOP_FREQUENCY, build-top-frequency",
        "2 2 2 2 2, 19, HYBRID, build-hybrid",
        "1 3 3 3 1, 12.1.0.1, HYBRID, build-hybrid",
        "1 2 2 2 1, 11.2.0.4, HEIGHT_BALANCED, build-height-balanced"
    })
    void theRulesChooseTheKind(String counts, String release, Histogram.Kind kind, String rule) throws Exception {
        Optimizer optimizer = Optimizer.of(Release.parse(release));
        try (Database database = open("duckdb", table("t", rows(counts)))) {
            assertThat(gather(database, Rules.builtIn(), "t", 4, optimizer)
                            .histogram()
                            .kind())
                    .isEqualTo(kind);
            assertThat(gather(database, Rules.builder().disable(rule).build(), "t", 4, optimizer)
                            .histogram())
                    .isNull();
        }
    }

    private static List<Integer> rows(String counts) {
        List<Integer> rows = new ArrayList<>();
        Stream.of(counts.split(" "))
                .forEach(count -> rows.addAll(Collections.nCopies(Integer.parseInt(count), rows.size())));
        return rows;
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgresql"})
    void awkwardDataGivesAScriptThatReadsBack(String engine) throws Exception {
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try (Database database = open(
                engine, "CREATE TABLE empty (a int, b text)", "CREATE TYPE mood AS ENUM ('sad', 'glad')", """
                CREATE TABLE odd ("Date" date, gap timestamp, zoned timestamptz, f float8, wide float8, r real, flag boolean,
                  word text, essay text, nobody int, list int[], id uuid, m mood, "a""b?" decimal(9,2), never date)""", """
                INSERT INTO odd VALUES
                ('1500-01-01', '2024-03-10 02:30:00', '2024-01-01 00:00:00+02', 'NaN', 1e300, 0.1, true, 'a''\n', repeat('x', 5000),
                  NULL, ARRAY[1], '00000000-0000-0000-0000-000000000001', 'sad', 1.5, 'infinity'),
                ('2024-01-02', '2024-03-10 02:30:00', '2024-06-01 00:00:00.5+00', '-Infinity', 1e-300, 0.1, true, 'Z', 'b',
                  NULL, NULL, NULL, 'glad', 1.5, '2020-01-01'),
                ('2024-01-02', NULL, NULL, 2.5, 1e300, NULL, false, '', 'b', NULL, NULL, NULL, 'glad', NULL, NULL)""")) {
            String script = script(database, "odd(flag, gap)", "ODD(gap,flag)");
            assertThat(script.replaceAll("\\s+", " ").replace("( ", "("))
                    .contains(
                            "table empty rows 0",
                            "date ndv 2 nulls 0 low date '1500-01-01' high date '2024-01-02'",
                            "gap timestamp ndv 1 nulls 1 low timestamp '2024-03-10 02:30:00'",
                            "low timestamp '2023-12-31 22:00:00' high timestamp '2024-06-01 00:00:00.5',",
                            "f number ndv 3 nulls 0 low 2.5 high 2.5,",
                            "r number ndv 1 nulls 1 low 0.1 high 0.1",
                            "frequency (0: 1, 1: 2)",
                            "word varchar2 ndv 2 nulls 1 low 'Z' high unistr('a''\\000A'),",
                            "nobody number ndv 0 nulls 3,",
                            "list nulls 2,",
                            "frequency ('glad': 2, 'sad': 1)",
                            "never date ndv 2 nulls 1 low date '2020-01-01' high date '2020-01-01'",
                            "-- essay: it has text of over 1000 characters")
                    .containsOnlyOnce("column group on odd")
                    .contains("(flag, gap) ndv 2;");
            Path file = Files.writeString(
                    folder.resolve("odd.jce"),
                    script + "estimate select * from odd b where b.date = date '2024-01-02';");
            assertThat(Script.read(file).run(Rules.builtIn()).get(0).estimate().rows())
                    .isEqualTo(2);
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgresql"})
    void anExpressionHasTheStatisticsOfAColumnOfItsValues(String engine) throws Exception {
        try (Database database = open(engine, """
            CREATE TABLE t AS SELECT i AS n, CASE WHEN i % 9 > 0 THEN 'a' || i % 7 END AS s, i * i % 101 + 1 AS m,
              CASE WHEN i % 9 > 0 THEN 'A' || i % 7 END AS u FROM generate_series(1, 900) g(i)""")) {
            for (Optimizer optimizer : List.of(NEW, OLD)) {
                String script = new GatherScript(database, Rules.builtIn(), 20, optimizer)
                        .write(
                                List.of(),
                                List.of(),
                                Stream.of("t(upper(s))", "T (mod(n * n, 101) + 1)")
                                        .map(TableExpression::parse)
                                        .toList());
                TableStats table = ScriptReader.read(SourceText.of("t.jce", script), Options.DEFAULT)
                        .tables()
                        .get(0);
                List<VirtualColumn> expressions =
                        List.copyOf(table.virtualColumns().values());

                assertThat(expressions.get(0).stats())
                        .usingRecursiveComparison()
                        .ignoringFields("name")
                        .isEqualTo(table.column(Name.of("u")));
                assertThat(expressions.get(1).stats())
                        .usingRecursiveComparison()
                        .ignoringFields("name")
                        .isEqualTo(table.column(Name.of("m")));
            }
        }
    }

    @Test
    void readsParquet() throws Exception {
        Postgres.run(
                new Login("jdbc:duckdb:", null, null, List.of()),
                "COPY (SELECT range % 2 AS v, TIMESTAMP_NS '2024-01-01 00:00:00.000000001' AS n FROM range(5)) TO '"
                        + folder.resolve("p[1].parquet") + "'");
        try (Database database = Database.ofFiles(List.of(folder), TextOptions.NONE, Database.Listener.NONE)) {
            assertThat(script(database))
                    .contains("table \"p[1]\" rows 5", "frequency (0: 3, 1: 2)", "00:00:00.000000001");
        }
    }
}
