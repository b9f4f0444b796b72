package jce.analysis.data.text;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jce.dsl.internal.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Settles the type of each column of a file. What one column leaves open, the others may tell. */
final class ColumnTypes {
    private final TextFile file;
    private final TextOptions options;
    private final char delimiter;
    private final List<ColumnProfile> columns;
    private final Consumer<Diagnostic> warnings;
    private final boolean quotesMeanText;

    ColumnTypes(
            TextFile file,
            TextOptions options,
            char delimiter,
            List<ColumnProfile> columns,
            Consumer<Diagnostic> warnings) {
        this.file = file;
        this.options = options;
        this.delimiter = delimiter;
        this.columns = columns;
        this.warnings = warnings;
        this.quotesMeanText = columns.stream().anyMatch(column -> column.isNumeric() && column.hasUnquoted());
    }

    TextColumn of(ColumnProfile column) {
        if (!column.dates.orders().isEmpty()) {
            DateOrder order = order(column);
            return typed(
                    column, column.dates.type(), column.dates.isPlain(), value -> column.dates.canonical(value, order));
        } else if (!isNumber(column)) {
            return text(column);
        }
        NumberProfile numbers = column.numbers(mark(column));
        String shortened = numbers.shortened();
        if (shortened != null) {
            warn(
                    column,
                    "has numbers such as " + TextFile.shown(shortened) + ", which may have lost digits",
                    "export them in full: SET NUMWIDTH 40 in SQL*Plus, or the format Number in a spreadsheet");
        } else if (column.looksLikeSerialDays()) {
            warn(
                    column,
                    "is read as numbers, though " + TextFile.shown(column.first()) + " may be a spreadsheet's date",
                    "if it is, give the cells a date format and save the file again");
        } else if (numbers.losesDigits()) {
            warn(column, "needs more than 38 digits, so its numbers are rounded to about 16", null);
        }
        return typed(
                column,
                numbers.type(),
                numbers.isPlain(),
                numbers.isPlain() ? UnaryOperator.identity() : numbers::canonical);
    }

    private boolean isNumber(ColumnProfile column) {
        return column.isNumeric() && !(quotesMeanText && column.isAlwaysQuoted());
    }

    private static TextColumn typed(ColumnProfile column, String type, boolean plain, UnaryOperator<String> canonical) {
        return new TextColumn(
                type, plain && !column.isSpaced() && column.spelledNulls().isEmpty(), (field, quoted) -> {
                    String value = field.strip();
                    return value.isEmpty() || ColumnProfile.isNullAmongNumbers(value) ? null : canonical.apply(value);
                });
    }

    private DateOrder order(ColumnProfile column) {
        DateProfile dates = column.dates;
        List<DateOrder> orders = dates.orders();
        DateOrder given = options.dateMask() == null ? null : options.dateMask().order();
        boolean dayFirst = orders.contains(DateOrder.DMY);
        if (dates.hasMonthNames() && dayFirst && (given != DateOrder.YMD || !isMonthNamed())) {
            return DateOrder.DMY;
        } else if (given != null && orders.contains(given)) {
            return given;
        } else if (!dates.isAmbiguous()) {
            if (given != null && !dates.hasMonthNames()) {
                warn(
                        column,
                        "does not fit --date-format " + options.dateMask() + ", and is read as " + orders.get(0).mask,
                        null);
            }
            return orders.get(0);
        }
        List<DateOrder> shown = columns.stream()
                .filter(other -> other.dates.orders().size() == 1 && !other.dates.hasMonthNames())
                .map(other -> other.dates.orders().get(0))
                .distinct()
                .toList();
        if (shown.size() == 1 && orders.contains(shown.get(0))) {
            return shown.get(0);
        } else if (dates.isDotted() && dayFirst) {
            if (orders.contains(DateOrder.YMD)) {
                warn(
                        column,
                        "has dates such as " + dates.example() + ", which are read with the day first",
                        "if they start with the year, add --date-format RR.MM.DD");
            }
            return DateOrder.DMY;
        }
        throw file.failure(
                "the dates in column " + name(column) + ", such as " + dates.example() + ", could start with "
                        + orders.stream().map(ColumnTypes::firstPart).collect(Collectors.joining(" or ")),
                "say which with "
                        + orders.stream()
                                .map(order -> "--date-format " + order.mask)
                                .collect(Collectors.joining(" or ")));
    }

