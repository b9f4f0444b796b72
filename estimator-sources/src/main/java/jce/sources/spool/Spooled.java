package jce.sources.spool;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jce.dsl.internal.Position;
import jce.sources.dictionary.Field;
import jce.sources.dictionary.Headings;
import jce.sources.harvest.Grid;
import org.jspecify.annotations.Nullable;

/** Reads the rows under the headings of a SQL*Plus or SQLcl result set. */
final class Spooled {
    /** An arrow with which someone pointed at a row. */
    private static final Pattern REMARK = Pattern.compile("(?<=\\S) ++(?:<-|<==|<<|\\*{2,}|-- ).*");

    private final Layout layout;
    private final Lines lines;
    private final List<Field> fields;
    private final List<Integer> body = new ArrayList<>();
    private final List<Grid.Row> rows = new ArrayList<>();

    private Spooled(Layout layout) {
        this.layout = layout;
        this.lines = layout.lines();
        this.fields = Headings.fields(layout.headings());
    }

    /**
     * Reads a result set.
     *
     * @throws InputException if a row's values cannot be told apart
     */
    static Block read(Layout layout) {
        Spooled reader = new Spooled(layout);
        reader.findBody();
        int used = layout.bands().size() > 1 ? reader.readFolded() : reader.readRows();
        return new Block(
                layout.from(), used == 0 ? layout.to() : reader.body.get(used - 1) + 1, layout.headings(), reader.rows);
    }

    /** Lists the lines up to whatever comes next, less the headings of later pages and the empty line before each. */
    private void findBody() {
        for (int at = layout.to(); at < lines.size(); at++) {
            if (layout.repeatsAt(at)) {
                if (!body.isEmpty() && lines.isBlank(body.get(body.size() - 1))) {
                    body.remove(body.size() - 1);
                }
                at += layout.to() - layout.from() - 1;
            } else if (!lines.isBlank(at) && (lines.isChatter(at) || lines.isRule(at) || isHeading(at))) {
                return;
            } else {
                body.add(at);
            }
        }
    }

    private boolean isHeading(int at) {
        return (lines.isRule(at + 1) && Tokens.of(lines.raw(at)).stream().noneMatch(Field::isNumber))
                || lines.raw(at).matches(".*--- -+ .*")
                || Layout.bare(lines, at) != null;
    }

    private String line(int index) {
        return index < body.size() ? REMARK.matcher(lines.get(body.get(index))).replaceFirst("") : "";
    }

    /** Reads records of one band, and returns how many lines they take. */
    private int readRows() {
        int used = 0;
        for (int at = 0; at < body.size(); at++) {
            if (line(at).isEmpty()) {
                continue;
            }
            Position position = lines.position(body.get(at));
            if (lines.isEllipsis(body.get(at))) {
                rows.add(lines.ellipsis(body.get(at), fields.size()));
                used = at + 1;
                continue;
            }
            Band band = layout.bands().isEmpty() ? null : layout.bands().get(0);
            List<String> cells = band == null ? null : aligned(band, line(at), fields);
            List<String> tokens = Tokens.of(line(at));
            boolean adjoins = at == used;
            if (band != null && cells != null) {
                if (!Tokens.areRow(cells, fields) && !(adjoins ? !isProse(tokens) : isLoneName(tokens))) {
                    break;
                }
                while (continues(band, fields, at)) {
                    join(cells, band, fields, at++);
                }
            } else {
                cells = Tokens.place(tokens, fields);
                if (cells == null || !Tokens.areRow(cells, fields)) {
                    if (isProse(tokens)
                            || (!adjoins
                                    && !tokens.stream().allMatch(token -> token.equals(token.toUpperCase(Locale.ROOT))))
                            || (tokens.stream().noneMatch(Field::isNumber) && !adjoins)) {
                        break;
                    } else if (cells == null) {
                        throw Tokens.misfit(tokens.size(), fields.size(), position);
                    }
                }
            }
            rows.add(new Grid.Row(position, cells.stream().map(String::strip).toList()));
            used = at + 1;
        }
        return used;
    }

    private static boolean isLoneName(List<String> tokens) {
        return tokens.size() == 1 && tokens.get(0).matches("[A-Z][A-Z0-9_$#]*");
    }

    /** Whether a line is a sentence or a statement that follows the rows with no empty line between. */
    private boolean isProse(List<String> tokens) {
        long words = tokens.stream()
                .filter(token -> token.matches("\\p{L}?\\p{Ll}+[.,:;]?"))
                .count();
        return tokens.get(0).matches("(?i)select|with")
                || (words * 2 > tokens.size()
                        && fields.stream().noneMatch(field -> field.form() == Field.Form.SQL || field == Field.NAME));
    }

