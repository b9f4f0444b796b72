package jce.cli.render;

import java.math.BigDecimal;
import java.math.RoundingMode;
import jce.core.internal.explain.Rounding;
import jce.core.internal.text.Numbers;
import jce.sources.truth.Diagnosis;

/** Says how far an estimate is from the true rows. */
public final class Distance {
    private Distance() {}

    /** Such as {@code 2.0× over}, with the given sign for times. */
    public static String of(double rows, double actual, String timesSign) {
        double error = Rounding.qError(rows, actual);
        if (error == 1) {
            return rows == actual ? "exact" : "";
        }
        String times = error < 10
                ? BigDecimal.valueOf(error).setScale(1, RoundingMode.HALF_UP).toPlainString()
                : Numbers.grouped(error);
        return times.equals("1.0") ? "within 5%" : times + timesSign + (rows > actual ? " over" : " under");
    }

    /** Whether it is far enough to be worth a second look. */
    public static boolean isFar(double rows, double actual) {
        return Rounding.qError(rows, actual) >= Diagnosis.THRESHOLD;
    }
}
