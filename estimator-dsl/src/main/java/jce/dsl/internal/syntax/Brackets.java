package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import jce.dsl.internal.parser.JceParser;
import jce.dsl.internal.source.Limits;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.jspecify.annotations.Nullable;

/** Looks at a statement's brackets before the parser does, to keep it both quick and within the stack. */
final class Brackets {
    static final String TOO_DEEP = "brackets and CASE expressions nest deeper than the limit of " + Limits.NESTING;

    private static final Set<String> CONTINUES_QUERY =
            Set.of(")", "union", "intersect", "minus", "except", "order", "fetch", "offset");

    private Brackets() {}

    /**
     * Labels each bracket that opens a query. In {@code ((select ...) + 1)} and {@code ((select ...) union all ...)}
     * the parser could tell only by reading to the end of the inner query.
     *
     * @return the token at which nesting passes the limit, or null if it does not
     */
    static @Nullable Token label(List<Token> tokens) {
        Deque<Integer> brackets = new ArrayDeque<>(0);
        // CASE and END may be names too, so each bracket keeps its own count, and a CASE counts until proved closed.
        Deque<Integer> casesOutside = new ArrayDeque<>(0);
        int cases = 0;
        for (int i = 0; i < tokens.size(); i++) {
            int type = tokens.get(i).getType();
            if (type == JceParser.OPEN || type == JceParser.QUERY_OPEN) {
                String next = Keywords.at(tokens, i + 1);
                brackets.push(i);
                casesOutside.push(cases);
                if (next.equals("select") || next.equals("with")) {
                    opensQuery(tokens.get(i));
                }
            } else if (type == JceParser.CLOSE && !brackets.isEmpty()) {
                int open = brackets.pop();
                cases = casesOutside.pop();
                if (tokens.get(open).getType() == JceParser.QUERY_OPEN
                        && Keywords.at(tokens, open - 1).equals("(")
                        && CONTINUES_QUERY.contains(Keywords.at(tokens, i + 1))) {
                    opensQuery(tokens.get(open - 1));
                }
            } else if (type == JceParser.CASE && !Keywords.at(tokens, i - 1).equals(".")) {
                cases++;
            } else if (type == JceParser.END
                    && endsValue(tokens, i - 1)
                    && cases > (casesOutside.isEmpty() ? 0 : casesOutside.element())) {
                cases--;
            }
            if (brackets.size() + cases > Limits.NESTING) {
                return tokens.get(i);
            }
        }
        return null;
    }

    /** An END after an operator, or after a word that asks for a value, is a column's name. */
    private static boolean endsValue(List<Token> tokens, int index) {
        return switch (Keywords.at(tokens, index)) {
            case "case", "when", "then", "else", "and", "or", "not", "in", "between", "escape", "any", "some", "all" ->
                false;
            case "like", "likec", "like2", "like4", "is", "zone", "to" -> false;
            case ".", ":", "@", "+", "-", "*", "/", "||", "=", "<", ">" -> false;
            default -> true;
        };
    }

    private static void opensQuery(Token bracket) {
        ((WritableToken) bracket).setType(JceParser.QUERY_OPEN);
    }
}
