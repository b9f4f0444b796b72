package jce.dsl.internal.sql;

import jce.core.internal.text.Numbers;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import org.antlr.v4.runtime.ParserRuleContext;

/** Counts a query's tables, expressions and nesting as it is read, and refuses one that passes the {@link Limits}. */
final class QuerySize {
    private final QueryReader reader;
    private int sources;
    private int expressions;
    private int depth;

    /** Each change of set operator puts all the branches before it one level deeper. */
    private int operatorChanges;

    QuerySize(QueryReader reader) {
        this.reader = reader;
    }

    /** The id of one more source. */
    int nextSource(ParserRuleContext place) {
        if (sources == Limits.TABLES) {
            throw new InputException(
                    "the query has more tables and views than the limit of " + Numbers.grouped(Limits.TABLES),
                    reader.context.at(place),
                    "each use of a WITH view counts, with all its tables");
        }
        return sources++;
    }

    /** Counts expressions that have been built. */
    void addExpressions(int count, ParserRuleContext place) {
        expressions += count;
        if (expressions > Limits.EXPRESSIONS) {
            throw new InputException(
                    "with its views and stars expanded, the query has more expressions than the limit of "
                            + Numbers.grouped(Limits.EXPRESSIONS),
                    reader.context.at(place),
                    null);
        }
    }

    /** Goes one level deeper. WITH views can nest further than the brackets in the text show. */
    void enter(ParserRuleContext place) {
        if (++depth > Limits.NESTING) {
            throw new InputException(
                    "with its views expanded, the query nests deeper than the limit of " + Limits.NESTING,
                    reader.context.at(place),
                    null);
        }
    }

    void leave() {
        depth--;
    }

    void addOperatorChange(ParserRuleContext place) {
        if (++operatorChanges > Limits.NESTING) {
            throw new InputException(
                    "the set operators change more often than the limit of " + Limits.NESTING,
                    reader.context.at(place),
                    null);
        }
    }

    boolean hasSources() {
        return sources > 0;
    }

    boolean isNested() {
        return depth > 0;
    }
}