    /** A line's cells by their places; null if they have moved. */
    private static @Nullable List<String> aligned(Band band, String line, List<Field> fields) {
        if (!band.aligns(line)) {
            return null;
        }
        List<String> cells = band.cut(line);
        boolean crowded = false;
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i).strip();
            if (Tokens.of(cell).size() > 1 && !band.hasSeparators()) {
                if (fields.get(i).isNumeric() && !cell.matches("\\d{1,3}( \\d{3})+")) {
                    return null;
                }
                crowded |= fields.get(i).form() != Field.Form.SQL;
            }
        }
        // A cell may hold blanks, as a quoted name does; but not if that leaves all after it empty.
        boolean collapsed =
                !line.strip().contains("  ") && cells.get(cells.size() - 1).isEmpty();
        return crowded
                        && (collapsed
                                || (cells.contains("")
                                        && Tokens.of(line).size() == cells.size()
                                        && fields.get(cells.lastIndexOf("")).isNumeric()))
                ? null
                : cells;
    }

    /** Whether the next line holds only the rest of values that filled their columns. */
    private boolean continues(Band band, List<Field> own, int at) {
        String next = line(at + 1);
        if (next.isEmpty() || !band.aligns(next) || lines.isEllipsis(body.get(at + 1))) {
            return false;
        }
        List<String> above = band.cut(line(at));
        List<String> cells = band.cut(next);
        for (int i = 0; i < cells.size(); i++) {
            Field field = own.get(i);
            boolean full = above.get(i).length() >= band.width(i) - (field.form() == Field.Form.NAME ? 0 : 1);
            boolean flows = field == Field.SEARCH_CONDITION || field == Field.DATA_DEFAULT || field == Field.BANNER;
            boolean fresh = field == Field.EXTENSION
                    && cells.get(i).startsWith("(\"")
                    && above.get(i).endsWith(")");
            if (!cells.get(i).isEmpty() && (field.isNumeric() || fresh || !(full || flows))) {
                return false;
            }
        }
        // A line with a value in every column that has one above is a row, unless it ends a wrapped record.
        boolean sparser = IntStream.range(0, cells.size())
                .anyMatch(i -> cells.get(i).isEmpty() && !above.get(i).isEmpty());
        boolean alone = IntStream.range(0, cells.size())
                .noneMatch(i -> !cells.get(i).isEmpty() && own.get(i).form() == Field.Form.NAME);
        return alone
                || (sparser && (line(at + 2).isEmpty() || own.stream().anyMatch(Field::isNumeric)))
                || (cells.contains("") && above.get(0).isEmpty() && line(at + 2).isEmpty());
    }

    private void join(List<String> cells, Band band, List<Field> own, int at) {
        List<String> above = band.cut(line(at));
        List<String> rest = band.cut(line(at + 1));
        for (int i = 0; i < rest.size(); i++) {
            boolean spaced = above.get(i).length() < band.width(i)
                    && own.get(i).form() != Field.Form.NAME
                    && !above.get(i).matches("(\\p{XDigit}{2})+");
            cells.set(i, cells.get(i) + (spaced && !rest.get(i).isEmpty() ? " " : "") + rest.get(i));
        }
    }

    /** Reads records that are folded over a line for each band, and returns how many lines they take. */
    private int readFolded() {
        int used = 0;
        int count = layout.bands().size();
        for (int at = 0; at < body.size(); ) {
            if (line(at).isEmpty()) {
                at++;
                continue;
            }
            Position position = lines.position(body.get(at));
            int spare = 0;
            while (!line(at + count + spare).isEmpty()) {
                spare++;
            }
            List<String> record = new ArrayList<>();
            for (Band band : layout.bands()) {
                List<Field> own = fields.subList(record.size(), record.size() + band.size());
                List<String> cells = aligned(band, line(at), own);
                cells = cells == null ? Tokens.place(Tokens.of(line(at)), own) : cells;
                if (record.isEmpty() && (cells == null || !Tokens.areRow(cells, own)) && isProse(Tokens.of(line(at)))) {
                    return used;
                } else if (cells == null) {
                    throw Tokens.misfit(Tokens.of(line(at)).size(), own.size(), lines.position(body.get(at)));
                }
                for (; spare > 0 && continues(band, own, at); spare--) {
                    join(cells, band, own, at++);
                }
                cells.forEach(cell -> record.add(cell.strip()));
                at++;
            }
            rows.add(new Grid.Row(position, record));
            used = Math.min(at, body.size());
        }
        return used;
    }
}
