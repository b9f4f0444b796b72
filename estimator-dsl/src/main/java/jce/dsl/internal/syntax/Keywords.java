package jce.dsl.internal.syntax;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jce.core.internal.value.ColumnType;
import jce.dsl.internal.parser.JceLexer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** The words that the language gives a meaning to. */
public final class Keywords {
    /** The words that start a statement. */
    static final List<String> STATEMENTS = split(
            "use set bind include table index unique column primary foreign check estimate expect actual view create partition expression skip");

    /** The words that start what {@code estimate} takes. */
    static final Set<String> SQL_STARTS = Set.of("select", "with", "update", "delete", "merge", "insert", "explain");

    /** Data types by name. Those whose values a script cannot write are UNKNOWN. */
    private static final Map<String, ColumnType> TYPES = types();

    private static final Set<String> RESERVED = Set.copyOf(split("""
            access add all alter and any as asc audit between by char check cluster column comment compress connect
            create current date decimal default delete desc distinct drop else exclusive exists file float for from
            grant group having identified immediate in increment index initial insert integer intersect into is level
            like lock long maxextents minus mlslabel mode modify noaudit nocompress not nowait null number of offline
            on online option or order pctfree prior public raw rename resource revoke row rowid rownum rows select
            session set share size smallint start successful synonym sysdate table then to trigger uid union unique
            update user validate values varchar varchar2 view whenever where with"""));

    /** Every word of a data type's name, in order. It is hashed, since each name in a script is looked up. */
    static final Set<String> TYPE_WORDS =
            Collections.unmodifiableSet(new LinkedHashSet<>(new TreeSet<>(split(String.join(" ", TYPES.keySet())))));

    private Keywords() {}

    /**
     * Whether a word of {@link #STATEMENTS} starts a statement, given the two words after it. Five of them also start
     * lines within SQL, as in {@code partition by}, so they need more.
     */
    static boolean startsStatement(String word, String second, String third) {
        return switch (word) {
            case "view" ->
                Set.of("as", "(", ".").contains(third)
                        && (second.startsWith("\"") || Character.isLetter(second.charAt(0)))
                        && !Set.of("as", "from", "in", "like", "between", "and", "or")
                                .contains(second);
            case "create" ->
                second.equals("or")
                        ? third.equals("replace")
                        : Set.of("force", "editionable", "view").contains(second);
            case "partition" -> third.equals("of");
            case "skip" -> third.startsWith("'");
            case "expression" -> second.equals("on");
            default -> STATEMENTS.contains(word);
        };
    }

    /** Whether a token is a word that a hint can follow. */
    static boolean takesHints(Token token) {
        return token.getType() == JceLexer.SELECT
                || Set.of("update", "delete", "merge").contains(of(token));
    }

    /** Whether Oracle SQL reserves a word, so that it is a name only between quotes. */
    public static boolean isReserved(String word) {
        return RESERVED.contains(word.toLowerCase(Locale.ROOT));
    }

    /** The type with this name, which is in lower case and has no size; null if there is none. */
    public static @Nullable ColumnType type(String name) {
        return TYPES.get(name);
    }

    /** A token's text in lower case. */
    public static String of(Token token) {
        return token.getText().toLowerCase(Locale.ROOT);
    }

    /** The token at an index in lower case; empty outside the list. */
    public static String at(List<Token> tokens, int index) {
        return index < 0 || index >= tokens.size() ? "" : of(tokens.get(index));
    }

    /** The words of a text that holds nothing else. */
    public static List<String> split(String words) {
        return List.of(words.split("\\s+", -1));
    }

    private static Map<String, ColumnType> types() {
        Map<String, ColumnType> types = new HashMap<>();
        Map.of(
                        ColumnType.NUMBER,
                        "number,integer,int,smallint,decimal,dec,numeric,float,real,double precision,binary_float,binary_double",
                        ColumnType.VARCHAR2,
                        "varchar2,varchar,nvarchar2,character varying,char varying,clob,nclob,long",
                        ColumnType.CHAR,
                        "char,nchar,character",
                        ColumnType.DATE,
                        "date",
                        ColumnType.TIMESTAMP,
                        "timestamp",
                        ColumnType.UNKNOWN,
                        "raw,long raw,blob,bfile,rowid,urowid,boolean,json,xmltype,vector,interval")
                .forEach((type, names) -> List.of(names.split(",", -1)).forEach(name -> types.put(name, type)));
        return types;
    }
}
