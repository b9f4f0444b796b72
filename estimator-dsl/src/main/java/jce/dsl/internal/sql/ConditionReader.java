package jce.dsl.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.query.Condition;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Operator;
import jce.core.internal.query.Query;
import jce.core.internal.query.Trees;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser.ArgumentContext;
import jce.dsl.internal.parser.JceParser.BetweenTestContext;
import jce.dsl.internal.parser.JceParser.CallPrimaryContext;
import jce.dsl.internal.parser.JceParser.ComparatorContext;
import jce.dsl.internal.parser.JceParser.ComparisonTestContext;
import jce.dsl.internal.parser.JceParser.ConjunctionContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.InTestContext;
import jce.dsl.internal.parser.JceParser.IsTestContext;
import jce.dsl.internal.parser.JceParser.LikeTestContext;
import jce.dsl.internal.parser.JceParser.ListPrimaryContext;
import jce.dsl.internal.parser.JceParser.PredicateContext;
import jce.dsl.internal.parser.JceParser.PrimaryContext;
import jce.dsl.internal.parser.JceParser.SubqueryContext;
import jce.dsl.internal.parser.JceParser.SumContext;
import jce.dsl.internal.parser.JceParser.TestContext;
import jce.dsl.internal.syntax.Keywords;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads the conditions of one scope. */
final class ConditionReader {
    final ValueReader values;
    private final QueryReader reader;
    private final Context context;
    private final NameScope scope;

    ConditionReader(QueryReader reader, NameScope scope) {
        this.reader = reader;
        this.context = reader.context;
        this.scope = scope;
        this.values = new ValueReader(reader, scope, this);
    }

    /** All of one or more conditions, as one flat AND. */
    static Condition all(List<Condition> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : new Condition.And(parts.stream()
                        .flatMap(part -> part instanceof Condition.And and ? and.parts().stream() : Stream.of(part))
                        .toList());
    }

    private static Condition any(List<Condition> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : new Condition.Or(parts.stream()
                        .flatMap(part -> part instanceof Condition.Or or ? or.parts().stream() : Stream.of(part))
                        .toList());
    }

    Condition condition(ExprContext expr) {
        if (expr.getChildCount() == 1) {
            return conjunction(expr.conjunction(0));
        }
        List<Condition> alternatives = new ArrayList<>();
        for (ConjunctionContext conjunction : expr.conjunction()) {
            alternatives.add(conjunction(conjunction));
        }
        return any(alternatives);
    }

    private Condition conjunction(ConjunctionContext conjunction) {
        if (conjunction.getChildCount() == 1) {
            return withNots(conjunction.predicate(0));
        }
        List<Condition> parts = new ArrayList<>();
        for (PredicateContext predicate : conjunction.predicate()) {
            parts.add(withNots(predicate));
        }
        return all(parts);
    }

    private Condition withNots(PredicateContext predicate) {
        boolean not = predicate.getStart().getType() == JceLexer.NOT
                && predicate.NOT().size() % 2 == 1;
        Condition condition = negated(not, predicate(predicate));
        context.found(predicate, condition);
        return condition;
    }

    private static Condition negated(boolean not, Condition condition) {
        return not ? new Condition.Not(condition) : condition;
    }

    private Condition predicate(PredicateContext predicate) {
        if (predicate.EXISTS() != null) {
            return new Condition.Exists(reader.subquery(predicate.subquery(), scope, NameScope.Need.NOTHING));
        }
        SumContext left = predicate.sum();
        TestContext test = predicate.test();
        if (test == null) {
            return bare(left);
        } else if (test instanceof ComparisonTestContext comparison) {
            return comparison(left, comparison);
        } else if (test instanceof InTestContext in) {
            return negated(in.NOT() != null, quantified(values.tuple(left), Operator.EQ, false, in.sum()));
        }
        Expr value = values.value(left);
        if (test instanceof BetweenTestContext between) {
            return negated(
                    between.NOT() != null,
                    new Condition.Between(value, values.value(between.sum(0)), values.value(between.sum(1))));
        } else if (test instanceof LikeTestContext like) {
            return negated(like.NOT() != null, like(value, like));
        }
        IsTestContext is = (IsTestContext) test;
        if (is.NULL() != null) {
            return negated(is.NOT() != null, new Condition.IsNull(value));
        }
        String word = Keywords.of(is.getStop());
        if (!Set.of("nan", "infinite", "empty", "true", "false").contains(word)) {
            context.error("IS takes NULL or NOT NULL, not " + is.getStop().getText(), is, null);
        }
        return negated(
                is.NOT() != null, new Condition.Other(new Expr.Opaque(List.of("", " is " + word), List.of(value))));
    }

