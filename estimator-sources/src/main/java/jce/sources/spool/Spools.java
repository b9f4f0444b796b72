package jce.sources.spool;

import jce.sources.harvest.Harvest;
import jce.sources.harvest.Page;

/** Reads result sets that were spooled or exported as CSV. */
public final class Spools {
    private Spools() {}

    /** Adds each result set on a page, and takes its lines. */
    public static void read(Page page, Harvest harvest) {}
}
