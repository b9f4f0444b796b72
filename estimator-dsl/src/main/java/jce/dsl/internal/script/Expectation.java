package jce.dsl.internal.script;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import jce.core.Step;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * An {@code expect} statement.
 *
 * @param amountPosition that of the row count, with its suffix
 * @param index the index whose scan is meant, in place of any aliases
 * @param indexPosition that of the index's name, or else of the statement
 * @param amount the number, without its suffix
 * @param suffix K, M, G, T, P or E; empty for a plain number
 * @param unrounded whether it was written with a decimal point, and so is compared with the unrounded rows
 * @param within how many rows wider the match is
 */
public record Expectation(
        Position position,
        Position amountPosition,
        List<Name> aliases,
        @Nullable Name index,
        Position indexPosition,
        BigDecimal amount,
        String suffix,
        boolean unrounded,
        BigDecimal within) {
    /** DBMS_XPLAN's suffixes, each a thousand times the one before. */
    public static final String SUFFIXES = "KMGTPE";

    private static final int MILLIONTH = 6;

    /** The row count as the script has it, such as {@code 200K} or {@code 333 within 2}. */
    public String expected() {
        return amount.toPlainString() + suffix + (within.signum() == 0 ? "" : " within " + within.toPlainString());
    }

    /** Whether a step's row estimate is the expected one. */
    public boolean holds(Step step) {
        if (!suffix.isEmpty()) {
            BigDecimal rows = BigDecimal.valueOf(step.rows());
            BigDecimal from = amount.movePointRight(zeros());
            BigDecimal to = amount.add(lastDigit()).movePointRight(zeros());
            return rows.compareTo(from.subtract(within)) >= 0 && rows.compareTo(to.add(within)) < 0;
        }
        BigDecimal got = BigDecimal.valueOf(unrounded ? step.computed() : step.rows());
        BigDecimal margin = unrounded ? lastDigit().max(amount.movePointLeft(MILLIONTH)) : BigDecimal.ZERO;
        return got.subtract(amount).abs().compareTo(margin.add(within)) <= 0;
    }

    /** A step's row estimate in the notation of the expected one. */
    public String got(Step step) {
        if (suffix.isEmpty() && unrounded) {
            return BigDecimal.valueOf(step.computed())
                    .setScale(decimals(), RoundingMode.HALF_UP)
                    .toPlainString();
        }
        BigDecimal rows = BigDecimal.valueOf(step.rows()).setScale(0, RoundingMode.HALF_UP);
        BigDecimal cut = rows.movePointLeft(zeros()).setScale(decimals(), RoundingMode.DOWN);
        return cut.signum() == 0 ? rows.toPlainString() : cut.toPlainString() + suffix;
    }

    private int zeros() {
        return suffix.isEmpty() ? 0 : 3 * (SUFFIXES.indexOf(suffix) + 1);
    }

    private int decimals() {
        return Math.max(0, amount.scale());
    }

    private BigDecimal lastDigit() {
        return BigDecimal.ONE.movePointLeft(decimals());
    }
}
