package jce.dsl.internal.sql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.query.Expr;
import jce.core.internal.query.Trees;
import jce.core.internal.value.ColumnType;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser.ArgumentContext;
import jce.dsl.internal.parser.JceParser.ArgumentTailContext;
import jce.dsl.internal.parser.JceParser.BindPrimaryContext;
import jce.dsl.internal.parser.JceParser.CallPrimaryContext;
import jce.dsl.internal.parser.JceParser.CasePrimaryContext;
import jce.dsl.internal.parser.JceParser.ColumnPrimaryContext;
import jce.dsl.internal.parser.JceParser.ExprContext;
import jce.dsl.internal.parser.JceParser.FunctionContext;
import jce.dsl.internal.parser.JceParser.ListPrimaryContext;
import jce.dsl.internal.parser.JceParser.MomentPrimaryContext;
import jce.dsl.internal.parser.JceParser.NumberPrimaryContext;
import jce.dsl.internal.parser.JceParser.OpaquePrimaryContext;
import jce.dsl.internal.parser.JceParser.OperandContext;
import jce.dsl.internal.parser.JceParser.PrimaryContext;
import jce.dsl.internal.parser.JceParser.QueryPrimaryContext;
import jce.dsl.internal.parser.JceParser.SubqueryContext;
import jce.dsl.internal.parser.JceParser.SumContext;
import jce.dsl.internal.parser.JceParser.TextPrimaryContext;
import jce.dsl.internal.parser.JceParser.WindowContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads the scalar expressions of one scope. */
final class ValueReader {
    private static final Expr ZERO = new Expr.Literal(new Value.Numeric(BigDecimal.ZERO));
    private static final Set<String> AGGREGATES = Set.copyOf(Keywords.split("""
            any_value approx_count approx_count_distinct approx_median approx_percentile approx_sum avg bit_and_agg
            bit_or_agg bit_xor_agg checksum collect corr corr_k corr_s count covar_pop covar_samp json_arrayagg
            json_objectagg kurtosis_pop kurtosis_samp listagg max median min regr_avgx regr_avgy regr_count
            regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy skewness_pop skewness_samp stats_mode stddev
            stddev_pop stddev_samp sum sys_xmlagg var_pop var_samp variance wm_concat xmlagg"""));

    private final QueryReader reader;
    private final Context context;
    private final NameScope scope;
    private final ConditionReader conditions;

    ValueReader(QueryReader reader, NameScope scope, ConditionReader conditions) {
        this.reader = reader;
        this.context = reader.context;
        this.scope = scope;
        this.conditions = conditions;
    }

    /** A value, or a condition in a value's place, as in CASE. */
    Expr value(ExprContext expr) {
        SumContext sum = Shapes.sum(expr);
        return sum == null ? new Expr.Test(conditions.condition(expr)) : value(sum);
    }

    /** The values of a list in brackets, or else the one value. */
    List<Expr> tuple(ExprContext expr) {
        SumContext sum = Shapes.sum(expr);
        return sum == null ? List.of(value(expr)) : tuple(sum);
    }

    List<Expr> tuple(SumContext sum) {
        return Shapes.primary(sum) instanceof ListPrimaryContext list ? nested(list, list.expr()) : List.of(value(sum));
    }

    /** A chain of operators. One too long for the stack to walk as a tree is kept flat, and so opaque. */
    Expr value(SumContext sum) {
        int length = sum.getChildCount() / 2;
        if (length == 0) {
            return operand(sum.operand(0));
        }
        boolean flat = reader.chained + length > Limits.OPERATORS;
        reader.chained += flat ? 0 : length;
        List<Expr> operands = new ArrayList<>();
        for (OperandContext operand : sum.operand()) {
            operands.add(operand(operand));
        }
        reader.chained -= flat ? 0 : length;
        if (flat) {
            Expr whole = opaque(sum, sum.operand(), operands);
            if (scope.need() == NameScope.Need.DECLARED && Trees.columns(whole).isEmpty()) {
                context.warn(
                        "this has more than " + Limits.OPERATORS + " operators, so its value is taken to be unknown",
                        sum,
                        null);
            }
            return whole;
        }
        Expr total = null;
        String pending = "";
        Expr product = operands.get(0);
        for (int i = 0; i < length; i++) {
            Token token = sum.tokenAt(2 * i + 1);
            String operator = token.getType() == JceLexer.CONCAT ? "||" : token.getText();
            if (operator.equals("*") || operator.equals("/")) {
                product = new Expr.Arithmetic(product, operator, operands.get(i + 1));
            } else {
                total = total == null ? product : new Expr.Arithmetic(total, pending, product);
                pending = operator;
                product = operands.get(i + 1);
            }
        }
        return total == null ? product : new Expr.Arithmetic(total, pending, product);
    }