    /** What stands as a condition without a comparison: a condition in brackets, or a function such as LNNVL. */
    private Condition bare(SumContext sum) {
        PrimaryContext primary = Shapes.primary(sum);
        if (primary instanceof ListPrimaryContext list && list.expr().size() == 1) {
            return nested(list.expr(0));
        } else if (primary instanceof CallPrimaryContext call) {
            List<ArgumentContext> arguments = call.arguments().argument();
            if (call.function().getText().equalsIgnoreCase("lnnvl") && arguments.size() == 1) {
                return new Condition.Lnnvl(nested(arguments.get(0).expr(0)));
            }
            return new Condition.Other(values.value(sum));
        }
        context.error(
                "this is a value, where a condition is needed",
                sum,
                "compare it with something, such as = 1 or is not null");
        return new Condition.Other(Resolver.FAULTY);
    }

    private Condition nested(ExprContext expr) {
        reader.size.enter(expr);
        Condition condition = condition(expr);
        reader.size.leave();
        return condition;
    }

    private Condition like(Expr value, LikeTestContext like) {
        Expr pattern = values.value(like.sum(0));
        if (like.sum(1) == null) {
            return new Condition.Like(value, pattern, null);
        }
        Expr escape = values.value(like.sum(1));
        if (!(escape instanceof Expr.Literal literal)) {
            return new Condition.Other(
                    new Expr.Opaque(List.of("", " like ", " escape ", ""), List.of(value, pattern, escape)));
        }
        String character = literal.value() instanceof Value.Text text ? text.text() : "";
        if (character.codePointCount(0, character.length()) != 1) {
            context.error("ESCAPE takes one character in quotes", like.sum(1), null);
        }
        return new Condition.Like(value, pattern, character);
    }

    private Condition comparison(SumContext left, ComparisonTestContext test) {
        ComparatorContext comparator = test.comparator();
        Operator operator =
                switch (comparator.getChildCount() == 1 ? comparator.getStart().getText() : comparator.getText()) {
                    case "=" -> Operator.EQ;
                    case "<" -> Operator.LT;
                    case "<=" -> Operator.LE;
                    case ">" -> Operator.GT;
                    case ">=" -> Operator.GE;
                    default -> Operator.NE;
                };
        if (test.quantifier == null && left.getStart().getType() != JceLexer.OPEN) {
            return new Condition.Comparison(values.value(left), operator, values.value(test.sum()));
        }
        List<Expr> tuple = values.tuple(left);
        if (tuple.size() == 1 && test.quantifier == null) {
            return new Condition.Comparison(tuple.get(0), operator, values.value(test.sum()));
        } else if (tuple.size() > 1 && operator.isRange()) {
            context.error("lists of values can be compared only with = and <>", comparator, null);
        }
        return quantified(tuple, operator, test.ALL() != null, test.sum());
    }

    /** {@code left operator any|all right}, where the right side is a subquery or a list. */
    private Condition quantified(List<Expr> left, Operator operator, boolean all, SumContext right) {
        SubqueryContext subquery = Shapes.subquery(right);
        if (subquery != null) {
            Query query = reader.subquery(subquery, scope, NameScope.Need.PLACED);
            for (Query.Select block : Trees.blocks(query)) {
                sameLength(left, block.items().size(), subquery);
            }
            return new Condition.Quantified(left, operator, all, query);
        }
        List<Condition> parts = new ArrayList<>();
        if (left.size() == 1) {
            List<Expr> list = values.tuple(right);
            if (operator == (all ? Operator.NE : Operator.EQ)) {
                return negated(all, new Condition.InList(left.get(0), list));
            }
            list.forEach(value -> parts.add(new Condition.Comparison(left.get(0), operator, value)));
        } else {
            for (List<Expr> row : rows(right)) {
                sameLength(left, row.size(), right);
                List<Condition> equalities = new ArrayList<>();
                for (int i = 0; i < Math.min(left.size(), row.size()); i++) {
                    equalities.add(new Condition.Comparison(left.get(i), Operator.EQ, row.get(i)));
                }
                parts.add(negated(operator == Operator.NE, all(equalities)));
            }
        }
        return all ? all(parts) : any(parts);
    }

    /** The rows of {@code ((1, 2), (3, 4))}, or the one row of {@code (1, 2)}. */
    private List<List<Expr>> rows(SumContext written) {
        if (Shapes.primary(written) instanceof ListPrimaryContext list
                && Shapes.primary(list.expr(0)) instanceof ListPrimaryContext) {
            return list.expr().stream().map(values::tuple).toList();
        }
        return List.of(values.tuple(written));
    }

    private void sameLength(List<Expr> left, int right, ParserRuleContext place) {
        if (left.size() != right && !context.log().missesTable()) {
            context.error(
                    "the two sides differ in their number of values: " + left.size() + " and " + right, place, null);
        }
    }
}
