package jce.core.internal.consult;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of a fact that is built only if a rule reads it. It plays no part in comparing facts, so an answer that depends
 * on one must not be remembered: {@link #reads} tells.
 */
public final class OnDemand<T> implements Supplier<T> {
    private static final ThreadLocal<int[]> READS = ThreadLocal.withInitial(() -> new int[1]);

    private final Supplier<T> builder;
    private @Nullable T built;

    public OnDemand(Supplier<T> builder) {
        this.builder = builder;
    }

    /** A number that changes whenever this thread reads any such part. */
    public static int reads() {
        return READS.get()[0];
    }

    /** Counts a read of a part that is at hand, but that answers are remembered without. */
    public static void noteRead() {
        READS.get()[0]++;
    }

    @Override
    public T get() {
        noteRead();
        if (built == null) {
            built = builder.get();
        }
        return built;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OnDemand;
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return "...";
    }
}
