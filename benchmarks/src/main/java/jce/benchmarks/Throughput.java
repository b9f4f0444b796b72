package jce.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.core.RuleSet;
import jce.dsl.Result;
import jce.dsl.Script;
import jce.rules.Rules;
import org.apache.calcite.sql.parser.SqlParseException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Warm estimates a second on one thread. Both sides parse the SQL anew for each estimate. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Measurement(iterations = 15, time = 1)
public class Throughput {
    /** A script declares its tables once for this many estimates, and that counts towards jce's time. */
    static final int ESTIMATES = 100;

    /** With differing literals, a query comes round again only after this many scripts. */
    private static final int SCRIPTS = 200;

    @Param({"2", "5"})
    int tables;

    /** Whether one query is repeated, or each has another literal in its filter. */
    @Param({"same", "differing"})
    String literals = "same";

    private RuleSet rules;
    private List<String> scripts;
    private Calcite calcite;
    private List<String> queries;
    private int next;

    /** For JMH. */
    public Throughput() {}

    /** Declares the tables. */
    @Setup
    @Initializer
    public void declare() {
        rules = Rules.builtIn();
        calcite = new Calcite(tables);
        queries = IntStream.range(0, SCRIPTS * ESTIMATES)
                .mapToObj(query -> literals.equals("same") ? Chain.sql(tables) : Chain.sql(tables, query))
                .toList();
        scripts = IntStream.range(0, SCRIPTS)
                .mapToObj(script -> queries.subList(script * ESTIMATES, (script + 1) * ESTIMATES).stream()
                        .map(sql -> "estimate " + sql + ";\n")
                        .collect(Collectors.joining("", Chain.tables(tables), "")))
                .toList();
    }

    private String next(List<String> texts) {
        next = (next + 1) % texts.size();
        return texts.get(next);
    }

    /** Through the public API. */
    @Benchmark
    @Warmup(iterations = 50, time = 1)
    @OperationsPerInvocation(ESTIMATES)
    public List<Result> jce() {
        return Script.parse(next(scripts)).run(rules);
    }

    /** The peer, with the same time to warm up. */
    @Benchmark
    @Warmup(iterations = 50, time = 1)
    public double calcite() throws SqlParseException {
        return calcite.rows(next(queries));
    }

    /** Tells NullAway that a method sets the fields before any other runs. */
    private @interface Initializer {}
}
