package jce.importer.spool;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.source.Position;
import jce.importer.input.Page;
import jce.importer.input.Texts;

/** The lines of a page, without the comment or quotation marks that a paste put before them. */
final class SpoolLines {
    private static final Pattern MARK = Pattern.compile("^(?:\\s*(?:--|//|#|REM\\b) ?|>(?: ?>)*+ ?)");
    private static final Pattern ELLIPSIS = Pattern.compile(
            "(?i)[\\[(<]?(?:[.\\u2026:][.\\u2026\\s]*+(?:\\p{L}[\\p{L} ]*[.\\u2026]*)?|snip\\w*)[\\])>]?");

    private final Page page;
    private final String prefix;

    private SpoolLines(Page page, String prefix) {
        this.page = page;
        this.prefix = prefix;
    }

    /** The lines as the result set whose heading is on the given one has them. */
    static SpoolLines at(Page page, int heading) {
        Matcher mark = MARK.matcher(plain(page, heading));
        return new SpoolLines(page, mark.find() ? mark.group() : "");
    }

    /** The same, without some indentation too, which shifts the tab stops. */
    SpoolLines indented(String indent) {
        return new SpoolLines(page, prefix + indent);
    }

    /** A page's line without form feeds or a web page's fixed spaces. */
    static String plain(Page page, int index) {
        return plain(page.line(index));
    }

    static String plain(String line) {
        return quotedOnce(line.replace("\f", "").replace('\u00a0', ' '));
    }

    /** Under {@code set markup csv on}, a line that a query built as CSV is printed as a single quoted cell. */
    private static String quotedOnce(String line) {
        String cell = line.startsWith("\"\"\"") ? line.strip() : "";
        if (!cell.endsWith("\"\"\"") || !cell.contains("\"\",\"\"")) {
            return line;
        }
        String inner = cell.substring(1, cell.length() - 1);
        return inner.replace("\"\"", "").contains("\"") ? line : inner.replace("\"\"", "\"");
    }

    int size() {
        return page.size();
    }

    Position position(int index) {
        return page.position(index);
    }

    /** A line with its tabs; empty beyond the page. */
    String raw(int index) {
        String line = index < 0 || index >= size() ? "" : plain(page, index);
        return line.startsWith(prefix)
                ? line.substring(prefix.length())
                : line.strip().equals(prefix.strip()) ? "" : line;
    }

    /** A line with its tabs expanded, and no blanks at its end. */
    String get(int index) {
        return Texts.withoutTabs(raw(index).stripTrailing());
    }

    boolean isBlank(int index) {
        return raw(index).isBlank();
    }

    /** Whether a line underlines headings. */
    boolean isRule(int index) {
        return ClientLines.isRule(raw(index));
    }

    /** Whether a line is a prompt, feedback or comment, and so no row. */
    boolean isClientOutput(int index) {
        return ClientLines.isOutput(raw(index));
    }

    /** Whether a line stands for rows that were left out. */
    boolean isEllipsis(int index) {
        return ELLIPSIS.matcher(raw(index).strip()).matches();
    }
}
