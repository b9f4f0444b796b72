package jce.cli.workbench;

import java.util.List;

/**
 * All that an answer depends on.
 *
 * @param script the editor's text, which may include the files by name; not read in {@link Mode#PLAN}
 * @param changes in the order made, so that a later one replaces an earlier one of the same statistic
 */
public record WorkbenchRequest(Mode mode, List<WorkbenchFile> files, String script, List<Change> changes) {

    public WorkbenchRequest {
        files = List.copyOf(files);
        changes = List.copyOf(changes);
    }

    /** Whether the files are shown, or the script. */
    public enum Mode {
        PLAN,
        SCRIPT
    }

    /**
     * A what-if as it was typed. A part that its kind does not have is empty.
     *
     * @param kind {@code rows}, {@code ndv}, {@code group}, {@code unique}, {@code release}, or {@code rule} to switch one off
     */
    public record Change(String kind, String table, String column, List<String> columns, String value) {
        public Change {
            columns = List.copyOf(columns);
        }
    }
}