    private boolean isMonthNamed() {
        return String.valueOf(options.dateMask()).matches("(?is).*MON.*");
    }

    private static String firstPart(DateOrder order) {
        return switch (order) {
            case DMY -> "the day";
            case MDY -> "the month";
            case YMD -> "the year";
        };
    }

    /** The only mark with which a column's values are numbers; null if both do, as for 1,234. */
    private static @Nullable DecimalMark onlyMark(ColumnProfile column) {
        if (column.point.fitsAll() == column.comma.fitsAll()) {
            return null;
        }
        return column.point.fitsAll() ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private DecimalMark mark(ColumnProfile column) {
        DecimalMark only = onlyMark(column);
        String example = column.marked();
        if (only != null || example == null) {
            return only == null ? DecimalMark.POINT : only;
        } else if (options.decimalMark() != null) {
            return options.decimalMark();
        }
        DecimalMark asDecimals = example.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
        if (column.isUngrouped() || (asDecimals == DecimalMark.POINT && delimiter == ',')) {
            return asDecimals;
        }
        List<ColumnProfile> telling = columns.stream()
                .filter(other -> isNumber(other) && onlyMark(other) != null)
                .toList();
        if (telling.stream().map(other -> other.point.fitsAll()).distinct().count() == 1) {
            return telling.get(0).point.fitsAll() ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        DecimalMark likely = delimiter == ';' ? asDecimals : DecimalMark.POINT;
        warn(
                column,
                "has numbers such as " + TextFile.shown(example) + ", whose mark may stand before decimals or between"
                        + " thousands; that one is read as " + likely.read(example),
                "say which with --decimal-mark point or --decimal-mark comma");
        return likely;
    }

    private TextColumn text(ColumnProfile column) {
        if (column.errorMark() != null) {
            warn(
                    column,
                    "is text, and " + column.errorMark() + " marks a value that was too wide or a formula that failed",
                    "widen the column or mend the formula, and export it again");
        } else if (!(quotesMeanText
                && column.isAlwaysQuoted()
                && column.dates.misfits().fitting() == 0)) {
            warnOfMisfits(column);
        }
        // Where all text is in quotes, a word without them is no text.
        Set<String> nulls = column.spelledNulls().stream()
                .filter(word -> ColumnProfile.NULLS.contains(word) || column.isAlwaysQuoted())
                .collect(Collectors.toSet());
        column.spelledNulls().stream()
                .filter(word -> (!nulls.contains(word) || column.wasQuoted(word)) && isNullElsewhere(word))
                .findFirst()
                .ifPresent(word -> warn(
                        column,
                        "keeps " + TextFile.shown(word) + " as text, though it is null among numbers and dates",
                        "if it is null here too, export nulls as empty fields"));
        return new TextColumn(
                TextColumn.TEXT,
                nulls.isEmpty(),
                (field, quoted) -> field.isEmpty() || (!quoted && nulls.contains(field.strip())) ? null : field);
    }

    private boolean isNullElsewhere(String word) {
        return columns.stream()
                .anyMatch(other -> other.spelledNulls().contains(word)
                        && (isNumber(other) || !other.dates.orders().isEmpty()));
    }

    private void warnOfMisfits(ColumnProfile column) {
        Misfits numbers = Stream.of(column.point.misfits, column.comma.misfits)
                .max(Comparator.comparingLong(Misfits::fitting))
                .orElseThrow();
        String withUnit = column.withUnit();
        if (numbers.areFew()) {
            warn(column, "is text, because " + numbers.describe("number"), "if it should be a number, mend the file");
        } else if (column.dates.misfits().areFew()) {
            warn(
                    column,
                    "is text, because " + column.dates.misfits().describe("date"),
                    "if it should be a date, mend the file or give --date-format");
        } else if (withUnit != null) {
            warn(
                    column,
                    "is text, because its numbers have a unit, as in " + TextFile.shown(withUnit),
                    "if it should be a number, export it without the unit");
        } else if (column.looksLikeDates()) {
            warn(
                    column,
                    "is text, though values such as " + TextFile.shown(column.first()) + " look like dates",
                    "if they are, give their format with --date-format, or export them as YYYY-MM-DD HH24:MI:SS");
        }
    }

    private void warn(ColumnProfile column, String message, @Nullable String help) {
        warnings.accept(file.warning("column " + name(column) + " " + message, help));
    }

    private static String name(ColumnProfile column) {
        return '"' + column.heading + '"';
    }
}
