package jce.analysis.truth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import jce.analysis.data.Database;
import jce.analysis.data.Fragment;
import jce.analysis.data.Postgres;
import jce.dsl.internal.script.Parsed;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.importer.jdbc.Login;
import jce.rules.Rules;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CountingTest {
    private static final String[] DATA = {
        """
        create table a as select i as id, nullif(i % 7, 3) as x, i % 4 as y, 'n' || (i % 12) as s,
          timestamp '2020-01-01 06:00:00' + i * interval '1' day as d from generate_series(1, 60) g(i)""",
        "create table b as select i as id, nullif(i % 11, 5) as x, i % 3 as y from generate_series(1, 40) g(i)",
        "create table c as select i + 25 as id, i % 5 + 4 as x from generate_series(1, 30) g(i)",
        "create table \"o'd?; d\" (\"select\" varchar(40), \"Date\" integer)",
        "insert into \"o'd?; d\" values ('it''s; --?', 1), ('a\\b', 2), ('a!b', 3), ('a%b', 4), ('B', 5), (null, 6)",
        "create view ranged as select * from a",
        "create view listed as select * from a",
        "create view hashed as select * from a",
        "create view checked as select * from a",
        "create view many as select i as id from generate_series(1, 300000) g(i)"
    };
    private static final String TABLES = """
            table a rows 60 (id ndv 60, x ndv 6 nulls 9, y ndv 4, s varchar2 ndv 12, d date ndv 60, gone ndv 1);
            table b rows 40 (id ndv 40, x ndv 10 nulls 4, y ndv 3);
            table c rows 30 (id ndv 30, x ndv 5);
            table "o'd?; d" rows 6 ("select" varchar2 ndv 5, "Date" ndv 6);
            table many rows 300000 (id ndv 300000);
            table absent rows 1 (id ndv 1);
            table ranged rows 60 (id ndv 60, x ndv 6 nulls 9) partition by range (x);
            partition p1 of ranged values less than (2) rows 17;
            partition p2 of ranged values less than (5);
            partition p3 of ranged values less than (maxvalue);
            table listed rows 60 (id ndv 60, x ndv 6 nulls 9) partition by list (x);
            partition p1 of listed values (1, 2);
            partition p2 of listed values (4);
            partition p3 of listed values (default);
            table hashed rows 60 (id ndv 60) partition by hash (id);
            partition p1 of hashed;
            table checked rows 60 (x ndv 6 low 0 high 6, y ndv 4 low 0 high 3);
            check on checked (x >= y);
            expression on a (upper(s)) ndv 12;
            expression on a (mod(id, 5)) ndv 5;
            index a_xy on a (x, y) distinct_keys 28;
            index a_x on a (x) distinct_keys 6;
            view odd (k, v) as select id, x from a where y in (1, 3);
            """;

    /** Each line is a query, then after {@code =>} one that gives as many rows if the engines cannot run it as it is. */
    private static final String SHAPES = """
            select * from a where x between 1 and 4 and y <> 2 or s in ('n1', 'n2')
            select * from a where x not in (1, 2) and d >= '2020-01-10 06:00:00' and y = '1'
            select * from a where x not in (1, null)
            select * from a where lnnvl(x > 2) => select * from a where x <= 2 or x is null
            select * from a where nvl(x, 9) > 5 and mod(id, 2) = 1 => select * from a where coalesce(x, 9) > 5 and id % 2 = 1
            select * from a where id / 8 = 2 => select * from a where id = 16
            select * from a where upper(s) || 'x' = 'N1x' or substr(s, 2, 2) = '10' or length(s) = abs(y)
            select * from a where d + 1.5 < date '2020-01-09' + 1 => select * from a where id < 8
            select * from a, b where a.x = b.x and b.y = 1
            select * from a, b, c where a.x = c.x and b.id = c.id and a.y = 1
            select * from a, b where a.x < b.x or a.y = b.y
            select * from a p, a q where p.s = q.s and p.d < q.d
            select * from a, b, c where a.y = 1 and b.x = c.x
            select * from a left join b on a.x = b.x and b.id < 4 and a.y = 1
            select * from a left join b on a.id = b.id where b.id is null
            select * from a left join b on b.id < 0, c
            select * from a join c on a.x = c.x right join b on a.id = b.id and c.id < 30
            select * from b full join c on b.id = c.id where b.y = 1 or c.x = 5
            select * from b full join c using (id) where id > 20
            select /*+ leading(c b) */ * from a left join b on a.x = b.x left join c on c.id = b.id
            select * from c, b, a where a.x = b.x(+) and b.y(+) = 1 and b.id = c.id(+) \
            => select * from a left join b on a.x = b.x and b.y = 1 left join c on b.id = c.id
            select * from a, b where a.id = b.id(+) and nvl(b.y, 0) = 0 \
            => select * from a left join b on a.id = b.id where coalesce(b.y, 0) = 0
            select * from a where exists (select 1 from c where c.x = a.x and c.id < 28)
            select * from a where not exists (select 1 from c where c.x = a.x) and id in (select id from b)
            select * from a where x not in (select x from c)
            select * from a where id not in (select x from b)
            select * from a where x not in (select x from b where id < 0)
            select * from a where (x, y) in (select x, y from b)
            select * from a where (x, y) not in (select x, y from b) \
            => select * from a where y = 3
            select * from a where id > all (select id from b) or x < any (select y from b)
            select * from a where id > (select avg(id) from b where b.x = a.x)
            select * from a, (select x, count(*) n from b group by x) v where a.x = v.x and v.n > 3
            select * from (select max(id) m from b) v, c where c.id < v.m
            select * from (select max(id) m from b) v, c
            select * from (select id, row_number() over (order by id) r from b) v where id < 5
            select * from (select x from b union all select x from c) u where x = 4
            select x from a where y = 1 union all select count(*) from b union all select distinct x from c
            select a.x, b.y from a, b where a.id = b.id group by a.x, b.y having sum(a.id) > 40
            select distinct x, y from a
            select distinct count(*) from a group by x
            select * from "o'd?; d" where "select" = 'it''s; --?' or "Date" = 6
            select * from "o'd?; d" where "select" like 'a\\%' or "select" like 'a!%' \
            => select * from "o'd?; d" where "Date" in (2, 3)
            select * from "o'd?; d" where "select" like 'a#%%' escape '#'
            select * from "o'd?; d" where "select" < 'a' => select 1
            select /*+ leading((a b) (c d)) */ * from a, b, c, c d where a.x = b.x and c.id = d.id and b.id = d.id
            select * from a left join (b join c on b.id = c.id and c.x > 4) on a.id = b.id where c.x is null or a.y = 1
            select * from a left join b left join c on b.id = c.id on a.x = c.x where b.y is null
            select * from (select id from a where y = 1) p full join (select id from b where y = 1) q on p.id = q.id
            select * from a left join (select id, 1 k from b) v on a.id = v.id where v.k is null
            select * from a left join b on a.id = b.id and b.x in (select x from c) where b.id is null
            select * from odd, b where odd.v = b.x and k > 9 => select * from a, b where a.x = b.x and a.y in (1, 3) and a.id > 9
            select * from (select a.id + b.id k from a, b where a.x = b.x) v, c where v.k = c.id
            select * from a where 60 = (select count(*) from a p left join ((select id, coalesce(x, 0) y from b) q \
            full join c on q.id = c.id) on p.id = q.id and q.y is null where q.id is null) => select * from a
            select * from (select count(*) n from a) v, b where 1 = 0
            select * from a left join (select count(*) n from b) v on 1 = 0 where v.n is null
            select * from a, b where 0 < (select count(*) from c where c.id = a.id and c.x = b.x)
            select * from a where x in (select 1 from dual union all select 2 from dual) => select * from a where x in (1, 2)
            select x from a union select x from b
            select x, y from a intersect select x, y from b
            select x from b minus select x from a => select x from b except select x from a
            select y from a except all select y from b
            select y from a intersect all select y from b
            select x from a union select x from b intersect select x from c \
            => (select x from a union select x from b) intersect select x from c
            select * from a where x in (select x from b minus select x from c) \
            => select * from a where x in (select x from b except select x from c)
            select * from a where rownum < 5 => select * from a limit 4
            select * from a where rownum <= 500 and y = 1 => select * from a where y = 1
            select * from a where rownum between 2 and 9 => select * from a limit 0
            select * from a where rownum between 1 and 9 => select * from a limit 9
            select * from (select * from a where rownum < 5) v, b => select * from (select * from a limit 4) v, b
            select * from (select * from c where rownum < 99) v, b where v.id = b.id => select * from c, b where c.id = b.id
            select * from (select * from a fetch first 5 rows only) v, c
            select * from a offset 55 rows fetch next 10 rows only
            select * from a fetch first 11 percent rows only => select * from a limit 7
            select * from a order by x fetch first 60 rows with ties => select * from a
            select * from a where exists (select 1 from c where c.x = a.x and rownum = 1) \
            => select * from a where x in (select x from c)
            select * from a where 2 = (select count(*) from c where c.x = a.x and rownum <= 2) \
            => select * from a where x in (select x from c)
            select * from a where s = q'[it's fetch first (]' or id = 1 => select 1
            select * from a where exists (select 1 from b, c where b.id = c.id(+) and c.id is null and b.id = a.id) \
            => select * from a where id <= 25
            update a set y = 0 where x = 1 => select * from a where x = 1
            delete from a where x not in (select x from c) => select * from a where x < 4
            insert into c select id, x from b where y = 1 => select * from b where y = 1
            merge into b using c on (b.id = c.id) when matched then update set b.y = 1 => select * from b, c where b.id = c.id
            merge into b using c on (b.id = c.id) when not matched then insert (id) values (c.id) => select * from c
            select x, y from a group by rollup (x, y)
            select x, y from a group by x, rollup (y)
            select x, y, s from a group by rollup ((x, y), s)
            select x, y from a group by cube (x, y) having count(*) > 2
            select x, y, s from a group by grouping sets (s, rollup (x, y), ())
            select * from (select x, y, grouping(x) g from a group by cube (x, y)) v where x is null and g = 0
            select x from a group by x having count(distinct y) > 3 and sum(distinct y) = 6
            select substr(s, 1, 2) from a group by substr(s, 1, 2) having substr(s, 1, 2) <> 'n2'
            select * from ranged partition (p1) => select * from a where x < 2
            select * from ranged partition (p2) r, b where r.id = b.id => select * from a where x in (2, 4) and id <= 40
            select * from ranged partition (p3) => select * from a where x >= 5 or x is null
            select * from ranged partition for (3) => select * from a where x in (2, 4)
            select * from ranged where x = 1 => select * from a where x = 1
            select * from listed partition (p1) => select * from a where x in (1, 2)
            select * from listed partition (p3) => select * from a where x in (0, 5, 6) or x is null
            select * from checked where y > 1 => select * from a where y > 1
            select * from a, c where upper(s) = 'N1' and mod(a.id, 5) = c.x - 4
            select upper(s), mod(id, 5) from a group by upper(s), mod(id, 5)
            select * from a where case when x = 1 or y between 2 and 3 then 'p' when x is null then 'q' end = 'p'
            select * from a where case x when 1 then 5 when 2 then null else y end > 2
            select case when x > 2 then 1 else 0 end from a group by case when x > 2 then 1 else 0 end
            select * from a where decode(x, null, 1, 2, 1, 0) = 1 => select * from a where x is null or x = 2
            select * from a where decode(x, 1, null, 2, 10, 9) > '5' => select * from a where x not in (1, 2) or x is null
            select * from a where decode(x, 1, '', 2, 10, id) < '2' => select * from a where x = 2 or (coalesce(x, 0) <> 1 and id between 10 and 19)
            select * from a where decode(x, 1, null, 2, 10, 9) > 5 => select * from a where x <> 1 or x is null
            select * from a where decode(x, 2, 10, 1, null, 9) > '5' => select * from a where x <> 1 or x is null
            select * from a where case x when 1 then null when 2 then 10 else 9 end > '5' => select * from a where x <> 1 or x is null
            select * from a where cast(id / 4 as integer) = 1 => select * from a where id between 2 and 5
            select * from a where cast(id / 8 as number(5, 1)) = 0.3 => select * from a where id = 2
            select * from a where cast(substr(s, 2) as number) > 9 => select * from a where s in ('n10', 'n11')
            select * from a where trunc(d) = date '2020-01-05' or extract(month from d) = 3 => select 1 union select 2
            select * from a where d - interval '2' day < date '2020-01-02' => select * from a where id < 3
            select * from (select id + 1 k from a group by id + 1) v where v.k > 2
            select * from (select s || '!' k, count(*) n from a group by s || '!' having s || '!' > 'n3') v, b where v.n = b.x
            select * from (select distinct x * 2 k from a) v, c where v.k = c.x
            select x + 1, y from a group by rollup (x + 1, y) having x + 1 > 2
            select * from a where x = null or '' is not null => select * from a limit 0
            """;

    /** Each line is a query, then after {@code =>} words from the reason why it is not counted. */
    private static final String UNKNOWN = """
            select * from a where x = :v => the bind :v has no value
            select * from a where soundex(s) = 'x' => cannot write soundex
            select * from a where to_char(d, 'Mon') = 'Jan' => cannot write to_char
            select * from a where trunc(d, 'day') = d => cannot write trunc
            select * from a where to_date(s, 'dd') = d => cannot write to_date
            select * from a where d like '20%' => NLS_DATE_FORMAT
            select * from a where decode(x, 1, null, d) > '2' => NLS_DATE_FORMAT
            select * from a where cast(s as varchar2(2)) = 'n1' => cannot write cast
            select * from a where rownum < id => not a comparison of ROWNUM with a constant
            select * from a where rownum < :n => the row limit :n is no known number
            select * from (select * from a where rownum < 5) v, b where v.x = b.x => which rows pass rownum < 5
            select * from (select * from a order by x fetch first 5 rows only) v where y = 1 => which rows pass fetch first 5
            select distinct x from a where rownum < 5 => which rows pass rownum < 5
            select * from a where x in (select x from b where b.y = a.y fetch first 1 row only) => which rows pass
            select * from a order by x fetch first 5 rows with ties => depend on the ORDER BY
            select * from (select id, rownum r from a) where r < 5 => each row's ROWNUM
            select * from (select row_number() over (order by id) r from a) where r < 5 => cannot write row_number
            select * from (select max(count(*)) from a group by x) => cannot write max
            select x from a group by x having max(y) keep (dense_rank first order by id) > 1 => cannot write max
            select * from a partition (p1) => declares no bounds
            select * from ranged subpartition (s1) => declares no bounds
            select * from hashed partition (p1) => hash partition
            select * from a where rowid = 'AAAB' => a ROWID means nothing
            select * from a sample (10) => at random
            select * from a as of scn 5 => AS OF
            select * from a, table(f(1)) t => does not hold the rows
            select * from a where x = 'abc' => does not read as a number
            select * from a where s = 1 => the query failed
            """;

    static Task task(String script) {
        Parsed parsed = ScriptReader.read(SourceText.of("test.jce", script), Options.DEFAULT);
        assertEquals(
                List.of(),
                parsed.diagnostics().stream().filter(Diagnostic::isError).toList());
        return parsed.tasks().get(0);
    }

    static Login duck(Path folder, String... statements) throws SQLException {
        Login login = new Login("jdbc:duckdb:" + folder.resolve("data.duckdb"), null, null, List.of());
        Postgres.run(login, statements);
        return login;
    }

    private static List<Count> count(TrueCounts truth, String query) {
        Task task = task(TABLES + "estimate " + query + ";");
        return truth.count(task, task.run(Rules.builtIn()).estimate());
    }

    private static Count top(TrueCounts truth, String query) {
        List<Count> counts = count(truth, query);
        return counts.get(counts.size() - 1);
    }

    @TestFactory
    Stream<DynamicTest> countsInDuckDb(@TempDir Path folder) throws SQLException {
        return checks(duck(folder, DATA));
    }

    @TestFactory
    Stream<DynamicTest> countsInPostgres() throws IOException, SQLException {
        return checks(Postgres.with(DATA));
    }

    private static Stream<DynamicTest> checks(Login login) {
        Database database = Database.connect(login, Database.Listener.NONE);
        TrueCounts truth = new TrueCounts(database, null);
        Stream<DynamicTest> shapes = SHAPES.lines()
                .map(line -> DynamicTest.dynamicTest(line, () -> {
                    String[] sides = line.split(" => ", -1);
                    Fragment direct = Fragment.sql(sides[sides.length - 1].replace("select *", "select 1"));
                    double rows = database.count(Fragment.sql("select count(*) from (", direct, ") q"), null);
                    assertEquals(new Count.Known(rows), top(truth, sides[0]), line);
                }));
        Stream<DynamicTest> unknown = UNKNOWN.lines()
                .map(line -> DynamicTest.dynamicTest(line, () -> {
                    String[] sides = line.split(" => ", -1);
                    Count count = top(truth, sides[0]);
                    assertTrue(
                            assertInstanceOf(Count.Unknown.class, count, line)
                                    .reason()
                                    .contains(sides[1]),
                            count::toString);
                }));
        Stream<DynamicTest> others = Stream.of(
                DynamicTest.dynamicTest("every step", () -> everyStep(truth)),
                DynamicTest.dynamicTest("missing names", () -> missingNames(truth)),
                DynamicTest.dynamicTest("timeout", () -> timeout(database)));
        return Stream.of(shapes, unknown, others).flatMap(tests -> tests).onClose(database::close);
    }

    private static void everyStep(TrueCounts truth) {
        assertEquals(
                List.of(5.0, 5.0, 5.0),
                rows(truth, "select * from a, b where a.id = b.id and a.id <= 5"),
                "the derived b.id <= 5 counts");
        assertEquals(
                List.of(60.0, 30.0, 25.0),
                rows(truth, "select * from a where exists (select 1 from c where c.x = a.x)"));
        assertEquals(new Count.Known(2.7e16), top(truth, "select * from many p, many q, many r"));
        assertEquals(
                List.of(30.0, 40.0, 30.0, 20.0),
                rows(truth, "select * from odd, b where odd.k = b.id"),
                "the merged view alone comes before the join");
        assertEquals(
                List.of(9.0, 9.0, 1.0),
                rows(truth, "select * from a where x = 1 and id = 8; expect index a_xy 1; expect index a_x 1"),
                "an index scan has only the filters on its keys");
        assertEquals(
                List.of(51.0, 60.0), rows(truth, "select * from a; expect index a_x 1"), "a null key has no entry");

        Task outer = task(TABLES + "estimate select * from a left join b on a.id = b.id;");
        assertInstanceOf(
                Count.Unknown.class,
                truth.count(
                                outer,
                                outer.run(Rules.builder().disable("outer-join").build())
                                        .estimate())
                        .get(2),
                "without its rule, the join is planned as an inner one");
    }

    private static List<Double> rows(TrueCounts truth, String query) {
        return count(truth, query).stream()
                .map(count -> assertInstanceOf(Count.Known.class, count).rows())
                .toList();
    }

    private static void missingNames(TrueCounts truth) {
        assertEquals(
                "the data has no table absent",
                assertThrows(InputException.class, () -> count(truth, "select * from absent"))
                        .getMessage());
        assertEquals(
                "table a has no column gone in the data",
                assertThrows(InputException.class, () -> count(truth, "select * from a where gone = 1"))
                        .getMessage());
    }

    private static void timeout(Database database) {
        assertEquals(
                new Count.Unknown("counting took longer than the timeout of 0.2 s"),
                top(
                        new TrueCounts(database, Duration.ofMillis(200)),
                        "select * from many p, many q where mod(p.id + q.id, 7) = 1"));
        assertEquals(new Count.Known(60), top(new TrueCounts(database, null), "select * from a"));
    }
}
