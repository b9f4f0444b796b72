package jce.sources.plan;

import java.util.List;
import java.util.Set;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Harvest;
import jce.sources.harvest.Page;

/** The execution plans found so far. */
public final class Plans {
    /** Reads each plan on a page, and takes its lines. */
    public void read(Page page, Harvest harvest) {}

    /** How many plans were found. */
    public int size() {
        return 0;
    }

    /** Adds a statement for each plan, and returns those of the harvest's queries that supplied a plan's text. */
    public Set<FoundStatement> finish(Harvest harvest, List<FoundTable> tables) {
        return Set.of();
    }
}
