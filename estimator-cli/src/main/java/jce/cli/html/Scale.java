package jce.cli.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jce.core.internal.text.Numbers;

/** Maps the values of an axis to 0..1, and picks round ones to mark. */
record Scale(double from, double to, boolean logarithmic) {
    /** Beyond this ratio of largest to smallest, a linear axis would hide the small values. */
    private static final double WIDE = 200;

    private static final int MOST_TICKS = 5;
    private static final String SUFFIXES = "KMGTPE";

    /** An axis for counts that starts at 0, or at a power of ten if they differ widely. */
    static Scale forCounts(double smallest, double largest) {
        double most = Math.max(1, largest);
        double least = Math.max(1, smallest);
        return most / least > WIDE
                ? new Scale(Math.pow(10, Math.ceil(Math.log10(least)) - 1), most, true)
                : new Scale(0, most, false);
    }

    double at(double value) {
        double share = logarithmic
                ? Math.log(Math.max(value, from) / from) / Math.log(to / from)
                : (value - from) / (to - from);
        return Double.isNaN(share) ? 0 : Math.max(0, Math.min(1, share));
    }

    /** The value at a share of the axis. */
    double valueAt(double share) {
        return logarithmic ? from * Math.pow(to / from, share) : from + (to - from) * share;
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        if (logarithmic) {
            int first = (int) Math.max(0, Math.ceil(Math.log10(from)));
            int last = (int) Math.floor(Math.log10(to));
            for (int power = first; power <= last; power += 1 + (last - first) / MOST_TICKS) {
                ticks.add(Math.pow(10, power));
            }
            return ticks;
        }
        double unit = Math.max(1, Math.pow(10, Math.floor(Math.log10(to / MOST_TICKS))));
        double step = unit
                * IntStream.of(1, 2, 5)
                        .filter(times -> to / (unit * times) < MOST_TICKS)
                        .findFirst()
                        .orElse(10);
        for (int i = 0; i * step <= to; i++) {
            ticks.add(i * step);
        }
        return ticks;
    }

    String label(String what) {
        return logarithmic ? what + " (log scale)" : what;
    }

    /** A count in a few characters, with the suffixes that plans use. */
    static String compact(double count) {
        int thousands = count < 1000 ? 0 : (int) (Math.log10(count) / 3);
        if (thousands > SUFFIXES.length()) {
            return Numbers.plain(
                    BigDecimal.valueOf(count).round(new MathContext(2)).doubleValue());
        }
        String digits = BigDecimal.valueOf(count)
                .movePointLeft(3 * thousands)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
        return thousands == 0 ? digits : digits + SUFFIXES.charAt(thousands - 1);
    }
}
