package jce.sources.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jce.core.internal.stats.Name;
import jce.core.internal.stats.Value;

/**
 * Gives the binds of a text their peeked values. Oracle renames the binds of a transformed text {@code :B1},
 * {@code :B2} and so on by occurrence, after moving and copying predicates, so each is known by what it is compared with.
 *
 * @param values by their names in the text
 * @param unknown the binds that Oracle peeked at, but whose values cannot be told
 */
public record TraceBinds(Map<Name, Value> values, Set<Name> unknown) {
    private static final Pattern TOKEN = Pattern.compile(
            "--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|:?\"[^\"]*+\"|:?[\\w$#]++|[<>=!^]++|\\(\\+\\)|\\S", Pattern.DOTALL);

    private record Use(Name name, String context) {}

    /** The binds of the user's own text. */
    public static TraceBinds of(TracedStatement statement) {
        Map<Name, Value> values = new LinkedHashMap<>();
        Set<Name> unknown = new LinkedHashSet<>();
        List<Name> names = uses(Objects.requireNonNullElse(statement.sql(), "")).stream()
                .map(Use::name)
                .toList();
        List<Name> distinct = names.stream().distinct().toList();
        List<Name> positions = statement.binds().size() == distinct.size() ? distinct : names;
        for (TracedStatement.Bind bind : statement.binds()) {
            if (bind.position() < positions.size() && bind.value() != null) {
                values.putIfAbsent(positions.get(bind.position()), bind.value());
            }
        }
        if (!statement.binds().isEmpty()) {
            distinct.stream().filter(name -> !values.containsKey(name)).forEach(unknown::add);
        }
        return new TraceBinds(values, unknown);
    }

    /** The binds of a text that Oracle printed: predicates or a transformed query. */
    public static TraceBinds of(TracedStatement statement, String transformed) {
        Map<Name, Value> values = new LinkedHashMap<>();
        Set<Name> unknown = new LinkedHashSet<>();
        if (statement.binds().isEmpty()) {
            return new TraceBinds(values, unknown);
        }
        Map<Name, Value> own = of(statement).values;
        List<Use> written = uses(Objects.requireNonNullElse(statement.sql(), ""));
        Map<String, List<Use>> originals = written.stream().collect(Collectors.groupingBy(Use::context));
        boolean single = written.stream().map(Use::name).distinct().count() == 1;
        uses(transformed).stream()
                .collect(Collectors.groupingBy(Use::context, LinkedHashMap::new, Collectors.toList()))
                .forEach((context, copies) -> {
                    List<Use> sources = single ? written : originals.getOrDefault(context, List.of());
                    boolean alike = sources.stream()
                                    .map(use -> own.get(use.name))
                                    .distinct()
                                    .count()
                            == 1;
                    for (int i = 0; i < copies.size(); i++) {
                        Value value = sources.size() == copies.size() || alike
                                ? own.get(sources.get(alike ? 0 : i).name)
                                : null;
                        if (value == null
                                && written.isEmpty()
                                && statement.binds().size() == 1) {
                            value = statement.binds().get(0).value();
                        }
                        if (value == null) {
                            unknown.add(copies.get(i).name);
                        } else {
                            values.put(copies.get(i).name, value);
                        }
                    }
                });
        return new TraceBinds(values, unknown);
    }

    private static List<Use> uses(String sql) {
        List<String> tokens = TOKEN.matcher(sql)
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.startsWith("--") && !token.startsWith("/*") && !token.equals("(+)"))
                .toList();
        List<Use> uses = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (token.length() > 1 && token.startsWith(":")) {
                uses.add(new Use(
                        token.endsWith("\"")
                                ? Name.quoted(token.substring(2, token.length() - 1))
                                : Name.of(token.substring(1)),
                        context(tokens, i)));
            }
        }
        return uses;
    }

    /** The column or literal that a bind is compared with, and how, spelled the same whichever side it is on. */
    private static String context(List<String> tokens, int at) {
        if (isComparison(token(tokens, at + 1))) {
            int operand = token(tokens, at + 3).equals(".") ? at + 4 : at + 2;
            String operator = token(tokens, at + 1);
            return token(tokens, operand)
                    + (operator.equals("<>")
                            ? operator
                            : operator.startsWith("<") ? operator.replace('<', '>') : operator.replace('>', '<'));
        }
        boolean upper = false;
        for (int i = at - 1; i > 0; i--) {
            String token = token(tokens, i);
            if (isComparison(token) || token.equals("LIKE")) {
                return upper ? "" : token(tokens, i - 1) + token;
            } else if (token.equals("IN")) {
                return token(tokens, i - 1).equals("NOT") ? token(tokens, i - 2) + "<>" : token(tokens, i - 1) + "=";
            } else if (token.equals("BETWEEN")) {
                return token(tokens, i - 1) + (upper ? "<=" : ">=");
            } else if (token.matches("OR|WHERE|SELECT|ON|HAVING") || (upper && token.equals("AND"))) {
                break;
            }
            upper |= token.equals("AND");
        }
        return "";
    }

    private static boolean isComparison(String token) {
        return !token.isEmpty() && "<>=".indexOf(token.charAt(0)) >= 0;
    }

    private static String token(List<String> tokens, int at) {
        String token = at < 0 || at >= tokens.size() ? "" : tokens.get(at);
        return token.equals("!=") || token.equals("^=")
                ? "<>"
                : token.replace("\"", "").toUpperCase(Locale.ROOT);
    }
}
