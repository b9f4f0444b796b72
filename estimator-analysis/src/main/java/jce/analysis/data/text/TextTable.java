package jce.analysis.data.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.SourceText;

/**
 * The table in a text file. One pass finds its rows and the types of its columns. Unless it is plain CSV already, a
 * second pass writes it so.
 */
public final class TextTable {
    /** The most bytes that a row of {@link #write} takes. */
    public static final int LONGEST_ROW_BYTES = 4 * TextRows.LONGEST_ROW;

    private static final int SNIFFED_BYTES = 4096;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final TextFile file;
    private final Charset charset;
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    private final TextLayout layout;
    private final List<TextColumn> columns;
    private final long rows;
    private final boolean plain;

    private TextTable(TextFile file, TextOptions options, Charset charset) throws IOException {
        this.file = file;
        this.charset = charset;
        List<ColumnProfile> profiles = new ArrayList<>();
        boolean plainRows;
        try (TextLines lines = new TextLines(file, charset)) {
            this.layout = TextLayout.of(file, lines.peek(TextLayout.HEAD), warnings::add);
            for (String name : names(layout.headings())) {
                profiles.add(new ColumnProfile(name, layout.delimiter(), options.dateMask()));
            }
            TextRows reader = new TextRows(
                    file,
                    layout,
                    lines,
                    (row, line) -> {
                        for (int i = 0; i < profiles.size(); i++) {
                            profiles.get(i).add(row.get(i), row.isQuoted(i), line);
                        }
                    },
                    warnings::add);
            this.rows = reader.read();
            plainRows = reader.isPlain();
        }
        // A delimiter at the end of every line makes no column.
        int width = profiles.size();
        while (width > 1
                && layout.headings().get(width - 1).isEmpty()
                && profiles.get(width - 1).isEmpty()) {
            width--;
        }
        ColumnTypes types = new ColumnTypes(file, options, layout.delimiter(), profiles, warnings::add);
        this.columns = profiles.subList(0, width).stream().map(types::of).toList();
        this.plain = plainRows
                && charset.equals(StandardCharsets.UTF_8)
                && width == profiles.size()
                && columns.stream().allMatch(TextColumn::plain);
        checkHeadings();
    }

    /**
     * Reads a file through.
     *
     * @throws jce.dsl.internal.source.InputException if a line is malformed, or dates are ambiguous
     */
    public static TextTable read(TextFile file, TextOptions options) throws IOException {
        byte[] start;
        try (InputStream in = file.open()) {
            start = in.readNBytes(SNIFFED_BYTES);
        }
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        if (magic.startsWith("PK\3\4") || magic.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw file.failure("it is a workbook or an archive, not text", "save it as CSV");
        }
        Charset shown = SourceText.charsetOf(start);
        boolean certain = !shown.equals(StandardCharsets.UTF_8) || magic.startsWith("\u00EF\u00BB\u00BF");
        Charset given = certain ? null : options.charset();
        try {
            TextTable table = new TextTable(file, options, given == null ? shown : given);
            if (given != null && !given.equals(shown) && isUtf8BeyondAscii(file)) {
                table.warnings.add(file.warning(
                        "it is read as " + given.name() + ", though it could be UTF-8",
                        "--encoding holds for every file; convert one if they differ"));
            }
            return table;
        } catch (TextLines.Undecodable e) {
            if (certain) {
                throw file.failure("it is binary, or text that is damaged: " + e.getMessage(), "save it as UTF-8");
            }
            return reread(file, options, given == null ? WINDOWS : StandardCharsets.UTF_8, e);
        }
    }

    private static TextTable reread(TextFile file, TextOptions options, Charset charset, IOException failure)
            throws IOException {
        String help = "name its code page with --encoding, such as windows-1251 or ZHS16GBK";
        try {
            TextTable table = new TextTable(file, options, charset);
            table.warnings.add(file.warning(failure.getMessage() + ", so it is read as " + charset.name(), help));
            return table;
        } catch (TextLines.Undecodable e) {
            throw file.failure(String.valueOf(failure.getMessage()), help);
        }
    }

    private static boolean isUtf8BeyondAscii(TextFile file) throws IOException {
        boolean beyond = false;
        char[] buffer = new char[SNIFFED_BYTES];
        try (Reader in = new InputStreamReader(file.open(), StandardCharsets.UTF_8.newDecoder())) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                for (int at = 0; at < count; at++) {
                    beyond |= buffer[at] > Byte.MAX_VALUE;
                }
            }
            return beyond;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** A name for each heading, which no other has in any case. */
    private static List<String> names(List<String> headings) {
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String heading : headings) {
            String stem = heading.isEmpty() ? "column" + names.size() : heading.replaceAll("\\s*\\n\\s*", " ");
            String name = stem;
            for (int copy = 1; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = stem + "_" + copy;
            }
            names.add(name);
        }
        return names;
    }

    /** Without a line of names the first row would be lost, and with an unknown delimiter all columns but one. */
    private void checkHeadings() {
        List<String> headings = layout.headings();
        List<String> typed = IntStream.range(0, columns.size())
                .filter(i -> !columns.get(i).isText() && !headings.get(i).isEmpty())
                .mapToObj(headings::get)
                .toList();
        String line = "line " + (layout.above().size() + 1);
        if (layout.ruled() == null && !typed.isEmpty() && typed.stream().allMatch(TextLayout::isValue)) {
            String help = "put a line with the columns' names above the rows";
            if (TextLayout.isValue(headings.get(0))) {
                throw file.failure(line + " holds values, and not the columns' names", help);
            }
            warnings.add(file.warning(line + " is taken for the columns' names, though it looks like a row", help));
        } else if (headings.size() == 1
                && columns.get(0).isText()
                && headings.get(0).matches(".*[\\s~^:!,;|\\p{Cc}].*")) {
            warnings.add(file.warning(
                    "it is read as the one column " + TextFile.shown(headings.get(0)),
                    "if it has more, separate them by commas, semicolons, tabs or |, or start it with a line sep=X"));
        }
    }

    /** The names of the columns, in order, with DuckDB's types. */
    public Map<String, String> types() {
        List<String> names = names(layout.headings());
        Map<String, String> types = new LinkedHashMap<>();
        for (TextColumn column : columns) {
            types.put(names.get(types.size()), column.type());
        }
        return types;
    }

    /** How many rows it has. */
    public long rows() {
        return rows;
    }

    /** What was guessed, or may not be as the user expects. */
    public List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    /** Whether the file is as {@link #write} would write it, but for its {@link #delimiter}. */
    public boolean isPlain() {
        return plain;
    }

    /** What separates the fields in the file. */
    public char delimiter() {
        return layout.delimiter();
    }

    /** Writes a line of headings and the rows as CSV in UTF-8, with decimal points, ISO dates and empty nulls. */
    public void write(Path target) throws IOException {
        try (TextLines lines = new TextLines(file, charset);
                Writer out = Files.newBufferedWriter(target)) {
            out.write("c" + ",c".repeat(columns.size() - 1) + "\n");
            StringBuilder text = new StringBuilder();
            TextRows.Sink sink = (row, line) -> {
                text.setLength(0);
                for (int i = 0; i < columns.size(); i++) {
                    TextColumn column = columns.get(i);
                    String value = column.conversion().apply(row.get(i), row.isQuoted(i));
                    if (value != null) {
                        text.append(column.isText() ? '"' + value.replace("\"", "\"\"") + '"' : value);
                    }
                    text.append(i + 1 < columns.size() ? ',' : '\n');
                }
                out.append(text);
            };
            new TextRows(file, layout, lines, sink, warning -> {}).read();
        }
    }
}
