package jce.sources.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import jce.dsl.internal.InputException;
import jce.dsl.internal.Position;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Grid;
import jce.sources.harvest.Harvest;
import jce.sources.harvest.Page;

/** The execution plans found so far. */
public final class Plans {
    private final List<Plan> plans = new ArrayList<>();

    /** Reads each plan on a page, and takes its lines. */
    public void read(Page page, Harvest harvest) {
        Sheet sheet = new Sheet(page);
        int free = 0;
        for (int at = 0; at < sheet.size(); at = Math.max(at + 1, free)) {
            sheet.prefix("");
            Matcher table = PlanTable.HEADING.matcher(sheet.line(at));
            Matcher old = OldAutotrace.START.matcher(sheet.line(at));
            boolean drawn = table.matches();
            if (!drawn && !old.matches()) {
                continue;
            }
            sheet.prefix((drawn ? table : old).group(1));
            Plan plan = new Plan(sheet.position(at));
            try {
                int end = drawn ? PlanTable.read(sheet, at, plan) : OldAutotrace.read(sheet, at, plan);
                Preamble.read(sheet, free, at, plan, harvest);
                free = Sections.read(sheet, end, plan);
                sheet.take(at, free);
                plans.add(plan);
            } catch (InputException e) {
                harvest.add(e.diagnostic());
            }
        }
    }

    /**
     * Adds a plan that a report prints as a table.
     *
     * @param plan with headings such as Id, Operation, Name and Rows or Estim Card. Spaces or dots indent an operation.
     *     With no Name column, the object's name follows the operation.
     * @param predicates by line id, each like {@code access("A"."X"=1) filter("A"."Y"=2)}
     */
    public void add(Grid plan, Map<Integer, String> predicates, Harvest harvest) {
        Plan found = new Plan(plan.position());
        Columns columns = new Columns(plan.headings());
        try {
            plan.rows().forEach(row -> found.lines.add(columns.line(row.cells(), row.position())));
        } catch (InputException e) {
            harvest.add(e.diagnostic());
            return;
        }
        found.predicates.putAll(predicates);
        if (!found.lines.isEmpty()) {
            plans.add(found);
        }
    }

    /** How many plans were found. */
    public int size() {
        return plans.size();
    }

    /** Adds a statement for each plan, and returns those of the harvest's queries that supplied a plan's text. */
    public Set<FoundStatement> finish(Harvest harvest, List<FoundTable> tables) {
        Set<FoundStatement> supplied = new HashSet<>();
        Set<List<?>> seen = new HashSet<>();
        Map<String, Integer> uses = new HashMap<>();
        for (Plan plan : plans) {
            int use = uses.getOrDefault(plan.sqlId, 0) + 1;
            String name = plan.sqlId == null || use == 1 ? plan.sqlId : plan.sqlId + "_" + use;
            Reading reading = new Reading(plan);
            FoundStatement found = reading.statement(name, harvest.queries(), queriesFollow(plan, harvest), tables);
            if (reading.supplier() != null) {
                supplied.add(reading.supplier());
            }
            // Reports print the same plan in several places.
            if (seen.add(Arrays.asList(found.sql(), found.notes(), found.binds(), found.release(), found.settings()))) {
                uses.put(plan.sqlId, use);
                reading.diagnostics().forEach(harvest::add);
                harvest.add(found);
            }
        }
        return supplied;
    }

    /** Whether the plan's file opens with a plan, and not with a query. */
    private boolean queriesFollow(Plan plan, Harvest harvest) {
        String file = plan.position.file();
        return firstLine(plans.stream().map(other -> other.position).toList(), file)
                < firstLine(
                        harvest.queries().stream().map(FoundStatement::position).toList(), file);
    }

    private static int firstLine(List<Position> positions, String file) {
        return positions.stream()
                .filter(position -> position.file().equals(file))
                .mapToInt(Position::line)
                .min()
                .orElse(0);
    }
}
