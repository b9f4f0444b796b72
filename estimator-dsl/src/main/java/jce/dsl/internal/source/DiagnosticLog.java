package jce.dsl.internal.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/** Collects a script's errors and warnings, each once, and knows whether the statement being read is sound. */
public final class DiagnosticLog {
    private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
    private final Set<Diagnostic> ofStatement = new LinkedHashSet<>();
    private final List<Name> tables = new ArrayList<>();
    private final int mostErrors;
    private int errors;
    private boolean sound = true;
    private boolean missesTable;

    /** A log with the usual limit on errors. */
    public DiagnosticLog() {
        this(Limits.ERRORS);
    }

    /** A log that is full after so many errors. */
    public DiagnosticLog(int mostErrors) {
        this.mostErrors = mostErrors;
    }

    /** Records a diagnostic. Past the limit on errors, one last error says that reading stops. */
    public void add(Diagnostic diagnostic) {
        sound &= !diagnostic.isError();
        ofStatement.add(diagnostic);
        if (!isFull() && diagnostics.add(diagnostic) && diagnostic.isError() && ++errors == mostErrors) {
            String file = diagnostic.position().file();
            diagnostics.add(Diagnostic.error(
                    "stopped reading " + file + " after " + errors + " errors", Position.of(file), null));
        }
    }

    /** Records an error. */
    public void error(String message, Position position, @Nullable String help) {
        add(Diagnostic.error(message, position, help));
    }

    /** Records a warning. */
    public void warn(String message, Position position, @Nullable String help) {
        add(Diagnostic.warning(message, position, help));
    }

    /** Runs a check that may throw an {@link InputException}, and records that, so that later checks still run. */
    public void attempt(Runnable check) {
        try {
            check.run();
        } catch (InputException e) {
            add(e.diagnostic());
        }
    }

    /** Marks the statement unsound for want of a table. Why the table is missing is reported once, elsewhere. */
    public void missTable() {
        sound = false;
        missesTable = true;
    }

    /** Whether the statement has used a table that is missing, so that what a star stands for is unknown. */
    public boolean missesTable() {
        return missesTable;
    }

    /** Whether so many errors were found that reading should stop. */
    public boolean isFull() {
        return errors >= mostErrors;
    }

    /** Records that the statement looks a table up, whether or not it is declared. */
    public void useTable(Name table) {
        tables.add(table);
    }

    /** The tables that the statement has looked up. */
    public List<Name> tablesUsed() {
        return Collections.unmodifiableList(tables);
    }

    /** The statement's own errors and warnings, including any that an earlier reading of its file also raised. */
    public List<Diagnostic> ofStatement() {
        return ofStatement.isEmpty() ? List.of() : List.copyOf(ofStatement);
    }

    public void startStatement() {
        ofStatement.clear();
        tables.clear();
        sound = true;
        missesTable = false;
    }

    public boolean isSound() {
        return sound;
    }

    public List<Diagnostic> all() {
        return List.copyOf(diagnostics);
    }
}
