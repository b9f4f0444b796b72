package jce.dsl.internal.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.Rule;
import jce.dsl.internal.script.ScriptWriter;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.KnownReleases;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.syntax.NextWords;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * What could be typed at a place. The editor narrows it down to what matches the letters typed so far.
 *
 * @param from the column of the first character that a choice replaces
 * @param to the column after the last
 * @param choices the likeliest first
 */
public record Completions(int from, int to, List<Choice> choices) {
    /** Typed in at the cursor, so that there is a token to ask about and {@code select t. from} keeps its FROM. */
    private static final String PLACEHOLDER = "_";

    private static final String FEATURES = "optimizer_features_enable";
    private static final String FIX_CONTROL = "_fix_control";
    private static final String FIX = "fix ";

    /**
     * One thing to type.
     *
     * @param symbol what it names; null for a keyword, a release, a parameter or its value
     */
    public record Choice(
            String text, String detail, @Nullable Symbol symbol) {}

    /**
     * The choices before a line's character, both counted as in {@link Position}.
     *
     * @param including a script that includes this one, and whose earlier declarations count too
     * @param rules those whose parameters and releases are offered
     */
    public static Completions at(
            @Nullable SourceText including,
            SourceText script,
            IncludeResolver includes,
            List<Rule> rules,
            int line,
            int column) {
        String[] lines = script.text().split("\n", -1);
        Completions none = new Completions(column, column, List.of());
        if (line < 1 || line > lines.length) {
            return none;
        }
        String text = lines[line - 1];
        int cursor = Math.max(1, Math.min(column, text.codePointCount(0, text.length()) + 1));
        lines[line - 1] = new StringBuilder(text)
                .insert(text.offsetByCodePoints(0, cursor - 1), PLACEHOLDER)
                .toString();
        SourceText typed = new SourceText(script.name(), script.path(), String.join("\n", lines), List.of());
        return NameAt.of(including, typed, includes, line, cursor)
                .map(name -> at(name, rules, cursor))
                .orElse(none);
    }

    private static Completions at(NameAt name, List<Rule> rules, int cursor) {
        StatementWords words = name.words();
        int at = name.index();
        Position token = name.position();
        int end = words.isText(at) || words.word(at).startsWith("\"")
                ? token.column() + token.length() - PLACEHOLDER.length()
                : cursor;
        if (words.is(0, "use") && words.is(1, "oracle") && at > 1) {
            return new Completions(startOfValue(words, at), end, releases(rules, words.isText(at) ? "'" : ""));
        } else if (words.is(0, "set") && at > 0) {
            return new Completions(startOfValue(words, at), end, settings(words, at, rules));
        } else if (!words.isName(at)) {
            return new Completions(cursor, cursor, List.of());
        }
        NextWords next = NextWords.after(words.tokens().subList(0, at));
        Map<String, Choice> choices = new LinkedHashMap<>();
        for (Symbol symbol : name.offered(next)) {
            String text = symbol.kind() == Symbol.Kind.BIND
                            && Character.isDigit(symbol.name().text().charAt(0))
                    ? symbol.name().text()
                    : ScriptWriter.name(symbol.name());
            choices.putIfAbsent(text, new Choice(text, symbol.declaration(), symbol));
        }
        next.keywords().forEach(keyword -> choices.putIfAbsent(keyword, new Choice(keyword, "", null)));
        return new Completions(token.column(), end, List.copyOf(choices.values()));
    }

    /** A release, or a name whose quote is still open, is several tokens with nothing between them. */
    private static int startOfValue(StatementWords words, int at) {
        List<Token> tokens = words.tokens();
        int first = at;
        while (first > 1
                && tokens.get(first - 1).getStopIndex() + 1 == tokens.get(first).getStartIndex()
                && !Set.of("=", ",", "oracle").contains(words.word(first - 1))) {
            first--;
        }
        return words.position(first).column();
    }

    private static List<Choice> settings(StatementWords words, int at, List<Rule> rules) {
        // A hidden parameter is offered in quotes, as Oracle needs it, unless it was begun without them.
        String quote = words.word(1).startsWith("_") && !words.word(1).equals(PLACEHOLDER) ? "" : "\"";
        Map<String, Choice> parameters = new LinkedHashMap<>();
        List<Choice> fixes = new ArrayList<>();
        for (String parameter : new TreeSet<>(
                rules.stream().flatMap(rule -> rule.parameters().stream()).toList())) {
            List<String> readers = rules.stream()
                    .filter(rule -> rule.parameters().contains(parameter))
                    .map(Rule::name)
                    .toList();
            String detail = "read by " + String.join(", ", readers);
            if (parameter.startsWith(FIX)) {
                Stream.of(":off'", ":on'")
                        .forEach(state ->
                                fixes.add(new Choice("'" + parameter.substring(FIX.length()) + state, detail, null)));
            } else {
                parameters.put(parameter, parameter(parameter, quote, detail));
            }
        }
        if (words.find("=", 0, at) == at) {
            parameters.put(FEATURES, parameter(FEATURES, quote, "makes the rules see an earlier release"));
            parameters.put(FIX_CONTROL, parameter(FIX_CONTROL, quote, "switches fixes on or off"));
            parameters.put("sysdate", parameter("sysdate", quote, "fixes today's date"));
            return List.copyOf(parameters.values());
        }
        return switch (words.word(1).replace("\"", "")) {
            case FEATURES -> releases(rules, "'");
            case FIX_CONTROL -> fixes;
            case "sysdate" -> List.of(new Choice("date", "", null), new Choice("timestamp", "", null));
            default -> List.of(new Choice("true", "", null), new Choice("false", "", null));
        };
    }

    private static Choice parameter(String name, String quote, String detail) {
        return new Choice(name.startsWith("_") ? quote + name + quote : name, detail, null);
    }

    /** The last release of each line, and those at which a rule starts or stops to apply; the newest first. */
    private static List<Choice> releases(List<Rule> rules, String quote) {
        TreeSet<Release> releases = new TreeSet<>(KnownReleases.lastOfEachLine());
        rules.stream()
                .flatMap(rule -> rule.releases().stream())
                .filter(release -> KnownReleases.warning(release).isEmpty())
                .forEach(releases::add);
        return releases.descendingSet().stream()
                .map(release -> new Choice(quote + release + quote, "Oracle " + release, null))
                .toList();
    }
}
