package jce.sources.spool;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import jce.dsl.internal.InputException;
import jce.sources.dictionary.Field;
import jce.sources.dictionary.Headings;
import jce.sources.harvest.Grid;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Reads a result set whose cells are set apart by commas, semicolons, tabs or bars. */
final class Delimited {
    private static final String DELIMITERS = ",;\t|";
    private static final int MOST_LINES_IN_A_CELL = 200;

    private final Lines lines;
    private final char delimiter;
    private final List<String> headings;
    private final List<Field> fields;

    private Delimited(Lines lines, char delimiter, List<String> headings) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.headings = headings;
        this.fields = Headings.fields(headings);
    }

    /** The reader of the result set whose headings are on a line; null if they are not. */
    static @Nullable Delimited at(Lines lines, int index) {
        String line = lines.raw(index);
        if (line.matches("(?i)\\s*\"?(banner(_full)?|version(_full)?)\"?\\s*")) {
            return new Delimited(lines, ',', cells(line, ','));
        }
        for (int choice = 0; choice < DELIMITERS.length(); choice++) {
            char delimiter = DELIMITERS.charAt(choice);
            List<String> cells = line.indexOf(delimiter) < 0 ? List.of() : cells(line, delimiter);
            if (cells.size() > 1
                    && cells.stream()
                            .noneMatch(cell -> Field.isNumber(cell)
                                    || cell.matches("(?is)(select|from|order by|group by)\\s.*|.*[;=].*"))
                    && (Headings.known(cells) >= 2
                            || (cells.stream().allMatch(cell -> cell.matches("\\w+"))
                                    && lines.raw(index + 1).matches(".*\\d.*")))
                    && (Headings.areRead(cells) || Headings.known(cells) == cells.size())
                    && !isSelectList(lines, index)) {
                return new Delimited(lines, delimiter, cells);
            }
        }
        return null;
    }

    /** Whether a line of names goes on with the statement above it. */
    private static boolean isSelectList(Lines lines, int index) {
        return lines.raw(index - 1).matches("(?i).*\\b(select|distinct|by)\\s*")
                || lines.raw(index + 1).matches("(?i)[\\s\\d]*+from\\b.*")
                || (lines.raw(index).matches("\\s+[a-z\\d,].*(, .*|,\\s*)")
                        && lines.raw(index - 1).strip().endsWith(","));
    }

    private static List<String> cells(String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text.replaceFirst("(?<! ) ++$", ""), format)) {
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
    Block read(int heading) {
        List<Grid.Row> rows = new ArrayList<>();
        int to = heading + 1;
        boolean strayed = false;
        for (int at = to; at < lines.size(); at++) {
            if (lines.raw(at).matches("[\\s,;|\"]*|(--|#) .*") || lines.isRule(at)) {
                continue;
            } else if (lines.isEllipsis(at)) {
                rows.add(lines.ellipsis(at, headings.size()));
                continue;
            }
            Delimited next = at(lines, at);
            if (next != null
                    && next.fields.size() == fields.size()
                    && Headings.known(next.headings) * 2 < fields.size()) {
                // It is a row about a table or column that is named like a heading.
                next = Tokens.areRow(next.headings, fields) ? null : next;
            }
            if (next != null && next.headings.equals(headings)) {
                strayed = false;
                continue;
            } else if (next != null
                    || (lines.isRule(at + 1) && lines.raw(at).indexOf(delimiter) < 0)
                    || lines.isChatter(at)) {
                break;
            }
            int first = at;
            StringBuilder text = new StringBuilder(lines.raw(at));
            while (text.chars().filter(c -> c == '"').count() % 2 == 1 && !strayed) {
                if (++at >= Math.min(lines.size(), first + MOST_LINES_IN_A_CELL)) {
                    throw new InputException(
                            "a quote on this line is never closed", lines.position(first), "is the file cut short?");
                }
                text.append('\n').append(lines.raw(at));
            }
            List<String> found = cells(text.toString(), delimiter);
            List<String> cells = fitted(found);
            long filled = found.stream().filter(cell -> !cell.isBlank()).count();
            boolean adjoins = first == to && (filled > 1 || found.size() == headings.size());
            if (cells != null
                    && (Tokens.areRow(cells, fields)
                            || (adjoins && (filled > 1 || !found.get(0).contains(" ")))
                            || (rows.isEmpty() && fields.size() == 1))) {
                rows.add(new Grid.Row(lines.position(first), cells));
                to = at + 1;
                strayed = false;
            } else if (filled > 1 && !strayed && found.stream().anyMatch(Field::isNumber)) {
                if (cells == null) {
                    throw Tokens.misfit(found.size(), headings.size(), lines.position(first));
                }
                rows.add(new Grid.Row(lines.position(first), cells));
                to = at + 1;
            } else if (filled > 1 || text.toString().matches("(?is)\\s*(select|with)\\b.*")) {
                break;
            } else {
                strayed = true;
            }
        }
        return new Block(heading, to, headings, rows);
    }

    /** One cell for each heading; null if they cannot be matched up. */
    private @Nullable List<String> fitted(List<String> found) {
        List<String> cells = new ArrayList<>(found);
        for (int i = 0; i < fields.size() && cells.size() > fields.size() && delimiter == ','; i++) {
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
