package jce.cli.workbench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import jce.analysis.whatif.StatisticEdit;
import jce.cli.terminal.Words;
import jce.core.Release;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.text.Spelling;
import jce.core.internal.value.BadValueException;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.KnownReleases;
import jce.dsl.internal.source.Position;
import jce.importer.collect.TableName;
import org.jspecify.annotations.Nullable;

/** The changes of a request, checked against its tables and rules. One that cannot be made is reported, and left out. */
final class WhatIf {
    private static final Pattern COUNT = Pattern.compile("\\d{1,18}|\\d{1,3}(,\\d{3}){1,5}");

    private final Map<TableId, TableStats> tables = new LinkedHashMap<>();
    private final List<String> ruleNames;
    private final List<StatisticEdit> edits = new ArrayList<>();
    private final Set<String> rulesOff = new TreeSet<>();
    private final List<String> titles = new ArrayList<>();
    private final List<String> made = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private @Nullable Release release;

    /** @param known the tables that may be changed. Of two with one name the first counts, with the columns of both */
    WhatIf(List<WorkbenchRequest.Change> changes, List<TableStats> known, RuleSet rules) {
        known.forEach(table -> tables.merge(
                table.id(),
                table,
                (first, next) -> KnownTables.withColumns(first, next.columns().values())));
        ruleNames = rules.rules().stream().map(Rule::name).toList();
        for (WorkbenchRequest.Change change : changes) {
            try {
                String title = read(change);
                made.add(title);
                titles.add(title);
            } catch (InputException e) {
                diagnostics.add(e.diagnostic());
                titles.add("not applied: " + e.diagnostic().message());
            }
        }
    }

    private String read(WorkbenchRequest.Change change) {
        String value = change.value().strip();
        return switch (change.kind()) {
            case "release" -> switchRelease(value);
            case "rule" -> switchOff(value);
            case "rows", "ndv", "group", "unique" -> {
                TableStats table = table(change.table().strip());
                StatisticEdit edit = edit(change, table, value);
                edits.add(edit);
                warnOfLimits(edit, table);
                yield edit.title();
            }
            default ->
                throw refusal(
                        "there is no kind of change called '" + change.kind() + "'",
                        "the kinds are rows, ndv, group, unique, release and rule");
        };
    }

    private String switchRelease(String written) {
        try {
            Release parsed = Release.parse(written);
            KnownReleases.warning(parsed).ifPresent(this::warn);
            release = parsed;
            return "the release is " + parsed;
        } catch (BadValueException e) {
            throw refusal(e.problem(), e.advice());
        }
    }

    private String switchOff(String rule) {
        if (!ruleNames.contains(rule)) {
            throw unknown("there is no rule called " + rule, rule, ruleNames);
        }
        rulesOff.add(rule);
        return "the rule " + rule + " is off";
    }

    private StatisticEdit edit(WorkbenchRequest.Change change, TableStats table, String value) {
        return switch (change.kind()) {
            case "rows" -> new StatisticEdit.Rows(table.id(), count("the rows of " + table.id(), value));
            case "ndv" -> {
                Name column = column(table, change.column());
                yield new StatisticEdit.Ndv(
                        table.id(), column, count("the NDV of " + table.id() + "." + column, value));
            }
            case "group" -> {
                if (change.columns().size() < 2) {
                    throw refusal("a column group needs at least two columns", "for one column, change its NDV");
                }
                yield new StatisticEdit.ColumnGroup(
                        table.id(), columns(table, change.columns()), count("the NDV of a column group", value));
            }
            default -> {
                if (change.columns().isEmpty()) {
                    throw refusal("a unique index needs at least one column", null);
                } else if (!table.rowsKnown()) {
                    throw refusal(
                            "a unique index has a key for each row, and the rows of " + table.id() + " are unknown",
                            "set its rows first");
                }
                yield new StatisticEdit.UniqueIndex(table.id(), columns(table, change.columns()));
            }
        };
    }

