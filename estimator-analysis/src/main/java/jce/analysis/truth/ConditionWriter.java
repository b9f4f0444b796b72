package jce.analysis.truth;

import static jce.analysis.data.Fragment.joined;
import static jce.analysis.data.Fragment.sql;

import java.util.ArrayList;
import java.util.List;
import jce.analysis.data.Fragment;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Sql;
import jce.core.internal.query.Trees;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Value;

/** Writes conditions that are in normal form, with the meaning that Oracle gives them. */
record ConditionWriter(ExprWriter exprs) {
    Fragment all(List<Condition> conditions) {
        return conditions.isEmpty() ? sql("1 = 1") : chain(" and ", conditions);
    }

    /** A loop, since a stream at each level of a deeply nested query would overflow the stack. */
    private Fragment chain(String word, List<Condition> parts) {
        List<Fragment> written = new ArrayList<>();
        for (Condition part : parts) {
            written.add(write(part));
        }
        return sql("(", joined(word, written), ")");
    }

    private Fragment write(Condition condition) {
        if (condition instanceof Condition.And and) {
            return chain(" and ", and.parts());
        } else if (condition instanceof Condition.Or or) {
            return chain(" or ", or.parts());
        } else if (condition instanceof Condition.Not not) {
            return not.condition() instanceof Condition.Quantified test
                    ? any(test, true)
                    : sql("not (", write(not.condition()), ")");
        } else if (condition instanceof Condition.Comparison test) {
            ColumnType type = exprs.common(List.of(test.left(), test.right()));
            return sql(exprs.write(test.left(), type), " " + test.operator() + " ", exprs.write(test.right(), type));
        } else if (condition instanceof Condition.InList in) {
            ColumnType type = exprs.common(Trees.operands(in));
            List<Fragment> list =
                    in.list().stream().map(item -> exprs.write(item, type)).toList();
            return sql(exprs.write(in.value(), type), " in (", joined(", ", list), ")");
        } else if (condition instanceof Condition.Like like) {
            return like(like);
        } else if (condition instanceof Condition.IsNull test) {
            Value value = exprs.value(test.value());
            return value == null
                    ? sql(exprs.write(test.value()), " is null")
                    : sql(value instanceof Value.Null ? "1 = 1" : "1 = 0");
        } else if (condition instanceof Condition.Exists exists) {
            return sql("exists (", exprs.subquery(exists.query(), false), ")");
        } else if (condition instanceof Condition.Quantified test) {
            return any(test, false);
        } else if (condition instanceof Condition.Lnnvl lnnvl) {
            return sql("case when ", write(lnnvl.condition()), " then 1 else 0 end = 0");
        }
        throw ExprWriter.foreign(Sql.of(condition));
    }

    /** An escape is always named, as some engines take a backslash for one and Oracle does not. */
    private Fragment like(Condition.Like like) {
        Fragment pattern = exprs.write(like.pattern(), ColumnType.VARCHAR2);
        String escape = like.escape();
        return sql(
                new TextFunctions(exprs).text(like.value()),
                " like ",
                escape == null
                        ? sql("replace(", pattern, ", '!', '!!') escape '!'")
                        : sql(pattern, " escape ", exprs.write(new Expr.Literal(new Value.Text(escape)))));
    }

    private Fragment any(Condition.Quantified test, boolean negated) {
        String not = negated ? "not " : "";
        List<Fragment> left = new ArrayList<>();
        for (Expr value : test.left()) {
            ColumnType type = exprs.value(value) == null
                    ? ColumnType.UNKNOWN
                    : exprs.queries().type(test.query(), left.size());
            left.add(exprs.write(value, type));
        }
        Fragment query = exprs.subquery(test.query(), true);
        if (left.size() == 1) {
            String operator = test.operator() == Operator.EQ ? " in (" : " " + test.operator() + " any (";
            return sql(not + "(", left.get(0), operator, query, "))");
        }
        if (test.operator() != Operator.EQ) {
            throw ExprWriter.foreign(Sql.of(test));
        }
        // Engines differ on nulls in a tuple. NOT IN fails on any row that a null keeps from being told apart.
        List<Fragment> matches = new ArrayList<>();
        for (Fragment value : left) {
            String other = "listed.c" + matches.size();
            matches.add(sql(
                    sql("(", value, " = " + other),
                    negated ? sql(" or ", value, " is null or " + other + " is null)") : ")"));
        }
        return sql(not + "exists (select 1 from (", query, ") listed where ", joined(" and ", matches), ")");
    }
}
