package jce.importer.spool;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import jce.importer.dictionary.Field;
import jce.importer.dictionary.WantedTables;
import jce.importer.input.MemoryBudget;
import jce.importer.input.Page;
import org.jspecify.annotations.Nullable;

/** Reads an export that is too large to hold, by leaving out the rows about tables that are not wanted. */
public final class SchemaExport {
    private static final int SNIFFED_LINES = 500;

    private SchemaExport() {}

    /** Whether a text starts with rows that each name their table. */
    public static boolean recognises(String file, String head) {
        List<String> lines = head.lines().limit(SNIFFED_LINES).toList();
        return lines.stream().allMatch(line -> line.length() <= Page.LONGEST_LINE)
                && IntStream.range(0, lines.size() - 1)
                        .mapToObj(at -> ExportLayout.at(file, lines.subList(at, at + 2)))
                        .anyMatch(layout -> layout != null && layout.subject() != null);
    }

    /** Reads all of an export, to learn what its views, synonyms and indexes refer to. */
    public static void learn(String file, Reader text, WantedTables wanted) throws IOException {
        new ExportRows(file, text).read(new ExportRows.Listener() {
            @Override
            public void row(ExportLayout layout, ExportRows.Row row) {
                if (layout.hasReferences()) {
                    wanted.learn(layout.fields(), row.cells());
                }
            }

            @Override
            public void other(int number, String line) {}
        });
    }

    /**
     * The rows about the wanted tables and all other lines, under their numbers in the file. It has a few rows about other
     * tables too, without which the rest would lose its meaning.
     *
     * @throws InputException if even that is too much for the memory budget
     */
    public static Page excerpt(String file, Reader text, WantedTables wanted, MemoryBudget budget) throws IOException {
        Excerpt excerpt = new Excerpt(file, wanted, budget);
        new ExportRows(file, text).read(excerpt);
        return Page.excerpt(file, excerpt.kept);
    }

    private static final class Excerpt implements ExportRows.Listener {
        private final String file;
        private final WantedTables wanted;
        private final MemoryBudget budget;
        private final NavigableMap<Integer, String> kept = new TreeMap<>();
        private int leftOut;
        private boolean afterBlank;

        /** The last row that printed its owner, which BREAK ON blanks in the rows under it; null once it is kept. */
        private ExportRows.@Nullable Row withOwner;

        Excerpt(String file, WantedTables wanted, MemoryBudget budget) {
            this.file = file;
            this.wanted = wanted;
            this.budget = budget;
        }

        @Override
        public void row(ExportLayout layout, ExportRows.Row row) {
            leftOut = row.first() ? 0 : leftOut;
            if (!row.first() && !isWanted(row)) {
                leftOut++;
                withOwner = row.printsOwner() ? row : withOwner;
                return;
            } else if (withOwner != null && !row.printsOwner() && !row.first()) {
                keep(layout, withOwner);
                leftOut--;
            }
            withOwner = null;
            keep(layout, row);
        }

        private boolean isWanted(ExportRows.Row row) {
            return row.names().stream().anyMatch(name -> wanted.has(row.owner(), name));
        }

        private void keep(ExportLayout layout, ExportRows.Row row) {
            for (int at = 0; at < row.lines().size(); at++) {
                keep(row.number() + at, row.lines().get(at), layout.fields().contains(Field.ENDPOINT_NUMBER));
            }
        }

        private void keep(int number, String line, boolean endpoint) {
            budget.take(Page.bytesFor(line, endpoint), file, "rows about the wanted tables");
            kept.put(number, line);
            afterBlank = line.isBlank();
        }

        @Override
        public void other(int number, String line) {
            Matcher feedback = SpoolReader.FEEDBACK.matcher(line);
            if (feedback.matches()) {
                keep(number, Math.max(0, Integer.parseInt(feedback.group(1)) - leftOut) + " rows selected.", false);
                leftOut = 0;
            } else if (!afterBlank || !line.isBlank()) {
                keep(number, line, false);
            }
        }
    }
}
