package jce.analysis.advice;

import java.util.ArrayList;
import java.util.List;
import jce.core.Release;
import jce.core.internal.value.Name;

/**
 * Writes an {@link OracleScript} with what its release has. Statistics history came with 10.1, and pending statistics
 * and table preferences with 11.1. Run whole, it publishes nothing without a yes, and never undoes itself.
 */
final class OracleScriptWriter {
    private static final Release HISTORY = Release.parse("10.1.0.1");
    private static final Release RESTORE_INVALIDATES = Release.parse("10.2.0.1");
    private static final Release PENDING = Release.parse("11.1.0.6");
    private static final Release ONLINE_GATHERING = Release.parse("12.1.0.1");
    private static final String TIME_FORMAT = "'YYYY-MM-DD HH24:MI:SS.FF TZH:TZM'";
    private static final String AT_ONCE = "no_invalidate => false";
    private static final String SAVED = "stattab => 'JCE_SAVED_STATS', statown => user";
    private static final String NEW_LINE = "\n  ";

    /** The most bytes that a preference can have. */
    private static final int LONGEST_PREFERENCE = 4000;

    /** A table's preference, and the bind variable that keeps its old value. That is null if the table had none. */
    private record Preference(TableChanges table, String name, String variable) {}

    private final Release release;
    private final List<TableChanges> tables;
    private final List<Preference> preferences = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    private OracleScriptWriter(OracleScript script) {
        this.release = script.release();
        this.tables = TableChanges.of(script.changes());
        for (int at = 0; has(PENDING) && at < tables.size(); at++) {
            TableChanges table = tables.get(at);
            preferences.add(new Preference(table, "PUBLISH", "publish_" + (at + 1)));
            if (keepsSizes(table)) {
                preferences.add(new Preference(table, "METHOD_OPT", "method_opt_" + (at + 1)));
            }
        }
    }

    static String write(OracleScript script) {
        OracleScriptWriter writer = new OracleScriptWriter(script);
        writer.heading(script.tested());
        writer.noteTheWayBack();
        if (writer.has(PENDING)) {
            writer.gatherAsPending();
            writer.publish();
        } else {
            writer.gatherAtOnce();
        }
        writer.theWayBack();
        return writer.text.toString();
    }

    private boolean has(Release since) {
        return !release.isBefore(since);
    }

    /** Whether a table has sizes, and they fit in its METHOD_OPT. */
    private static boolean keepsSizes(TableChanges table) {
        return !table.sizes().isEmpty() && SqlPlus.bytes(table.sizes()) < LONGEST_PREFERENCE;
    }

    private void heading(boolean tested) {
        add("-- Statistics for Oracle " + release + ". Review this, save it, and run it in SQL*Plus with @FILE.");
        if (!tested) {
            add("-- Untested: these are for the likeliest cause of each error. Run its check first.");
        }
        tables.forEach(table -> table.changes().forEach(change -> add(SqlPlus.comment("  " + change.title()))));
        if (tables.stream().anyMatch(table -> table.table().schema() == null)) {
            add("-- A table without a schema is taken to be the connected user's.");
        }
        add("set define off");
        add("set serveroutput on size 1000000");
    }

    private void noteTheWayBack() {
        step("1. Note the way back. Keep what this prints.");
        add("variable noted varchar2(40)");
        preferences.forEach(preference -> add("variable " + preference.variable() + " varchar2(4000)"));
        List<String> statements = new ArrayList<>();
        if (!has(HISTORY)) {
            add("-- This release keeps no old statistics, so they are saved in a new table, JCE_SAVED_STATS.");
            statements.add("dbms_stats.create_stat_table(user, 'JCE_SAVED_STATS')");
            tables.forEach(table -> statements.add(table.call("export_table_stats", SAVED)));
        }
        preferences.forEach(preference -> statements.add(read(preference)));
        statements.add(":noted := to_char(systimestamp, " + TIME_FORMAT + ")");
        add(block(statements));
        add("print noted");
        preferences.forEach(preference -> add("print " + preference.variable()));
    }

    private static String read(Preference preference) {
        Name schema = preference.table().table().schema();
        return "select max(preference_value) into :" + preference.variable() + " from all_tab_stat_prefs" + NEW_LINE
                + "where owner = " + (schema == null ? "user" : SqlPlus.literal(schema.key())) + " and table_name = "
                + SqlPlus.literal(preference.table().table().name().key()) + " and preference_name = '"
                + preference.name() + "'";
    }

    /** PUBLISH is put back in a block of its own, which SQL*Plus runs even if the gathering fails. */
    private void gatherAsPending() {
        step("2. Gather as pending statistics, which no session uses unless it asks for them.");
        if (hasExtensions()) {
            add("-- An extension is a hidden column, and is added at once. ORA-20007 means that it exists already.");
        }
        for (Preference preference : preferences) {
            if (preference.name().equals("PUBLISH")) {
                TableChanges table = preference.table();
                table.createExtensions().forEach(this::add);
                List<String> statements = new ArrayList<>(table.gatherings(NEW_LINE));
                statements.add(0, table.call("set_table_prefs", "'PUBLISH'", "'FALSE'"));
                add(block(statements));
                add(block(putBack(preference)));
            }
        }
    }

    private static List<String> putBack(Preference preference) {
        String name = "'" + preference.name() + "'";
        String old = ":" + preference.variable();
        return List.of("if " + old + " is null then " + preference.table().call("delete_table_prefs", name) + ";\nelse "
                + preference.table().call("set_table_prefs", name, old) + "; end if");
    }

