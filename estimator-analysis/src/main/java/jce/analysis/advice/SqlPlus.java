package jce.analysis.advice;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import jce.core.internal.value.Name;
import jce.core.internal.value.TableId;
import jce.dsl.internal.script.ScriptWriter;

/**
 * Spells names, literals and calls so that SQL*Plus takes them as they are meant: in printable ASCII, whatever the
 * client's character set; with no {@code &} for it to substitute; and in lines far below its limit of 2,499 characters.
 */
public final class SqlPlus {
    private static final int LITERAL_PIECE = 80;
    private static final int LONGEST_EXEC = 240;
    private static final int LONGEST_QUERY = 2000;
    private static final int LONGEST_COMMENT = 200;

    private SqlPlus() {}

    /**
     * A query, with what SQL*Plus needs to run it. A name cannot be escaped in SQL, so a query that cannot be printed as
     * it stands is opened from a literal.
     *
     * @param unicode whether characters outside ASCII can be printed
     */
    public static String query(String sql, boolean unicode) {
        if (sql.length() > LONGEST_QUERY || !sql.codePoints().allMatch(c -> isPlain(c) || (unicode && isVisible(c)))) {
            return "variable result refcursor\n" + call("open :result for to_char(" + literal(sql) + ")")
                    + "\nprint result";
        }
        return (sql.contains("&") ? "set define off\n" : "") + sql + ";";
    }

    /** One PL/SQL statement, given without its semicolon. An {@code exec} must fit on a line. */
    static String call(String statement) {
        return statement.contains("\n") || statement.length() > LONGEST_EXEC
                ? "begin\n" + (statement + ";").indent(2) + "end;\n/"
                : "exec " + statement;
    }

    /** The first two arguments of a DBMS_STATS call. A table without a schema is the connected user's. */
    static String arguments(TableId table) {
        return (table.schema() == null ? "user" : literal(name(table.schema()))) + ", " + literal(name(table.name()));
    }

    /** DBMS_STATS reads names as SQL does, so those that need quotes keep them inside the literal. */
    static String name(Name name) {
        boolean plain = ScriptWriter.name(name).matches("(?i)(?!(size|columns|repeat|auto|skewonly)$)[a-z][\\w$#]*");
        return plain ? name.key() : '"' + name.key() + '"';
    }

    /** An expression whose value is this text. A long one is cut into pieces, each on a line of its own. */
    static String literal(String text) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        while (text.length() - from > LITERAL_PIECE) {
            int space = text.lastIndexOf(' ', from + LITERAL_PIECE);
            int cut = space > from ? space : text.offsetByCodePoints(from + LITERAL_PIECE - 1, 1);
            pieces.add(text.substring(from, cut));
            from = cut;
        }
        pieces.add(text.substring(from));
        return pieces.stream().map(SqlPlus::piece).collect(Collectors.joining("\n    || "));
    }

    /** The length of a text in a Unicode database. */
    static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    private static String piece(String text) {
        String doubled = text.replace("'", "''");
        return text.chars().allMatch(SqlPlus::isPlain)
                ? "'" + doubled.replace("&", "' || chr(38) || '") + "'"
                : "unistr('" + escaped(doubled.replace("\\", "\\005C").replace("&", "\\0026")) + "')";
    }

    /** A comment of one line. Characters outside ASCII are written as UNISTR writes them. */
    static String comment(String text) {
        String line = escaped(text);
        return "-- " + (line.length() > LONGEST_COMMENT ? line.substring(0, LONGEST_COMMENT) + "..." : line);
    }

    private static String escaped(String text) {
        return text.chars()
                .mapToObj(c -> isPlain(c) ? Character.toString(c) : String.format(Locale.ROOT, "\\%04X", c))
                .collect(Collectors.joining());
    }

    private static boolean isPlain(int character) {
        return character >= ' ' && character <= '~';
    }

    private static boolean isVisible(int character) {
        return !Character.isISOControl(character)
                && !Character.isWhitespace(character)
                && Character.getType(character) != Character.FORMAT;
    }
}
