package jce.analysis.data.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jce.dsl.internal.source.Diagnostic;
import jce.importer.spool.ClientLines;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table starts, and how its fields are set apart. Only the lines above the headings can be passed over
 * here, so a malformed row never leads to another delimiter.
 *
 * @param above the lines above the headings: titles, prompts and echoes
 * @param firstRow how many lines come before the rows
 * @param ruled null unless dashes under the headings mark out the columns
 * @param padded whether the blanks around a field are no part of it
 * @param closed whether each row, though not the headings, ends in a delimiter
 */
record TextLayout(
        List<String> above,
        int firstRow,
        List<String> headings,
        char delimiter,
        @Nullable RuledColumns ruled,
        boolean padded,
        boolean closed) {
    /** How many lines are looked at. */
    static final int HEAD = 300;

    static final String SPOOL_AGAIN = "spool it again after SET MARKUP CSV ON, or in SQLcl after SET SQLFORMAT CSV";

    private static final int MOST_TITLES = 20;
    private static final int MOST_WIDE_TITLES = 8;
    private static final int SAMPLED_ROWS = 5;
    private static final Pattern SEP = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*");
    private static final Pattern ECHO = Pattern.compile("(?s) {1,2}\\d{1,3}[* ] .*|(?:old|new) *\\d*:.*");
    private static final Pattern QUOTED_AND_SPACED = Pattern.compile("(?:\"[^\"]*+\" ++)++\"[^\"]*+\" *+");
    private static final Pattern DECIMAL_COMMA = Pattern.compile(" *(?:-?[\\d.]*,?\\d+)? *");
    private static final Pattern NO_TEXT_TABLE =
            Pattern.compile("(?is)\\s*(?:<[?!a-z].*>.*|\\[?\\{\\s*(?:\".*)?|\\[|(?:REM )?INSERT(?:ING)? INTO .*)");

    /** A line that could hold the headings, with its index and its likeliest delimiter. */
    private record Candidate(int line, int end, char delimiter, Cells cells) {
        boolean hasValues() {
            return cells.stripped().stream().anyMatch(TextLayout::isValue);
        }

        /** For each field, whether it is a date, a number or neither. */
        List<String> kinds() {
            return cells.stripped().stream()
                    .map(field -> WrittenDate.of(field) != null ? "date" : isValue(field) ? "number" : "")
                    .toList();
        }
    }

    /** The layout that the first lines of a file show. */
    static TextLayout of(TextFile file, List<String> head, Consumer<Diagnostic> warnings) {
        String delimiters = file.tabbed() ? "\t,;|" : ",;\t|";
        List<Candidate> candidates = new ArrayList<>();
        boolean echoing = false;
        for (int at = 0; at < head.size() && candidates.size() < MOST_TITLES; at++) {
            String line = head.get(at);
            Matcher sep = SEP.matcher(line);
            if (line.indexOf('\0') >= 0 && candidates.isEmpty()) {
                throw file.failure("it does not start with a line of column names", "save it as CSV");
            } else if (sep.matches() && candidates.isEmpty()) {
                delimiters = sep.group(1);
            } else if (ClientLines.isError(line) && candidates.isEmpty()) {
                warnings.accept(file.warning("line " + (at + 1) + " is an error: " + line.strip(), null));
            } else if (ClientLines.mayBePrompt(line)
                    || (echoing && ECHO.matcher(line).matches())) {
                echoing = true;
            } else if (!line.isBlank() && !ClientLines.isRule(line) && !ClientLines.isBanner(line)) {
                Candidate candidate = candidate(head, at, delimiters, file.tabbed());
                if (isUnderlined(head, at) && !isAmongRows(candidate, candidates, head.get(at + 1))) {
                    return ruled(file, head, at);
                } else if (!isRemark(line, candidate, head)) {
                    echoing = false;
                    candidates.add(candidate);
                    at = candidate.end - 1;
                }
            }
        }
        if (candidates.isEmpty()) {
            throw file.failure("it does not start with a line of column names", null);
        } else if (NO_TEXT_TABLE.matcher(head.get(candidates.get(0).line)).matches()) {
            throw file.failure("it holds HTML, XML, JSON or SQL, and no table of text", "export it as CSV");
        }
        return delimited(file, head, headings(file, head, candidates, warnings));
    }

    private static Candidate candidate(List<String> head, int line, String delimiters, boolean tabbed) {
        String choices = QUOTED_AND_SPACED.matcher(head.get(line)).matches()
                ? " "
                : tabbed && head.get(line).contains("\t") ? "\t" : delimiters;
        return choices.chars()
                .mapToObj(delimiter -> split(head, line, (char) delimiter))
                .max(Comparator.comparingInt(candidate -> candidate.cells.size()))
                .orElseThrow();
    }

    /** The row that starts on a line. It has no fields if its quotes do not pair up. */
    private static Candidate split(List<String> head, int line, char delimiter) {
        Cells cells = new Cells();
        Cells.End state = Cells.End.INSIDE_QUOTES;
        int end = line;
        while (state == Cells.End.INSIDE_QUOTES && end < head.size()) {
            state = cells.split(String.join("\n", head.subList(line, ++end)), delimiter, false);
        }
        return state == Cells.End.COMPLETE
                ? new Candidate(line, end, delimiter, cells)
                : new Candidate(line, line + 1, delimiter, new Cells());
    }

    /** The first rows under a line, split as it is. */
    private static List<Candidate> below(List<String> head, Candidate upper) {
        List<Candidate> rows = new ArrayList<>();
        for (int at = upper.end; at < head.size() && rows.size() < SAMPLED_ROWS; at++) {
            if (!head.get(at).isBlank() && !ClientLines.isClosing(head.get(at))) {
                Candidate row = split(head, at, upper.delimiter);
                rows.add(row);
                at = row.end - 1;
            }
        }
        return rows;
    }

    /** Whether a line is a comment or a client's output. One that is as wide as the row under it may be headings. */
    private static boolean isRemark(String line, Candidate candidate, List<String> head) {
        boolean comment = line.startsWith("#");
        if (!comment && !ClientLines.isOutput(line) && !ClientLines.isClosing(line)) {
            return false;
        }
        List<Candidate> rows = below(head, candidate);
        return line.stripTrailing().endsWith(";")
                || ClientLines.isClosing(line)
                || (!rows.isEmpty()
                        && (rows.get(0).cells.size() != candidate.cells.size()
                                || (candidate.cells.size() == 1 && line.contains(" "))
                                || candidate.cells.filled() * 2 < candidate.cells.size()));
    }

    /** Whether there are dashes under a line, other than those that underline a title. */
    private static boolean isUnderlined(List<String> head, int line) {
        String rule = line + 1 < head.size() ? head.get(line + 1) : "";
        if (!ClientLines.isRule(rule) || !rule.matches(".*[-=_]{2}.*")) {
            return false;
        }
        String heading = head.get(line).strip();
        return new RuledColumns(rule).size() > 1
                || heading.contains("||")
                || (!rule.contains("=") && heading.matches("[^\\s,;|\\p{Ll}]+"));
    }

    /** Whether a line goes on with a table that has started above it, so that dashes under it are a row too. */
    private static boolean isAmongRows(Candidate line, List<Candidate> above, String rule) {
        if (above.isEmpty() || above.get(above.size() - 1).end < line.line) {
            return false;
        }
        int width = above.get(0).cells.size();
        return line.hasValues()
                || (line.cells.size() == width
                        && (width > 1 || new RuledColumns(rule).size() == 1)
                        && above.get(0).cells.filled() == width);
    }

    private static TextLayout ruled(TextFile file, List<String> head, int line) {
        RuledColumns columns = new RuledColumns(head.get(line + 1));
        List<String> headings = columns.cut(head.get(line));
        if (headings == null) {
            throw file.failure("the headings on line " + (line + 1) + " are not above their dashes", SPOOL_AGAIN);
        } else if (line + 3 < head.size()
                && head.get(line + 2).chars().anyMatch(Character::isLetter)
                && ClientLines.isRule(head.get(line + 3))
                && !head.get(line + 3).equals(head.get(0))
                && !head.get(line + 3).startsWith("+")) {
            throw file.failure(
                    "each row is folded over several lines, as the headings on line " + (line + 3) + " are",
                    "spool it again after SET LINESIZE 32767, or SET MARKUP CSV ON");
        }
        refuseConcatenation(file, headings);
        return new TextLayout(head.subList(0, line), line + 2, headings, ' ', columns, true, false);
    }

    private static void refuseConcatenation(TextFile file, List<String> headings) {
        if (headings.size() == 1 && headings.get(0).contains("||")) {
            throw file.failure(
                    "its heading is the expression " + TextFile.shown(headings.get(0)) + ", and not the columns' names",
                    SPOOL_AGAIN);
        }
    }

    /** The first line, unless a later one has more names, no values, and rows of its own width. */
    private static Candidate headings(
            TextFile file, List<String> head, List<Candidate> candidates, Consumer<Diagnostic> warnings) {
        Candidate first = candidates.get(0);
        int most = first.cells.filled();
        for (Candidate later : candidates.subList(1, candidates.size())) {
            int filled = later.cells.filled();
            if (filled > Math.max(1, most) && !later.hasValues()) {
                List<Candidate> rows = below(head, later);
                boolean typed = !rows.isEmpty() && rows.stream().allMatch(Candidate::hasValues);
                if ((typed || most <= 1) && rows.stream().limit(1).allMatch(row -> isAsWide(row, later))) {
                    if (!typed || most > 1) {
                        warnings.accept(titleWarning(file, later));
                    }
                    return later;
                }
            }
            most = Math.max(most, filled);
        }
        return underWideTitle(file, head, candidates, warnings);
    }

    private static Diagnostic titleWarning(TextFile file, Candidate headings) {
        return file.warning(
                "line " + (headings.line + 1) + " is taken for the column names, and what is above it for a title",
                "if that is wrong, start the file with a name for every column, and remove its empty lines");
    }

    /** The names under an empty line near the top, if what is above that is unlike a table; else the first line. */
    private static Candidate underWideTitle(
            TextFile file, List<String> head, List<Candidate> candidates, Consumer<Diagnostic> warnings) {
        Candidate first = candidates.get(0);
        List<Candidate> filled =
                candidates.stream().filter(line -> line.cells.filled() > 0).toList();
        List<Integer> afterGaps = IntStream.range(1, filled.size())
                .filter(at -> filled.get(at - 1).end < filled.get(at).line)
                .boxed()
                .toList();
        for (int at : afterGaps) {
            Candidate later = filled.get(at);
            List<Candidate> rows = below(head, later);
            if (at > MOST_WIDE_TITLES || later.cells.stripped().equals(first.cells.stripped())) {
                break;
            }
            boolean names = couldName(later, rows) && filled.get(0).cells.size() > 1;
            if (names && isTitle(filled.subList(0, at), later, rows.get(0))) {
                warnings.accept(titleWarning(file, later));
                return later;
            } else if (names
                    && afterGaps.size() == 1
                    && !rows.get(0).hasValues()
                    && !ClientLines.mayBePrompt(head.get(later.line - 1))) {
                warnings.accept(file.warning(
                        "line " + (first.line + 1) + " is taken for the column names, though line " + (later.line + 1)
                                + " may hold them",
                        "remove the title above that line, or else the empty line"));
            }
        }
        return first;
    }

    private static boolean couldName(Candidate line, List<Candidate> rows) {
        int names = line.cells.filled();
        return names > 1
                && !line.hasValues()
                && !rows.isEmpty()
                && isAsWide(rows.get(0), line)
                && rows.stream().allMatch(row -> row.cells.filled() <= names);
    }

    /** Whether lines start with a label or with too few names, or none has its numbers and dates where a row has. */
    private static boolean isTitle(List<Candidate> lines, Candidate headings, Candidate row) {
        Cells first = lines.get(0).cells;
        return first.filled() < headings.cells.filled()
                || (first.get(0).strip().endsWith(":") && !first.get(1).strip().endsWith(":"))
                || (row.hasValues()
                        && lines.stream().noneMatch(line -> line.kinds().equals(row.kinds())));
    }

    private static boolean isAsWide(Candidate row, Candidate headings) {
        return row.cells.size() == headings.cells.size() || endsInExtraDelimiter(row, headings);
    }

    private static boolean endsInExtraDelimiter(Candidate row, Candidate headings) {
        return row.cells.size() == headings.cells.size() + 1
                && row.cells.get(headings.cells.size()).isBlank();
    }

    private static TextLayout delimited(TextFile file, List<String> head, Candidate headings) {
        Cells cells = headings.cells;
        if (cells.size() == 0) {
            throw file.badLine(headings.line + 1, "has a quote that does not end its field");
        }
        refuseConcatenation(file, cells.stripped());
        List<Candidate> rows = below(head, headings);
        boolean decimals = cells.size() == 1
                && rows.stream()
                        .allMatch(
                                row -> DECIMAL_COMMA.matcher(head.get(row.line)).matches());
        boolean padded = IntStream.range(0, cells.size())
                        .anyMatch(i -> !cells.isQuoted(i)
                                && !cells.get(i).equals(cells.get(i).strip()))
                || (rows.size() > 1
                        && rows.stream().allMatch(row -> head.get(row.end - 1).endsWith("  ")));
        return new TextLayout(
                head.subList(0, headings.line),
                headings.end,
                cells.stripped(),
                decimals ? ';' : headings.delimiter,
                null,
                padded,
                !rows.isEmpty() && rows.stream().allMatch(row -> endsInExtraDelimiter(row, headings)));
    }

    /** Whether a field is a number or a date, and so hardly a column's name. */
    static boolean isValue(String field) {
        return DecimalMark.POINT.read(field) != null
                || DecimalMark.COMMA.read(field) != null
                || WrittenDate.of(field) != null;
    }
}