    private Expr operand(OperandContext operand) {
        reader.size.addExpressions(1, operand);
        PrimaryContext primary = operand.primary();
        Expr value = primary(primary);
        if (operand.getChildCount() == 1) {
            return value;
        }
        boolean negative = false;
        int signs = 0;
        for (; operand.getChild(signs) instanceof TerminalNode sign; signs++) {
            negative ^= sign.getText().equals("-");
        }
        if (operand.getChildCount() > signs + 1) {
            ParserRuleContext inside = primary instanceof ListPrimaryContext list ? list.expr(0) : primary;
            return opaque(operand, List.of(inside), List.of(value));
        } else if (!negative) {
            return value;
        } else if (value instanceof Expr.Literal literal && literal.value() instanceof Value.Numeric numeric) {
            return new Expr.Literal(new Value.Numeric(numeric.number().negate()));
        }
        return new Expr.Arithmetic(ZERO, "-", value);
    }

    private Expr primary(PrimaryContext primary) {
        if (primary instanceof ColumnPrimaryContext column) {
            return column(column);
        } else if (primary instanceof NumberPrimaryContext || primary instanceof MomentPrimaryContext) {
            return literal(primary);
        } else if (primary instanceof TextPrimaryContext) {
            context.warnOfSubstitution(primary);
            // To Oracle, the empty text is NULL.
            String text = Literals.text(primary.getStart());
            return new Expr.Literal(text.isEmpty() ? new Value.Null() : new Value.Text(text));
        } else if (primary instanceof BindPrimaryContext bind) {
            // A field or element, as in :new.id or :ids(i), has no value that a script could give.
            return bind.member().isEmpty()
                    ? reader.bind(Literals.name(bind.getStop()))
                    : new Expr.Opaque(Excerpts.fragment(bind));
        } else if (primary instanceof CasePrimaryContext choice) {
            return opaque(choice, choice.expr(), nested(choice, choice.expr()));
        } else if (primary instanceof QueryPrimaryContext query) {
            return scalar(query.subquery());
        } else if (primary instanceof CallPrimaryContext call) {
            return call(call);
        } else if (primary instanceof ListPrimaryContext list) {
            List<Expr> values = nested(list, list.expr());
            if (values.size() > 1) {
                context.error(
                        "this is a list, where one value is needed", list, "to compare with any of them, write IN");
            }
            return values.get(0);
        }
        return primary.getStart().getType() == JceLexer.NULL
                ? new Expr.Literal(new Value.Null())
                : Intervals.read((OpaquePrimaryContext) primary);
    }

    private Expr literal(PrimaryContext primary) {
        Literals literals = context.literals();
        try {
            return new Expr.Literal(
                    primary instanceof MomentPrimaryContext moment
                            ? literals.moment(moment.moment())
                            : new Value.Numeric(literals.number(primary)));
        } catch (InputException e) {
            context.log().add(e.diagnostic());
            return Resolver.FAULTY;
        }
    }

    private Expr column(ColumnPrimaryContext written) {
        Expr found = reader.resolver.resolve(written.path(), scope);
        if (written.mark == null || found.equals(Resolver.FAULTY)) {
            return found;
        } else if (found instanceof Expr.ColumnRef column) {
            return new Expr.ColumnRef(column.source(), column.alias(), column.column(), true);
        }
        context.error("(+) can follow only a table's column", written, null);
        return found;
    }

    private Expr scalar(SubqueryContext subquery) {
        return new Expr.Scalar(reader.subquery(subquery, scope, NameScope.Need.NOTHING));
    }

