package jce.dsl.internal.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import jce.core.Release;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Environment;
import jce.core.internal.query.Expr;
import jce.core.internal.query.From;
import jce.core.internal.query.GroupBy;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Source;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.facts.Optimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueryParsingTest {
    @ParameterizedTest
    @ValueSource(strings = {"real-sql", "row-sources", "dml", "sqlplus"})
    void sqlBecomesTheGoldenQueries(String name) throws IOException {
        Path script = Golden.RESOURCES.resolve("parse/" + name + ".jce");
        Parsed parsed = Golden.read(script);
        assertThat(parsed.diagnostics()).noneMatch(Diagnostic::isError);
        StringBuilder text = new StringBuilder();
        for (Task task : parsed.tasks()) {
            text.append(task.name())
                    .append(", ")
                    .append(task.environment().optimizer())
                    .append('\n');
            task.warnings().forEach(warning -> text.append("  warning: " + warning.message() + "\n"));
            describe(task.query(), "  ", text);
        }
        Golden.check(script, text.toString());
    }

    private static void describe(Query query, String indent, StringBuilder text) {
        if (query instanceof Query.Select block) {
            describe(block, indent, text);
        } else if (query instanceof Query.SetOperation operation) {
            text.append(indent + operation.operator().sql() + "\n");
            operation.branches().forEach(branch -> describe(branch, indent + "  ", text));
        } else if (query instanceof Query.Limited limited) {
            describe(limited.query(), indent, text);
            text.append(indent + limited.fetch() + "\n");
        } else if (query instanceof Query.Dml dml) {
            text.append(indent + dml.verb() + "\n");
            describe(dml.query(), indent + "  ", text);
        }
    }

    private static void describe(Query.Select block, String indent, StringBuilder text) {
        String items = Sql.list(block.items().stream().map(Query.Item::value).toList());
        text.append((indent + (block.distinct() ? "select distinct " : "select ") + items).stripTrailing() + "\n");
        block.hints().forEach(hint -> text.append(indent + hint + "\n"));
        describe(block.from(), indent, text);
        if (block.where() != null) {
            text.append(indent + "where " + Sql.of(block.where()) + "\n");
            Trees.subqueries(block.where()).forEach(subquery -> describe(subquery, indent + "  ", text));
        }
        GroupBy groupBy = block.groupBy();
        if (!groupBy.isEmpty()) {
            text.append(indent + "group by " + Sql.list(groupBy.keys())
                    + (groupBy.form() == GroupBy.Form.PLAIN ? "" : " " + groupBy.form()));
            groupBy.sets().forEach(set -> text.append(" (" + Sql.list(set) + ")"));
            text.append('\n');
        }
        if (block.having() != null) {
            text.append(indent + "having " + Sql.of(block.having()) + "\n");
        }
    }

    private static void describe(From from, String indent, StringBuilder text) {
        for (From.Entry entry : from.entries()) {
            Source source = entry.source();
            text.append(indent + entry.join()
                    + (source == null ? "" : " " + source.alias() + " #" + source.id() + clauses(source))
                    + (entry.on() == null ? "" : " on " + Sql.of(entry.on())) + "\n");
            if (source == null) {
                describe(entry.nested(), indent + "  ", text);
            } else if (source.relation() instanceof Source.View view) {
                describe(view.query(), indent + "  ", text);
            }
        }
    }

    private static String clauses(Source source) {
        if (source.relation() instanceof Source.Stored table) {
            return (table.partition() == null ? "" : " " + table.partition().sql())
                    + (table.samplePercent() == null ? "" : " sample " + table.samplePercent())
                    + (table.flashback() == null ? "" : " " + table.flashback());
        }
        return source.relation() instanceof Source.Collection collection ? " " + collection.sql() : "";
    }

    @Test
    void anOuterJoinMarkStaysOnItsColumn() {
        Query query = Golden.read("table t rows 1 (k); estimate select 1 from t a, t b where a.k = b.k (+)")
                .tasks()
                .get(0)
                .query();
        assertThat(((Query.Select) query).where())
                .isEqualTo(new Condition.Comparison(
                        new Expr.ColumnRef(0, Name.of("a"), Name.of("k"), false),
                        Operator.EQ,
                        new Expr.ColumnRef(1, Name.of("b"), Name.of("k"), true)));
    }

    @Test
    void aSlashAloneOnALineDividesUnlessAStatementFollows() {
        Parsed parsed = Golden.read("estimate\u00A0select 6\n/\n2 from dual\n/\nexpect 1;");
        assertThat(parsed.diagnostics()).isEmpty();
        assertThat(parsed.tasks().get(0).sql()).isEqualTo("select 6\n/\n2 from dual");
        assertThat(parsed.tasks().get(0).expectations()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"views", "view", "view * (2)", "created", "partition", "expression"})
    void aSlashBeforeAColumnNamedLikeANewerStatementDivides(String column) {
        Parsed parsed = Golden.read("table t rows 1; estimate select clicks\n/\n" + column + " as ratio from t");
        assertThat(parsed.diagnostics()).isEmpty();
        assertThat(parsed.tasks()).hasSize(1);
    }

    @Test
    void aSlashEndsAStatementBeforeANewerOne() {
        Parsed parsed = Golden.read(String.join(
                "\n/\n",
                "table t rows 1 (a) partition by hash (a)",
                "partition p of t",
                "expression on t (a + 1) ndv 1",
                "view v as select a from t",
                "create view w as select a from v",
                "estimate select * from w"));
        assertThat(parsed.diagnostics()).isEmpty();
        assertThat(parsed.views()).hasSize(2);
    }

    @Test
    void theJoinOrderOfTheOptionsReachesEachEstimate() {
        Parsed parsed = ScriptReader.read(
                SourceText.of("s", "estimate select 1 from dual; expect 1;"),
                new Options(
                        null,
                        parameter -> true,
                        IncludeResolver.NONE,
                        Cancellation.NEVER,
                        Environment.TableOrder.CONNECTED,
                        Limits.ERRORS));
        assertThat(parsed.tasks().get(0).environment().joinOrder()).isEqualTo(Environment.TableOrder.CONNECTED);
    }

    @Test
    void useOracleUndoesSettingsAndKeepsBindsEvenWhenOverridden() {
        String script =
                "set a = 1; set sysdate = date '2024-01-01'; bind b = 2; use oracle 10g; estimate select :b from dual;";
        Release release = Release.parse("12.2");
        Parsed parsed = ScriptReader.read(SourceText.of("s", script), new Options(release, parameter -> true, false));
        assertThat(parsed.tasks().get(0).environment())
                .isEqualTo(new Environment(
                        Optimizer.of(release), Map.of(Name.of("b"), new Value.Numeric(BigDecimal.valueOf(2))), null));
    }
}
