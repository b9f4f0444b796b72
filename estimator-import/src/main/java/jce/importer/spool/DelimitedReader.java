package jce.importer.spool;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.dsl.internal.source.InputException;
import jce.importer.dictionary.Field;
import jce.importer.dictionary.Headings;
import jce.importer.input.PrintedTable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Reads a result set whose cells are set apart by commas, semicolons, tabs or bars. */
final class DelimitedReader {
    static final String DELIMITERS = ",;\t|";
    static final int MOST_LINES_IN_A_CELL = 200;
    private static final Map<Character, CSVFormat> FORMATS = DELIMITERS
            .chars()
            .mapToObj(delimiter -> (char) delimiter)
            .collect(Collectors.toMap(delimiter -> delimiter, DelimitedReader::format));
    private static final Pattern LONE_HEADING = Pattern.compile("(?i)\\s*+\"?(banner(_full)?|version(_full)?)\"?\\s*");
    private static final Pattern SQL = Pattern.compile("(?is)(select|from|order by|group by)\\s.*|.*[;=].*");
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final Pattern FILLER = Pattern.compile("[\\s,;|\"]*+|(--|#) .*");
    private static final Pattern QUERY = Pattern.compile("(?i)\\s*+(select|with)\\b");

    private final SpoolLines lines;
    private final char delimiter;
    private final List<String> headings;
    private final List<Field> fields;

