package jce.importer.spool;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.importer.dictionary.Field;
import jce.importer.dictionary.Headings;
import jce.importer.input.ImportedInput;
import jce.importer.input.Page;
import jce.importer.input.PrintedTable;
import org.jspecify.annotations.Nullable;

/** Reads result sets that were spooled or exported as CSV. */
public final class SpoolReader {
    private static final Pattern BANNER =
            Pattern.compile("\\bOracle ?(?:AI )?(?:Database|9i)\\b.{0,200} Release \\d+\\.\\d");

    static final Pattern FEEDBACK = Pattern.compile("\\s*(\\d{1,9}) rows? selected.*");

    private SpoolReader() {}

    /** Adds each result set on a page, and takes its lines. */
    public static void read(Page page, ImportedInput imported) {
        VerticalReader vertical = new VerticalReader();
        int floor = 0;
        for (int at = 0; at < page.size() && imported.errors() < ImportedInput.MOST_ERRORS; at++) {
            if (SpoolLines.plain(page, at).isBlank()) {
                continue;
            }
            try {
                ResultSetLines block = block(SpoolLines.at(page, at), at, floor, vertical, imported);
                if (block != null && !block.rows().isEmpty()) {
                    imported.add(EchoedQuery.complete(block, page, floor));
                    checkCount(block, page, imported);
                    page.take(block.from(), block.to());
                    floor = block.to();
                    at = block.to() - 1;
                } else if (BANNER.matcher(SpoolLines.plain(page, at)).find()) {
                    String next = SpoolLines.at(page, at).raw(at + 1);
                    String banner =
                            SpoolLines.plain(page, at) + (next.strip().startsWith("Version ") ? " " + next : "");
                    imported.add(new PrintedTable(
                            page.position(at),
                            List.of(Field.BANNER.name()),
                            List.of(new PrintedTable.Row(page.position(at), List.of(banner))),
                            null,
                            false));
                } else if (SpoolLines.at(page, at).isRule(at)
                        && SpoolLines.plain(page, at).strip().contains(" ")) {
                    // The query above belongs to this result set, which is about something else.
                    floor = at;
                }
            } catch (InputException e) {
                imported.add(e.diagnostic());
                at = Math.max(at + 1, page.index(e.diagnostic().position()));
                floor = at;
            }
        }
    }

    /** Rows that the client counted but that were not read are missing from the paste, or lost to its layout. */
    private static void checkCount(ResultSetLines block, Page page, ImportedInput imported) {
        SpoolLines lines = SpoolLines.at(page, block.from());
        int at = block.to();
        while (at < lines.size() && lines.isBlank(at)) {
            at++;
        }
        Matcher feedback = FEEDBACK.matcher(lines.raw(at));
        if (feedback.matches()
                && Integer.parseInt(feedback.group(1)) != block.rows().size()) {
            imported.add(Diagnostic.warning(
                    "the query gave " + feedback.group(1) + " rows, but "
                            + block.rows().size() + " stand here",
                    page.position(at),
                    "import the whole output; a histogram with rows left out gives wrong counts"));
        }
    }

    private static @Nullable ResultSetLines block(
            SpoolLines lines, int at, int floor, VerticalReader vertical, ImportedInput imported) {
        ResultSetLines wrapped = WrappedReader.read(lines, at);
        if (wrapped != null) {
            return wrapped;
        }
        SpoolLayout layout = SpoolLayout.ruled(lines, at, floor);
        if (layout != null && Headings.fields(layout.headings()).containsAll(List.of(Field.VIEW_NAME, Field.TEXT))) {
            imported.add(Diagnostic.warning(
                    "the text of these views is passed over, as a spool in columns does not show where each ends",
                    lines.position(at),
                    "export it as CSV, or name the views to 'jce import --collect'"));
            return null;
        } else if (layout != null && isWanted(layout)) {
            return FixedWidthReader.read(layout);
        }
        DelimitedReader delimited = DelimitedReader.at(lines, at);
        if (delimited != null) {
            return delimited.read(at);
        }
        ResultSetLines flattened = SingleLineReader.read(lines, at + 1);
        if (flattened != null || layout != null) {
            return flattened;
        }
        flattened = SingleLineReader.read(lines, at);
        if (flattened != null) {
            return flattened;
        }
        SpoolLayout bare = SpoolLayout.bare(lines, at);
        return bare == null ? vertical.read(lines, at) : FixedWidthReader.read(bare);
    }

    /** Whether the headings are read, or at least deserve a word on why they are not. */
    private static boolean isWanted(SpoolLayout layout) {
        List<String> headings = layout.headings();
        return (!layout.columnSets().isEmpty() || Headings.known(headings) > 1)
                && (Headings.areRead(headings)
                        || Headings.fields(headings).stream().anyMatch(Field::isNumeric));
    }
}