    private Expr call(CallPrimaryContext call) {
        FunctionContext function = call.function();
        Name name = function.word().isEmpty()
                ? Literals.name(function)
                : Name.of(function.getText().replace("\"", ""));
        SubqueryContext subquery = call.arguments().subquery();
        List<ExprContext> written = arguments(call);
        List<ParserRuleContext> places = new ArrayList<>(subquery == null ? written : List.of(subquery));
        List<Expr> parts = new ArrayList<>(subquery == null ? nested(call, written) : List.of(scalar(subquery)));
        WindowContext window = call.window();
        if (window != null) {
            List<ExprContext> keys = windowKeys(window);
            places.addAll(keys);
            parts.addAll(nested(window, keys));
            return new Expr.Analytic(name, !window.expr().isEmpty(), opaque(call, places, parts));
        }
        boolean aggregate = AGGREGATES.contains(name.key().toLowerCase(Locale.ROOT))
                || call.callSuffix().stream().anyMatch(suffix -> suffix.bracketed() != null);
        if (!call.word().isEmpty()) {
            // A method or attribute of the result, as in xmlagg(x).getClobVal().
            return aggregate
                    ? new Expr.Opaque(
                            List.of(
                                    "",
                                    Excerpts.around(call, List.of(call.arguments()))
                                            .get(1)),
                            List.of(new Expr.Call(name, List.copyOf(parts), true)))
                    : opaque(call, places, parts);
        }
        boolean plain = call.callSuffix().isEmpty()
                && written.size() == call.arguments().argument().size()
                && call.arguments().DISTINCT() == null
                && call.arguments().UNIQUE() == null
                && call.arguments().argument().stream().allMatch(argument -> argument.getChildCount() == 1);
        if (plain) {
            return new Expr.Call(name, List.copyOf(parts), aggregate);
        } else if (aggregate) {
            return new Expr.Call(name, List.of(withoutBrackets(opaque(call.arguments(), places, parts), call)), true);
        }
        Expr cast = name.key().equals("CAST") && parts.size() == 1
                ? cast(call.arguments().argument(0).argumentTail(), parts.get(0))
                : null;
        return cast == null ? opaque(call, places, parts) : cast;
    }

    /** An aggregate's arguments with such words as DISTINCT. Three dots stand for a KEEP or WITHIN GROUP. */
    private static Expr withoutBrackets(Expr.Opaque arguments, CallPrimaryContext call) {
        List<String> words = new ArrayList<>(arguments.words());
        int last = words.size() - 1;
        if (call.arguments().subquery() == null) {
            words.set(0, words.get(0).substring(1).stripLeading());
            words.set(last, words.get(last).substring(0, words.get(last).length() - 1));
        }
        words.set(last, words.get(last) + (call.callSuffix().isEmpty() ? "" : " ..."));
        return new Expr.Opaque(List.copyOf(words), arguments.parts());
    }

    /** Null unless the value is followed by just AS and a type. */
    private static @Nullable Expr cast(@Nullable ArgumentTailContext tail, Expr value) {
        String words = tail == null ? "" : Excerpts.around(tail, List.of()).get(0);
        if (tail == null || !words.startsWith("as ") || tail.getParent().getChildCount() != 2) {
            return null;
        }
        String typeName = words.substring("as ".length());
        int size = typeName.indexOf('(');
        ColumnType type = size >= 0 && !typeName.endsWith(")")
                ? null
                : Keywords.type((size < 0 ? typeName : typeName.substring(0, size)).strip());
        // A number with a precision or a scale is rounded, which jce does not work out.
        boolean rounds = type == ColumnType.NUMBER && !typeName.equals("number");
        return new Expr.Cast(value, type == null || rounds ? ColumnType.UNKNOWN : type, typeName);
    }

    private static List<ExprContext> windowKeys(WindowContext window) {
        List<ExprContext> keys = new ArrayList<>(window.expr());
        if (window.orderBy() != null) {
            window.orderBy().sortKey().forEach(key -> keys.add(key.expr()));
        }
        return keys.stream()
                .flatMap(key ->
                        Shapes.primary(key) instanceof ListPrimaryContext list ? list.expr().stream() : Stream.of(key))
                .toList();
    }

    /** The expressions between a call's brackets. */
    private static List<ExprContext> arguments(CallPrimaryContext call) {
        List<ExprContext> written = new ArrayList<>();
        for (ArgumentContext argument : call.arguments().argument()) {
            List<ExprContext> parts = argument.expr();
            // Before FROM, the word in EXTRACT (year FROM d) and in TRIM (leading FROM s) is no column.
            boolean keyword = parts.size() > 1
                    && (call.function().getText().equalsIgnoreCase("extract")
                            || parts.get(0).getStart().getType() == JceLexer.TRIM_SIDE);
            written.addAll(parts.subList(keyword ? 1 : 0, parts.size()));
        }
        // The first argument of the function with which Oracle finds a row's partition is a table.
        boolean namesTable = !written.isEmpty() && call.function().getText().equalsIgnoreCase("tbl$or$idx$part$num");
        return written.subList(namesTable ? 1 : 0, written.size());
    }

    private List<Expr> nested(ParserRuleContext around, List<ExprContext> written) {
        reader.size.enter(around);
        List<Expr> values = new ArrayList<>();
        for (ExprContext expr : written) {
            values.add(value(expr));
        }
        reader.size.leave();
        return List.copyOf(values);
    }

    private static Expr.Opaque opaque(
            ParserRuleContext written, List<? extends ParserRuleContext> places, List<Expr> parts) {
        return new Expr.Opaque(Excerpts.around(written, places), List.copyOf(parts));
    }
}
