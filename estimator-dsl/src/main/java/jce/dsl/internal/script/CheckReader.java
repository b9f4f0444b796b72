package jce.dsl.internal.script;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.ActualContext;
import jce.dsl.internal.parser.JceParser.AliasesContext;
import jce.dsl.internal.parser.JceParser.ExpectContext;
import jce.dsl.internal.parser.JceParser.StatementContext;
import jce.dsl.internal.parser.JceParser.WordContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.sql.Context;
import jce.dsl.internal.syntax.Keywords;
import jce.dsl.internal.syntax.Literals;
import org.jspecify.annotations.Nullable;

/** Reads {@code expect} and {@code actual}, each for the estimate before it. */
final class CheckReader {
    private final EstimateList estimates;

    CheckReader(EstimateList estimates) {
        this.estimates = estimates;
    }

    void expect(Context context, ExpectContext expect) {
        needEstimate(context, expect);
        String suffix = expect.suffix == null ? "" : expect.suffix.getText().toUpperCase(Locale.ROOT);
        if (suffix.length() > 1 || !Expectation.SUFFIXES.contains(suffix)) {
            throw new InputException(
                    "'" + expect.suffix.getText() + "' is not a suffix of a row count",
                    context.excerpts().at(expect.suffix),
                    "the suffixes are K, M, G, T, P and E");
        }
        Literals literals = context.literals();
        BigDecimal rows = literals.count("a row count", expect.amount(0));
        BigDecimal within = expect.amount(1) == null ? BigDecimal.ZERO : literals.count("within", expect.amount(1));
        boolean unrounded = expect.amount(0).getText().contains(".");
        estimates.add(new Expectation(
                context.at(expect),
                context.excerpts()
                        .at(
                                expect.amount(0).getStart(),
                                expect.suffix == null ? expect.amount(0).getStop() : expect.suffix),
                aliases(context, expect.aliases()),
                expect.tableName() == null
                        ? null
                        : Literals.name(expect.tableName().getStop()),
                expect.tableName() == null
                        ? context.at(expect)
                        : context.excerpts().at(expect.tableName().getStop()),
                rows,
                suffix,
                unrounded,
                within));
    }

    void actual(Context context, ActualContext actual) {
        needEstimate(context, actual);
        double rows = context.literals().count("actual", actual.amount()).doubleValue();
        estimates.add(new Actual(context.at(actual), aliases(context, actual.aliases()), rows));
    }

    private void needEstimate(Context context, StatementContext statement) {
        if (!estimates.isStarted()) {
            throw new InputException(
                    "there is no estimate before this " + Keywords.of(statement.getStart()),
                    context.at(statement),
                    "put it after the estimate that it is about");
        }
    }

    private static List<Name> aliases(Context context, @Nullable AliasesContext written) {
        Set<Name> aliases = new LinkedHashSet<>();
        for (WordContext word : written == null ? List.<WordContext>of() : written.word()) {
            if (!aliases.add(Literals.name(word))) {
                throw new InputException(Literals.name(word) + " is listed twice", context.at(word), null);
            }
        }
        return List.copyOf(aliases);
    }
}