    /** Says why a change may not move the estimates as expected. */
    private void warnOfLimits(StatisticEdit edit, TableStats table) {
        if (edit instanceof StatisticEdit.Ndv ndv && table.column(ndv.column()).histogram() != null) {
            warn(table.id() + "." + ndv.column()
                    + " has a histogram, which stays as it is and may decide in place of the NDV");
        }
        double distinct = edit instanceof StatisticEdit.Ndv ndv
                ? ndv.ndv()
                : edit instanceof StatisticEdit.ColumnGroup group ? group.ndv() : 0;
        if (table.rowsKnown() && distinct > table.rows()) {
            warn("an NDV of " + Numbers.grouped(distinct) + " is more than the " + Words.rows(table.rows()) + " of "
                    + table.id());
        }
        if (table.partitioning() != null
                && table.partitioning().partitions().stream().anyMatch(partition -> partition.rows() != null)) {
            warn("only the global statistics of " + table.id() + " are changed, and not those of its partitions");
        }
    }

    /** The table as the changes so far leave it. */
    private TableStats table(String written) {
        List<TableStats> found = tables.values().stream()
                .filter(table -> table.id().toString().equals(written))
                .toList();
        if (found.isEmpty()) {
            try {
                TableName name = TableName.parse(written);
                found = tables.values().stream()
                        .filter(table -> table.name().equals(name.name())
                                && (name.schema() == null
                                        || table.schema() == null
                                        || name.schema().equals(table.schema())))
                        .toList();
            } catch (IllegalArgumentException e) {
                throw refusal("'" + written + "' is not a table's name", null);
            }
        }
        if (found.size() > 1) {
            throw refusal(
                    "more than one schema has a table " + written,
                    "write it like " + found.get(0).id());
        } else if (found.isEmpty()) {
            throw unknown("there is no table " + written, written, tables.keySet());
        }
        return apply(found.get(0));
    }

    private List<Name> columns(TableStats table, List<String> written) {
        Set<Name> columns = new LinkedHashSet<>();
        for (String each : written) {
            if (!columns.add(column(table, each))) {
                throw refusal("column " + each + " is listed twice", null);
            }
        }
        return List.copyOf(columns);
    }

    private Name column(TableStats table, String written) {
        Set<Name> names = table.columns().keySet();
        return names.stream()
                .filter(name -> name.toString().equals(written))
                .findFirst()
                .or(() -> names.stream()
                        .filter(TableName.part(written.strip())::equals)
                        .findFirst())
                .orElseThrow(() -> unknown("table " + table.id() + " has no column " + written, written, names));
    }

    private double count(String what, String written) {
        if (!COUNT.matcher(written).matches()) {
            throw refusal(
                    what + " must be a whole number of up to 18 digits, not '" + written + "'",
                    "write it like 25000 or 25,000");
        }
        return Double.parseDouble(written.replace(",", ""));
    }

    private InputException unknown(String message, String written, Collection<?> known) {
        return refusal(
                message,
                Spelling.closest(written, known.stream().map(Object::toString).toList())
                        .map(near -> "did you mean " + near + "?")
                        .orElse(null));
    }

    private InputException refusal(String message, @Nullable String help) {
        return new InputException(message, place(), help);
    }

    private void warn(String message) {
        diagnostics.add(Diagnostic.warning(message, place(), null));
    }

    private Position place() {
        return Position.of("change " + (titles.size() + 1));
    }

    TableStats apply(TableStats table) {
        return StatisticEdit.applyAll(edits, table);
    }

    boolean edits(TableId table) {
        return edits.stream().anyMatch(edit -> edit.table().equals(table));
    }

    /** The tables with the changes applied. */
    List<TableStats> tables() {
        return tables.values().stream().map(this::apply).toList();
    }

    @Nullable
    Release release() {
        return release;
    }

    Set<String> rulesOff() {
        return rulesOff;
    }

    /** Each change in words, or why it is not applied. */
    List<String> titles() {
        return titles;
    }

    /** Those that are applied, in words. */
    List<String> made() {
        return made;
    }

    List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
