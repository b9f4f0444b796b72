package jce.sources.report;

import jce.dsl.internal.SourceText;
import jce.sources.harvest.Harvest;
import jce.sources.plan.Plans;

/** Reads HTML reports. */
public final class Reports {
    private Reports() {}

    /** Whether a text is HTML. */
    public static boolean recognises(String text) {
        return false;
    }

    /** Adds a report's result sets, plans and query. */
    public static void read(SourceText source, Harvest harvest, Plans plans) {}
}
