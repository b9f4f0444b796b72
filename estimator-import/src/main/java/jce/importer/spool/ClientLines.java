package jce.importer.spool;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows the lines that SQL*Plus and other clients print around the rows of a result set. */
public final class ClientLines {
    private static final Pattern RULE =
            Pattern.compile("[\\s|,;:+]*+[-=_]++(?:[^\\p{L}\\p{N}.=_-]++[-=_]++)*+[\\s|,;:+]*+");
    private static final Pattern CLIENT_OUTPUT = Pattern.compile(
            "(?isu)\\s*+(?:(?<! {9})(?:[\\d:]{8} )?[\\w@./:$()\\[\\]-]{1,60}(?<!-)>(?: .*|[a-z@/].*)?|(?:\\S+ )?SQL ?>.*"
                    + "|(?:\\d+|no) (?:rows?|lignes?|ligne\\(s\\)|zeilen?|filas?|righe|linhas?|rijen|rader|wierszy) \\p{L}.*"
                    + "|\\(\\d+ rows?\\)|elapsed: .*|PL/SQL procedure .*|(?:ORA|SP2)-\\d+.*|(?:select|with|spool|set|exec|prompt) (?-i:[a-z*/]).*"
                    + "|```.*|</?(?:pre|code)>.*|\\[/?code\\].*|/|\\*/|--.*|\\*{3,}.*)\\s*");
    private static final Pattern PROMPT = Pattern.compile(
            "(?s)(?:[\\d:]{8} )?(?:(?:\\S++ )?SQL ?>.*|[\\w@.:$()-]{1,60}+> (?i:select|with|spool|set|exit|@|/).*)");
    private static final Pattern ROW_COUNT = Pattern.compile("(?iu) *+(?:(\\d[\\d,.]{0,14}+|no) (?:rows? selected"
            + "|lignes? s\\S+|ligne\\(s\\) s\\S+|zeilen? (?:wurden? )?ausgew\\S+|filas? seleccionadas?|righe selezionate"
            + "|linhas? selec\\S+|rijen (?:zijn )?geselecteerd|rader (?:är )?valda|wierszy zosta\\S+ wybranych)\\.?"
            + "|\\((\\d{1,15}) rows?(?: affected)?\\))\\s*+");
    private static final Pattern FAREWELL = Pattern.compile(
            "(?:Elapsed: [\\d:.]++|```\\w*+|Commit complete\\."
                    + "|Session altered\\.|PL/SQL procedure successfully completed\\.|Disconnected from Oracle .*|Version [\\d.]{10,})\\s*+");
    private static final Pattern BANNER = Pattern.compile(
            "(?:SQL\\*Plus|SQLcl): Release .*|Copyright \\(c\\) 1982, .*"
                    + "|Connected(?: to:|\\.) *|Last Successful login time: .*|Oracle Database \\d.* Release \\d.*|With the .* options?");
    private static final Pattern ERROR = Pattern.compile("(?s)(?:ORA|SP2)-\\d{4,5}: .*");
    private static final Pattern CUT_SHORT = Pattern.compile("Only \\d[\\d,.\\h]*+rows currently supported.*");
    private static final Pattern OWN_PROMPT =
            Pattern.compile("(?s)[^\\s>,;|\"][^>,;|\"\\t]{0,80}+> ?(?:(?:select|with|set|spool"
                    + "|SELECT|WITH|SET|SPOOL) .*|(?i:spoo?l? off|select|exit|quit|commit|/);? *|@.+)");
    private static final Pattern TIMING =
            Pattern.compile("\\p{L}[\\p{L}\\p{M}\\h.]{0,30}+[:：]\\h{0,2}\\d\\d:\\d\\d:\\d\\d[.,]\\d{2,3}\\s*+");
    private static final Pattern SENTENCE_WITH_NUMBER =
            Pattern.compile("(?=.*\\p{L})[\\p{L}\\p{M} :]{0,40}+(\\d{1,15}+)[\\p{L}\\p{M} ()'-]{0,50}+[.。]\\s*+");

    private ClientLines() {}

    /** Whether a line underlines headings. */
    public static boolean isRule(String line) {
        String text = line.strip();
        return !text.equals("--") && RULE.matcher(text).matches();
    }

    /** Whether a line may be a prompt, feedback or comment. A row of free text can look like one. */
    public static boolean isOutput(String line) {
        return CLIENT_OUTPUT.matcher(line).matches();
    }

    /** Whether a line is a prompt, with or without a command. */
    public static boolean isPrompt(String line) {
        return line.indexOf('>') >= 0 && PROMPT.matcher(line).matches();
    }

    /** Whether a line is a command after any short text and {@code >}, as SQLPROMPT and SET TIME allow. */
    public static boolean mayBePrompt(String line) {
        return isPrompt(line)
                || (line.indexOf('>') >= 0 && OWN_PROMPT.matcher(line).matches());
    }

    /** Whether a line has the shape of {@code Elapsed: 00:00:00.01}, in any language. */
    public static boolean mayBeTiming(String line) {
        return line.indexOf(':') >= 0 && TIMING.matcher(line).matches();
    }

    /** The number in a line that has the shape of {@code 14 rows selected.}, in any language. */
    public static OptionalLong possibleRowCount(String line) {
        Matcher sentence = SENTENCE_WITH_NUMBER.matcher(line);
        return sentence.matches() ? OptionalLong.of(Long.parseLong(sentence.group(1))) : rowCount(line);
    }

    /** Whether a line is SQL Developer's notice that it has left out the rest of the rows. */
    public static boolean isCutShort(String line) {
        return line.startsWith("Only ") && CUT_SHORT.matcher(line).matches();
    }

    /** Whether a line is surely a prompt or feedback, whatever the rows above it hold. */
    public static boolean isClosing(String line) {
        return isPrompt(line)
                || ROW_COUNT.matcher(line).matches()
                || FAREWELL.matcher(line).matches();
    }

    /** Whether a line is one that SQL*Plus or SQLcl prints when it starts or ends. */
    public static boolean isBanner(String line) {
        return BANNER.matcher(line).matches();
    }

    /** Whether a line is an error of Oracle or SQL*Plus. */
    public static boolean isError(String line) {
        return ERROR.matcher(line).matches();
    }

    /** The number in a line such as {@code 14 rows selected.} */
    public static OptionalLong rowCount(String line) {
        Matcher count = ROW_COUNT.matcher(line);
        if (!count.matches()) {
            return OptionalLong.empty();
        }
        String digits = count.group(count.group(1) == null ? 2 : 1).replaceAll("\\D", "");
        return OptionalLong.of(digits.isEmpty() ? 0 : Long.parseLong(digits));
    }
}
