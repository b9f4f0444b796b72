package jce.sources.trace;

import jce.sources.harvest.Harvest;
import jce.sources.harvest.Input;

/** Reads 10053 traces. */
public final class TraceImport {
    private TraceImport() {}

    /** Whether a file that starts like this is a trace. */
    public static boolean recognises(String head) {
        return false;
    }

    /** Adds each statement of a trace. */
    public static void read(Input input, Harvest harvest) {}
}
