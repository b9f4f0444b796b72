package jce.sources.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Grid;
import jce.sources.harvest.Harvest;
import jce.sources.harvest.Page;

/** The execution plans found so far. */
public final class Plans {
    /** Reads each plan on a page, and takes its lines. */
    public void read(Page page, Harvest harvest) {}

    /**
     * Adds a plan that a report prints as a table.
     *
     * @param plan with headings such as Id, Operation, Name and Rows or Estim Card. Spaces or dots indent an operation.
     *     With no Name column, the object's name follows the operation.
     * @param predicates by line id, each like {@code access("A"."X"=1) filter("A"."Y"=2)}
     */
    public void add(Grid plan, Map<Integer, String> predicates, Harvest harvest) {}

    /** How many plans were found. */
    public int size() {
        return 0;
    }

    /** Adds a statement for each plan, and returns those of the harvest's queries that supplied a plan's text. */
    public Set<FoundStatement> finish(Harvest harvest, List<FoundTable> tables) {
        return Set.of();
    }
}