    private DelimitedReader(SpoolLines lines, char delimiter, List<String> headings) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.headings = headings;
        this.fields = Headings.fields(headings);
    }

    /** The reader of the result set whose headings are on a line; null if they are not. */
    static @Nullable DelimitedReader at(SpoolLines lines, int index) {
        return at(lines, index, delimiter -> cells(lines.raw(index), delimiter));
    }

    private static @Nullable DelimitedReader at(SpoolLines lines, int index, Function<Character, List<String>> cut) {
        String line = lines.raw(index);
        if (LONE_HEADING.matcher(line).matches()) {
            return new DelimitedReader(lines, ',', cut.apply(','));
        }
        for (int choice = 0; choice < DELIMITERS.length(); choice++) {
            char delimiter = DELIMITERS.charAt(choice);
            List<String> cells = line.indexOf(delimiter) < 0 ? List.of() : cut.apply(delimiter);
            if (areHeadings(cells, lines.raw(index + 1)) && !isSelectList(lines, index)) {
                return new DelimitedReader(lines, delimiter, cells);
            }
        }
        return null;
    }

    private static boolean areHeadings(List<String> cells, String below) {
        if (cells.size() < 2
                || cells.stream().anyMatch(Field::isNumber)
                || cells.stream().anyMatch(SQL.asMatchPredicate())) {
            return false;
        }
        long known = Headings.known(cells);
        return (known >= 2
                        || (cells.stream().allMatch(WORD.asMatchPredicate())
                                && below.chars().anyMatch(Character::isDigit)))
                && (known == cells.size() || Headings.areRead(cells));
    }

    /** Whether a line of names goes on with the statement above it. */
    private static boolean isSelectList(SpoolLines lines, int index) {
        return lines.raw(index - 1).matches("(?i).*\\b(select|distinct|by)\\s*")
                || lines.raw(index + 1).matches("(?i)[\\s\\d]*+from\\b.*")
                || (lines.raw(index).matches("\\s+[a-z\\d,].*(, .*|,\\s*)")
                        && lines.raw(index - 1).strip().endsWith(","));
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
    }

    private static List<String> cells(String text, char delimiter) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        try (CSVParser parser =
                CSVParser.parse(text.substring(0, end), Objects.requireNonNull(FORMATS.get(delimiter)))) {
            return parser.stream().findFirst().map(record -> record.toList()).orElse(List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads the rows under the headings, past empty lines and titles, up to the next headings.
     *
     * @throws InputException if a row has too many or too few cells
     */
    ResultSetLines read(int heading) {
        PrintedTable.checkWidth(headings.size(), lines.position(heading));
        RowCollector records = new RowCollector(headings);
        int to = heading + 1;
        boolean strayed = false;
        for (int at = to; at < lines.size(); at++) {
            if (FILLER.matcher(lines.raw(at)).matches() || lines.isRule(at)) {
                continue;
            } else if (lines.isEllipsis(at)) {
                records.addEllipsis(lines.position(at));
                continue;
            }
            String line = lines.raw(at);
            List<String> own = cells(line, delimiter);
            DelimitedReader next = at(lines, at, other -> other == delimiter ? own : cells(line, other));
            if (next != null
                    && next.fields.size() == fields.size()
                    && Headings.known(next.headings) * 2 < fields.size()) {
                // It is a row about a table or column that is named like a heading.
                next = CollapsedRow.areRow(next.headings, fields) ? null : next;
            }
            if (next != null
                    && next.headings.equals(headings)
                    && !records.rows().isEmpty()) {
                strayed = false;
                continue;
            } else if (next != null
                    || (lines.isRule(at + 1) && lines.raw(at).indexOf(delimiter) < 0)
                    || lines.isClientOutput(at)) {
                break;
            }
            int first = at;
            if (!strayed) {
                at = lastLineOfRow(first);
            }
            List<String> found = at == first
                    ? own
                    : cells(
                            IntStream.rangeClosed(first, at)
                                    .mapToObj(lines::raw)
                                    .collect(Collectors.joining("\n")),
                            delimiter);
            List<String> cells = fitted(found);
            long filled = found.stream().filter(cell -> !cell.isBlank()).count();
            boolean adjoins = first == to && (filled > 1 || found.size() == headings.size());
            if (cells != null
                    && (CollapsedRow.areRow(cells, fields)
                            || (adjoins && (filled > 1 || !found.get(0).contains(" ")))
                            || (records.rows().isEmpty() && fields.size() == 1))) {
                records.add(lines.position(first), cells);
                to = at + 1;
                strayed = false;
            } else if (filled > 1 && !strayed && found.stream().anyMatch(Field::isNumber)) {
                if (cells == null) {
                    throw CollapsedRow.misalignedRow(found.size(), headings.size(), lines.position(first));
                }
                records.add(lines.position(first), cells);
                to = at + 1;
            } else if (filled > 1 || QUERY.matcher(line).lookingAt()) {
                break;
            } else {
                strayed = true;
            }
        }
        return new ResultSetLines(heading, to, headings, records.rows());
    }

    List<String> headings() {
        return headings;
    }

    /** One cell for each heading; null if the text has too many or too few. */
    @Nullable
    List<String> row(String text) {
        return fitted(cells(text, delimiter));
    }

    /** A row goes on while a quote is open. */
    private int lastLineOfRow(int first) {
        long quotes = 0;
        for (int at = first; at < Math.min(lines.size(), first + MOST_LINES_IN_A_CELL); at++) {
            quotes += lines.raw(at).chars().filter(c -> c == '"').count();
            if (quotes % 2 == 0) {
                return at;
            }
        }
        throw new InputException(
                "a quote on this line is never closed", lines.position(first), "is the file cut short?");
    }

    /** One cell for each heading; null if they cannot be matched up. */
    private @Nullable List<String> fitted(List<String> found) {
        List<String> cells = new ArrayList<>(found);
        boolean mendable = delimiter == ',' && cells.size() <= fields.size() + PrintedTable.MOST_COLUMNS;
        for (int i = 0; mendable && i < fields.size() && cells.size() > fields.size(); i++) {
            while (cells.size() > fields.size() && wasSplit(fields.get(i), cells.get(i), cells.get(i + 1))) {
                cells.set(i, cells.get(i) + "," + cells.remove(i + 1));
            }
        }
        while (cells.size() > fields.size() && cells.get(cells.size() - 1).isBlank()) {
            cells.remove(cells.size() - 1);
        }
        while (cells.size() < fields.size()
                && cells.size() > 1
                && (delimiter == '\t'
                        || (!fields.get(cells.size()).isNumeric() && fields.get(cells.size()) != Field.HISTOGRAM))) {
            cells.add("");
        }
        return cells.size() == fields.size() ? cells : null;
    }

    /** Whether two cells are one that had an unquoted comma: a decimal one, or one in an extension's brackets. */
    private static boolean wasSplit(Field field, String left, String right) {
        return switch (field) {
            case DENSITY -> (left + "," + right).matches("0?,\\d+|\\d,\\d+[eE]-\\d+");
            case ENDPOINT_VALUE -> (left + "," + right).matches("-?\\d*,\\d+([eE][-+]\\d+)?") && right.length() != 3;
            case EXTENSION, DATA_DEFAULT, SEARCH_CONDITION -> left.contains("(") && !left.endsWith(")");
            default -> false;
        };
    }
}
