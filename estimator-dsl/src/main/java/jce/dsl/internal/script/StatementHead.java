package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import jce.core.internal.text.Spelling;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Statement;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * What a statement is about, told from its first words, so that it is known even if the rest has a syntax error.
 *
 * @param schema that of the table, if it is written
 * @param subject the table, bind or estimate that it names; null if it names none, or the name cannot be made out
 */
record StatementHead(
        Kind kind,
        Token start,
        @Nullable Name schema,
        @Nullable Name subject) {
    /** How far after its first word a statement has the word that confirms it, as in {@code table s.t rows}. */
    private static final int LOOKAHEAD = 4;

    /** TABLE stands for a view too, and KEY for all that is declared on a table, such as an index or a partition. */
    enum Kind {
        USE,
        SET,
        BIND,
        INCLUDE,
        TABLE,
        KEY,
        ESTIMATE,
        EXPECT,
        ACTUAL,
        UNKNOWN
    }

    static StatementHead of(Statement statement) {
        List<Token> tokens = statement.tokens();
        return at(tokens, 0, statement.tree() == null ? statement.keyword() : word(tokens, 0));
    }

    /** A statement with a syntax error, and any after it that a missing semicolon made part of it. */
    static List<StatementHead> allIn(Statement broken) {
        List<Token> tokens = broken.tokens();
        List<StatementHead> heads = new ArrayList<>(List.of(of(broken)));
        for (int i = 1; i < tokens.size(); i++) {
            if (startsStatement(tokens, i)) {
                heads.add(at(tokens, i, word(tokens, i)));
            }
        }
        // The rest of the file is not read after a statement that is too long, or a comment that is never closed.
        Token last = tokens.get(tokens.size() - 1);
        if (tokens.size() > Limits.STATEMENT_TOKENS || last.getText().startsWith("/*")) {
            heads.add(new StatementHead(Kind.UNKNOWN, last, null, null));
        }
        return heads;
    }

    /** Whether it breaks off before it says anything that an estimate could depend on, as while it is being typed. */
    boolean saysNothing(List<Token> tokens) {
        return tokens.size() == 1
                || (kind == Kind.KEY && subject == null && tokens.size() <= LOOKAHEAD && !follows(tokens, 0, "("));
    }

    /** Whether an estimate surely has the name in {@code subject}, or surely has none. */
    boolean isIdentified(List<Token> tokens) {
        int at = tokens.indexOf(start);
        return subject != null || startsQuery(tokens, at) || startsQuery(tokens, at + 1);
    }

    private static StatementHead at(List<Token> tokens, int at, String keyword) {
        Token start = tokens.get(at);
        return switch (keyword) {
            case "use" -> new StatementHead(Kind.USE, start, null, null);
            // A misspelt SELECT is nearer to "set" than to any other statement.
            case "set" ->
                new StatementHead(
                        word(tokens, at).equals("set") || follows(tokens, at, "=") ? Kind.SET : Kind.UNKNOWN,
                        start,
                        null,
                        null);
            case "include" -> new StatementHead(Kind.INCLUDE, start, null, null);
            case "expect" -> new StatementHead(Kind.EXPECT, start, null, null);
            case "actual" -> new StatementHead(Kind.ACTUAL, start, null, null);
            case "bind" ->
                new StatementHead(
                        Kind.BIND,
                        start,
                        null,
                        name(tokens, at + (word(tokens, at + 1).equals(":") ? 2 : 1)));
            case "table" -> onTable(Kind.TABLE, start, tokens, at + 1);
            case "view", "create" -> onTable(Kind.TABLE, start, tokens, after("view", tokens, at - 1));
            case "partition" -> onTable(Kind.KEY, start, tokens, after("of", tokens, at));
            case "index", "unique", "column", "primary", "foreign", "check", "expression" ->
                onTable(Kind.KEY, start, tokens, after("on", tokens, at));
            case "skip" -> new StatementHead(Kind.ESTIMATE, start, null, name(tokens, at + 1));
            case "estimate" -> {
                boolean named = word(tokens, at + 2).equals("as")
                        && !word(tokens, at).equals("select")
                        && !word(tokens, at).equals("with");
                yield new StatementHead(Kind.ESTIMATE, start, null, named ? name(tokens, at + 1) : null);
            }
            default -> new StatementHead(Kind.UNKNOWN, start, null, null);
        };
    }

    private static StatementHead onTable(Kind kind, Token start, List<Token> tokens, int at) {
        return word(tokens, at + 1).equals(".")
                ? new StatementHead(kind, start, name(tokens, at), name(tokens, at + 2))
                : new StatementHead(kind, start, null, name(tokens, at));
    }

    private static int after(String word, List<Token> tokens, int from) {
        for (int at = from + 1; at <= from + LOOKAHEAD + 2; at++) {
            if (word(tokens, at).equals(word)) {
                return at + 1;
            }
        }
        return tokens.size();
    }

    /** SQL may use these words too, as in {@code from table(f(1))}, so each needs a second to confirm it. */
    private static boolean startsStatement(List<Token> tokens, int at) {
        return switch (word(tokens, at)) {
            case "use" -> follows(tokens, at, "oracle");
            case "set" -> follows(tokens, at, "=") && !isOfUpdate(tokens, at);
            case "bind" -> follows(tokens, at, "=");
            case "include" -> at + 1 < tokens.size() && tokens.get(at + 1).getType() == JceLexer.STRING;
            case "table" -> follows(tokens, at, "rows");
            case "index", "column", "primary", "foreign", "check" ->
                follows(tokens, at, "on") && !(at == 1 && word(tokens, 0).equals("unique"));
            case "estimate" ->
                startsQuery(tokens, at + 1) || word(tokens, at + 2).equals("as");
            case "view" ->
                word(tokens, at + 2).equals("as")
                        && tokens.get(at).getLine() > tokens.get(at - 1).getLine();
            case "partition" -> word(tokens, at + 2).equals("of");
            case "expression" ->
                word(tokens, at + 1).equals("on") && word(tokens, at + 3).equals("(");
            case "expect" -> tokens.get(at).getLine() > tokens.get(at - 1).getLine();
            default -> false;
        };
    }

    /** Whether a {@code set} belongs to an UPDATE or a MERGE, as in {@code update s.t alias set}. */
    private static boolean isOfUpdate(List<Token> tokens, int set) {
        return IntStream.range(Math.max(0, set - LOOKAHEAD - 1), set)
                .anyMatch(at -> word(tokens, at).equals("update"));
    }

    private static boolean startsQuery(List<Token> tokens, int at) {
        String word = word(tokens, at);
        return word.equals("(")
                || Set.of("with", "update", "delete", "merge", "insert").contains(word)
                || Spelling.closest(word, List.of("select")).isPresent();
    }

    private static boolean follows(List<Token> tokens, int from, String word) {
        return IntStream.rangeClosed(from + 1, from + LOOKAHEAD)
                .anyMatch(at -> word(tokens, at).equals(word));
    }

    private static String word(List<Token> tokens, int at) {
        return at < tokens.size() ? tokens.get(at).getText().toLowerCase(Locale.ROOT) : "";
    }

    private static @Nullable Name name(List<Token> tokens, int at) {
        String word = word(tokens, at);
        boolean quoted = word.length() > 2 && word.startsWith("\"");
        return quoted || (!word.isEmpty() && Character.isLetterOrDigit(word.codePointAt(0)))
                ? Literals.name(tokens.get(at))
                : null;
    }
}
