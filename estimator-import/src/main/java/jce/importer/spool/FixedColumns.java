package jce.importer.spool;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The columns that one line of dashes marks out. A record wider than the line size is folded over several such sets. */
public record FixedColumns(String rule, List<FixedColumns.Extent> extents) {
    private static final Pattern UNSEPARATED = Pattern.compile("[-=_ ]*");
    private static final Pattern DASHES = Pattern.compile("[-=_]+");

    /** The characters of one column, from {@code from} to before {@code to}. */
    public record Extent(int from, int to) {}

    /** The columns of a line of dashes. */
    public static FixedColumns of(String rule) {
        return new FixedColumns(
                rule,
                DASHES.matcher(rule)
                        .results()
                        .map(run -> new Extent(run.start(), run.end()))
                        .toList());
    }

    /** How many columns there are. */
    public int size() {
        return extents.size();
    }

    /** How many characters fit in a column. */
    public int width(int column) {
        return extents.get(column).to - extents.get(column).from;
    }

    /** Whether COLSEP put something other than blanks between the columns. */
    public boolean hasSeparators() {
        return !UNSEPARATED.matcher(rule).matches();
    }

    /** Whether a line has nothing but blanks or the separator between the columns. */
    public boolean aligns(String line) {
        int from = 0;
        for (Extent extent : extents) {
            for (int at = from; at < Math.min(extent.from, line.length()); at++) {
                if (line.charAt(at) != rule.charAt(at) && line.charAt(at) != ' ') {
                    return false;
                }
            }
            from = extent.to;
        }
        return true;
    }

    /** A line's cells, with the blanks before them. The last may run over. */
    public List<String> cut(String line) {
        List<String> cells = new ArrayList<>();
        for (Extent extent : extents) {
            boolean open = cells.size() == size() - 1 && extent.to == rule.length();
            int to = open ? line.length() : Math.min(extent.to, line.length());
            cells.add(line.substring(Math.min(extent.from, to), to).stripTrailing());
        }
        return cells;
    }
}
