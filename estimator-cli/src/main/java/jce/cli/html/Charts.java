package jce.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jce.analysis.advice.Advice;
import jce.cli.terminal.Words;
import jce.cli.view.AdviceView;
import jce.cli.view.CalculationView;
import jce.cli.view.ComparisonView;
import jce.core.internal.explain.Picture;
import jce.core.internal.explain.WorkedAdjustment;
import jce.core.internal.formula.Sampling;
import jce.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Draws whatever explains better than its numbers. */
public final class Charts {
    private static final int MOST_FOR_A_STEP = 4;
    private static final int CURVE_POINTS = 80;

    private Charts() {}

    /** The drawings of a step's formulas. The curves of NDVs give way to the others. */
    public static List<Chart> of(CalculationView calculation) {
        return calculation.adjustments().stream()
                .filter(adjustment -> adjustment.calculation().picture() != null)
                .sorted(Comparator.comparing(
                        adjustment -> adjustment.calculation().picture() instanceof Picture.NdvCurve))
                .flatMap(adjustment -> of(adjustment).stream())
                .limit(MOST_FOR_A_STEP)
                .toList();
    }

    /** The query's row estimate in each column of a comparison. */
    public static Chart of(ComparisonView view) {
        Double actual = view.statements().get(0).top().actual();
        return view.twoScripts()
                ? bars("The estimate in each script", "script", view.labels(), view.totals(), actual)
                : bars("The estimate across releases", "release", view.labels(), view.totals(), actual);
    }

    /** The query's row estimate as it stands, and after each fix. */
    public static Chart of(AdviceView view) {
        List<String> names = new ArrayList<>(List.of("as it stands"));
        List<Double> rows = new ArrayList<>(List.of(view.estimate().top().rows()));
        for (Advice.Fix fix : view.advice().fixes()) {
            names.add("after fix " + rows.size() + (fix.kind() == Advice.Kind.HINT ? ", a hint" : ""));
            rows.add(fix.after());
        }
        return bars(
                "The estimate before and after",
                "fix",
                names,
                rows,
                view.advice().actual());
    }

    private static List<Chart> of(WorkedAdjustment adjustment) {
        Picture picture = adjustment.calculation().picture();
        if (picture instanceof Picture.RangeGrid grid) {
            return List.of(RangeGridChart.of(grid));
        } else if (picture instanceof Picture.HistogramPair pair) {
            return HistogramCharts.of(pair);
        }
        return picture instanceof Picture.NdvCurve curve && curve.rows() > 1
                ? List.of(curve(adjustment.subject(), curve))
                : List.of();
    }

    private static Chart curve(String column, Picture.NdvCurve curve) {
        Scale across = Scale.forCounts(1, curve.rows());
        Scale upright = Scale.forCounts(1, curve.ndv());
        across = across.logarithmic() ? new Scale(1, across.to(), true) : across;
        upright = upright.logarithmic() ? new Scale(1, upright.to(), true) : upright;
        Plot plot = new Plot(58, 230, across.label("rows kept by the filters"), upright.label("distinct values"));
        plot.markAcross(across);
        plot.markUpright(upright);
        double[] points = new double[2 * CURVE_POINTS + 2];
        for (int i = 0; i <= CURVE_POINTS; i++) {
            double share = (double) i / CURVE_POINTS;
            points[2 * i] = share;
            points[2 * i + 1] = upright.at(Sampling.survivingValues(curve.ndv(), curve.rows(), across.valueAt(share)));
        }
        plot.line("curve", points);
        double x = across.at(curve.kept());
        double y = upright.at(curve.surviving());
        plot.line("guide", x, 0, x, y, 0, y);
        plot.line("point", x, y, x, y);
        plot.text(
                x > 0.7 ? "note end" : "note start",
                x,
                y,
                x > 0.7 ? -10 : 10,
                y < 0.15 ? -12 : y > 0.85 || x <= 0.7 ? 18 : -8,
                "this query");
        return plot.finish(
                "NDV of " + column + " after filtering",
                Numbers.grouped(curve.kept()) + " of " + Numbers.grouped(curve.rows()) + " rows are expected to hold "
                        + expected(curve.surviving()) + " of the "
                        + Numbers.grouped(curve.ndv()) + " values.");
    }

    /** A small count keeps a decimal, since a join rounds 25.4 up and a grouping rounds it down. */
    private static String expected(double values) {
        return values < 1000 ? Numbers.plain(Math.rint(10 * values) / 10) : Numbers.grouped(values);
    }

    /** One bar for each of some estimates, with a line at the true rows if they are known. */
    private static Chart bars(
            String title, String upright, List<String> names, List<Double> rows, @Nullable Double actual) {
        List<Double> all =
                Stream.concat(rows.stream(), Stream.ofNullable(actual)).toList();
        Scale scale = Scale.forCounts(Collections.min(all), Collections.max(all));
        int count = rows.size();
        Plot plot = new Plot(28, 60 + 42 * count, scale.label("estimated rows"), upright);
        plot.markAcross(scale);
        for (int i = 0; i < count; i++) {
            double top = 1 - (double) i / count;
            plot.box("adds", 0, top - 0.9 / count, Math.max(0.004, scale.at(rows.get(i))), top - 0.48 / count);
            plot.text(
                    "note start",
                    0,
                    top - 0.38 / count,
                    5,
                    0,
                    Plot.shortened(names.get(i), 30) + ": " + Numbers.grouped(rows.get(i)));
        }
        if (actual != null) {
            plot.line("actual", scale.at(actual), 0, scale.at(actual), 1);
            plot.key("actual", "actual, " + Words.rows(actual));
        }
        return plot.finish(title, "");
    }
}
