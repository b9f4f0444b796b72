package jce.cli.render;

import java.util.List;
import jce.core.internal.explain.WorkedEstimate;
import jce.core.internal.explain.WorkedStep;
import jce.core.internal.query.Source;

/** Names the steps of an estimate, in a few words however many tables they hold. */
public final class StepNames {
    private static final int MOST_ALIASES = 4;

    private StepNames() {}

    /** Such as {@code orders o}, {@code (o, c) semi join i} or {@code group by}. */
    public static String of(WorkedEstimate estimate, WorkedStep step) {
        return switch (step.kind()) {
            case TABLE -> table(step.sources().get(0));
            case JOIN -> join(estimate, step);
            case GROUP -> step.operation().label();
        };
    }

    private static String table(Source source) {
        if (source.relation() instanceof Source.Stored stored) {
            return stored.table().name().equals(source.alias())
                    ? source.alias().toString()
                    : stored.table().name() + " " + source.alias();
        }
        return "view " + source.alias();
    }

    private static String join(WorkedEstimate estimate, WorkedStep step) {
        List<Source> all = step.sources();
        int earlier = step.inputs().isEmpty()
                ? all.size() - 1
                : estimate.steps().get(step.inputs().get(0)).sources().size();
        String right = earlier < all.size() ? side(all.subList(earlier, all.size())) : "subquery";
        return side(all.subList(0, Math.min(earlier, all.size()))) + " "
                + step.operation().label() + " " + right;
    }

    private static String side(List<Source> sources) {
        int count = sources.size();
        if (count > MOST_ALIASES) {
            return "(" + sources.get(0).alias() + " ... "
                    + sources.get(count - 1).alias() + ", " + count + " tables)";
        }
        String aliases = String.join(
                ", ", sources.stream().map(source -> source.alias().toString()).toList());
        return count == 1 ? aliases : "(" + aliases + ")";
    }
}
