package jce.cli;

/** Stops work that is filling the heap, since the JVM would collect garbage for minutes before it gave up. */
final class Heap {
    private static final double WORTH_A_LOOK = 0.85;
    private static final double FULL = 0.7;

    private Heap() {}

    /** Throws what the JVM would throw in the end, if little room is left even after a collection. */
    static void requireRoom() {
        if (used() > WORTH_A_LOOK) {
            System.gc();
            if (used() > FULL) {
                throw new OutOfMemoryError("the heap is nearly full");
            }
        }
    }

    private static double used() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }
}
