package jce.analysis.explain;

import java.util.List;
import jce.importer.plan.PlanLine;

/**
 * The line whose own estimate is furthest from the truth, going by Oracle's estimates and the actual rows alone.
 *
 * @param causes the likely ones, from the kinds of its predicates
 */
public record ErrorEntry(PlanLine line, List<String> causes) {}
