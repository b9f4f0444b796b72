package jce.sources.spool;

import java.util.List;
import jce.sources.harvest.Grid;

/**
 * A result set on a page.
 *
 * @param from its first heading line
 * @param to the line after its last
 */
record Block(int from, int to, List<String> headings, List<Grid.Row> rows) {}