    private void publish() {
        step("3. Try your statements in another session, after");
        add("--      alter session set optimizer_use_pending_statistics = true;");
        ask("Publish the pending statistics?");
        step("4. Publish them, and have cursors parsed again at once.");
        List<String> statements = new ArrayList<>();
        tables.forEach(table -> statements.add(table.call("publish_pending_stats", AT_ONCE)));
        for (TableChanges table : tables) {
            if (!table.sizes().isEmpty() && !keepsSizes(table)) {
                String warning = table.table()
                        + ": the sizes are too long for METHOD_OPT, so automatic gathering may undo them.";
                add(SqlPlus.comment(warning));
                add("-- Gather that table with a job of your own, by the method_opt of step 2.");
                statements.add("dbms_output.put_line(" + SqlPlus.literal(warning) + ")");
            }
        }
        List<TableChanges> sized =
                tables.stream().filter(OracleScriptWriter::keepsSizes).toList();
        sized.forEach(table -> statements.add(
                "add_sizes(" + SqlPlus.arguments(table.table()) + ", " + SqlPlus.literal(table.sizes()) + ")"));
        if (!sized.isEmpty()) {
            add("-- The sizes are added to METHOD_OPT, so that the automatic gathering keeps them.");
            if (has(ONLINE_GATHERING)) {
                add("-- A table with its own METHOD_OPT may no longer get online statistics in a bulk load.");
            }
            add("""
                    declare
                      procedure add_sizes(p_owner varchar2, p_table varchar2, p_sizes varchar2) is
                        present varchar2(4000) := dbms_stats.get_prefs('METHOD_OPT', p_owner, p_table);
                      begin
                        if upper(present) like '%%FOR COLUMNS%%' then
                          dbms_output.put_line(p_table || ': METHOD_OPT lists columns already. Merge in: ' || p_sizes);
                        elsif lengthb(present || ' ' || p_sizes) > %s then
                          dbms_output.put_line(p_table || ': METHOD_OPT has no room for: ' || p_sizes);
                        else
                          dbms_stats.set_table_prefs(p_owner, p_table, 'METHOD_OPT', present || ' ' || p_sizes);
                        end if;
                      exception when others then
                        dbms_output.put_line(p_table || ': METHOD_OPT is unchanged (' || sqlerrm || '). It lacks: ' || p_sizes);
                      end;""".formatted(LONGEST_PREFERENCE));
        }
        add(ifAgreed(statements));
    }

    private void gatherAtOnce() {
        step("2. Gather. This release has no pending statistics, so every session uses the new ones at once.");
        ask("Gather the statistics?");
        add(ifAgreed(tables.stream()
                .flatMap(table -> table.gatherings(NEW_LINE).stream())
                .toList()));
        if (tables.stream().anyMatch(table -> !table.sizes().isEmpty())) {
            add("-- Nor has it table preferences, so give these sizes to any job that gathers these tables.");
            if (has(HISTORY)) {
                add("-- dbms_stats.lock_table_stats keeps the automatic job off a table that you gather yourself.");
            }
        }
    }

    /** If the script is pasted, ACCEPT reads the empty line after it, which is a no. */
    private void ask(String question) {
        add("variable answer varchar2(100)");
        add("accept answer char default 'no' prompt '" + question + " (yes/no) '");
        add("");
        add("set define on");
        add("exec :answer := lower('&answer')");
        add("set define off");
    }

    private static String ifAgreed(List<String> statements) {
        return block(List.of("if :answer = 'yes' and :noted is not null then\n" + body(statements) + "end if"));
    }

    private void theWayBack() {
        step("The way back. Take the dashes off these lines to run them.");
        List<String> lines = new ArrayList<>();
        if (has(HISTORY)) {
            add("-- In a later session, first declare the variables of step 1, and set them to what it printed.");
        }
        if (hasExtensions()) {
            add("-- Do not drop an extension that existed already.");
        }
        for (TableChanges table : tables) {
            List<String> statements = new ArrayList<>();
            if (has(PENDING)) {
                statements.add(table.call("delete_pending_stats"));
            }
            preferences.stream()
                    .filter(preference -> preference.table().equals(table))
                    .forEach(preference -> statements.addAll(putBack(preference)));
            statements.add(restore(table));
            table.extensions().forEach(extension -> statements.add(table.call("drop_extended_stats", extension)));
            lines.addAll(block(statements).lines().toList());
        }
        add("--");
        lines.forEach(line -> add("-- " + line));
    }

    private String restore(TableChanges table) {
        if (!has(HISTORY)) {
            return table.call("import_table_stats", SAVED, AT_ONCE);
        }
        return "dbms_stats.restore_table_stats(" + SqlPlus.arguments(table.table()) + "," + NEW_LINE
                + "to_timestamp_tz(:noted, " + TIME_FORMAT + ")" + (has(RESTORE_INVALIDATES) ? ", " + AT_ONCE : "")
                + ")";
    }

    private boolean hasExtensions() {
        return tables.stream().anyMatch(table -> !table.extensions().isEmpty());
    }

    private static String block(List<String> statements) {
        return "begin\n" + body(statements) + "end;\n/";
    }

    private static String body(List<String> statements) {
        return (String.join(";\n", statements) + ";").indent(2);
    }

    private void step(String title) {
        add("\n-- " + title);
    }

    private void add(String lines) {
        text.append(lines).append('\n');
    }
}
