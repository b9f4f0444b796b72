package jce.analysis.data.text;

/** Counts the values of a column that can and cannot be read in one way, and keeps the first that cannot. */
final class Misfits {
    private long fitting;
    private long count;
    private String first = "";

    void fit() {
        fitting++;
    }

    void add(String value, long line) {
        if (count++ == 0) {
            first = TextFile.shown(value) + " on line " + line;
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    long fitting() {
        return fitting;
    }

    /** Whether some values do not fit, but at most half. */
    boolean areFew() {
        return count > 0 && count <= fitting;
    }

    /** Says which values are not of a kind, such as {@code number}. */
    String describe(String kind) {
        return count == 1
                ? first + " is not a " + kind
                : count + " of its " + (count + fitting) + " values are not " + kind + "s, such as " + first;
    }
}
