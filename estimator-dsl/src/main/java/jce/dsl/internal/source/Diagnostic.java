package jce.dsl.internal.source;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning about a place in a file.
 *
 * @param message one sentence, without a full stop
 * @param help what to do about it
 * @param fixes edits that do it, of which one is to be chosen
 */
public record Diagnostic(
        Severity severity,
        String message,
        Position position,
        @Nullable String help,
        List<Fix> fixes) {
    private static final Pattern LOGIN = Pattern.compile("(?i)((?:\\b(?:conn(?:ect)?|sqlplus)(?: ++-\\w++)*+ ++"
            + "|jdbc:oracle:\\w++:)[\\w$#\"]++/|\\bidentified ++by ++|[?&;]password=|://[\\w.]++:(?=[^\\s@/]++@)"
            // Any property of a URL, since its name may be mistyped.
            + "|[?&;](?<=jdbc:\\S{1,200})[\\w.]++=)"
            + "(\"[^\"]*+\"|[^\\s@;&]++)");
    private static final int WINDOW = 120;
    private static final int LEAD = 50;
    private static final int LONGEST_MESSAGE = 600;
    private static final String CUT = "...";

    /** Whether the script can still run. */
    public enum Severity {
        ERROR,
        WARNING;

        /** The word that starts the message. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An error. */
    public static Diagnostic error(String message, Position position, @Nullable String help) {
        return new Diagnostic(Severity.ERROR, message, position, help, List.of());
    }

    /** A warning. */
    public static Diagnostic warning(String message, Position position, @Nullable String help) {
        return new Diagnostic(Severity.WARNING, message, position, help, List.of());
    }

    /** The same as a warning. */
    public Diagnostic asWarning() {
        return new Diagnostic(Severity.WARNING, message, position, help, fixes);
    }

    /** The same, with one more fix. */
    public Diagnostic with(Fix fix) {
        return new Diagnostic(
                severity,
                message,
                position,
                help,
                Stream.concat(fixes.stream(), Stream.of(fix)).toList());
    }

    /** The message and the help, for an editor, which shows the place itself. */
    public String summary() {
        return sentence(message) + (help == null ? "" : "\nhelp: " + sentence(help));
    }

    /** Whether it is an error. */
    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** The message, the place, the source line with carets, and the help. There is no line end after the last line. */
    public String render() {
        StringBuilder text = new StringBuilder(severity.label()).append(": ").append(sentence(message));
        if (position.line() > 0) {
            text.append('\n').append(excerpt(position));
        } else if (!message.contains(position.file())) {
            text.append("\n --> ").append(printable(position.file()));
        }
        return help == null ? text.toString() : text + "\nhelp: " + sentence(help);
    }

    /** The place, its source line and the carets: three lines. A long source line is cut down to the part that matters. */
    public static String excerpt(Position position) {
        int[] line = withoutPasswords(position.sourceLine()).codePoints().toArray();
        int start = Math.min(Math.max(0, position.column() - 1), line.length);
        int from = line.length <= WINDOW ? 0 : Math.max(0, Math.min(start - LEAD, line.length - WINDOW));
        int to = Math.min(line.length, from + WINDOW);
        int end = Math.min(to, start + position.length());
        String before = (from > 0 ? CUT : "") + printable(new String(line, from, start - from));
        String marked = printable(new String(line, start, end - start));
        String after = printable(new String(line, end, to - end)) + (to < line.length ? CUT : "");
        String number = Integer.toString(position.line());
        String gutter = " ".repeat(number.length());
        return gutter + "--> " + printable(position.toString()) + "\n"
                + (number + " | " + before + marked + after).stripTrailing() + "\n"
                + gutter + " | " + " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked)));
    }

    /** A pasted script may hold a login. A star takes the place of each character, so that the carets still line up. */
    private static String withoutPasswords(String line) {
        return LOGIN.matcher(line)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1))
                        + "*"
                                .repeat(found.group(2)
                                        .codePointCount(0, found.group(2).length())));
    }

    private static String sentence(String text) {
        int half = LONGEST_MESSAGE / 2;
        return printable(
                text.length() <= LONGEST_MESSAGE
                        ? text
                        : text.substring(0, half) + CUT + text.substring(text.length() - half));
    }

    /** Tabs become spaces so that carets line up, and no control character reaches the terminal. */
    private static String printable(String text) {
        return text.replace("\t", "    ").replace('\n', ' ').replaceAll("\\p{Cc}", "?");
    }

    private static int width(String text) {
        return text.codePoints().map(Diagnostic::cells).sum();
    }

    private static int cells(int character) {
        if (Character.getType(character) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean kana = character >= 0x3000 && character <= 0x30FF;
        boolean hangul = character >= 0xAC00 && character <= 0xD7A3;
        boolean fullWidth = character >= 0xFF01 && character <= 0xFF60;
        return kana || hangul || fullWidth || Character.isIdeographic(character) ? 2 : 1;
    }
}
