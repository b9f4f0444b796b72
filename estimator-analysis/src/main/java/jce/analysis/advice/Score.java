package jce.analysis.advice;

import jce.analysis.truth.Errors;

/**
 * How near an estimate is to the truth, on every step whose true rows are known.
 *
 * @param rows the query's row estimate
 * @param worst the largest q-error of any step
 * @param own the sum of the logarithms of the steps' own errors, in which no error can offset another
 */
record Score(double rows, double worst, double own) {
    /** What a change must gain to be worth making: about 2%. */
    static final double LEAST_GAIN = 0.02;

    /** The q-error below which the worst step counts as right. */
    private static final double NEAR = 1.05;

    /** The weight of all the steps beside that of the worst. */
    private static final double STEPS = 0.5;

    private static final double NOISE = 1e-9;

    static Score of(Errors errors) {
        double asides = errors.actuals().keySet().stream()
                .filter(step -> errors.estimate().steps().get(step).operation().isAside())
                .mapToDouble(step -> Math.log(Errors.size(errors.own(step))))
                .sum();
        return new Score(errors.estimate().rows(), errors.worst(), errors.uncancelled() + asides);
    }

    /**
     * How much better this is than another score, in logarithms of q-errors. The worst step counts only as far as the
     * steps' own errors fall too. So making a table 3 times too high, to offset a join that is too low, gains nothing.
     */
    double gainOver(Score before) {
        double mended = before.own - own;
        double nearer = Math.log(Math.max(before.worst, NEAR) / Math.max(worst, NEAR));
        return Math.min(nearer, mended) + STEPS * mended;
    }

    /** The gain of making every step exact. */
    double mostGain() {
        return (1 + STEPS) * own;
    }

    /** The logarithm of how much worse the worst step is than in another score; 0 if it is no worse. */
    double harmTo(Score before) {
        return worst > before.worst * (1 + NOISE) ? Math.log(worst / before.worst) : 0;
    }

    /** Whether the steps are nearer the truth than in another score, and the worst is no worse. */
    boolean mends(Score before) {
        return gainOver(before) > NOISE && harmTo(before) == 0;
    }

    /** Whether the worst step is better than in another score only because one error offsets another. */
    boolean onlyCancels(Score before) {
        return worst < before.worst && own > before.own - NOISE;
    }
}
