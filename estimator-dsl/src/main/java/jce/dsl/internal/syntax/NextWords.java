package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.NotSetTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.jspecify.annotations.Nullable;

/**
 * What the grammar allows after the start of a statement. It follows every reading of the tokens through the parser's
 * own automaton, which, unlike a trial parse, tells the keyword {@code left} from an alias of that name.
 *
 * @param keywords in alphabetical order; none if the start has a syntax error
 * @param column whether a column could come next, or there is no telling
 */
public record NextWords(List<String> keywords, boolean column) {
    private static final int MOST_STEPS = 2_000_000;
    private static final Set<Integer> NAME_RULES = Set.of(
            JceParser.RULE_word,
            JceParser.RULE_name,
            JceParser.RULE_plainName,
            JceParser.RULE_keywordName,
            JceParser.RULE_otherName,
            JceParser.RULE_reservedWord);
    private static final Set<Integer> COLUMN_RULES = Set.of(
            JceParser.RULE_path,
            JceParser.RULE_columnList,
            JceParser.RULE_indexKey,
            JceParser.RULE_column,
            JceParser.RULE_partitioning);

    /** A call of a grammar rule. Equal chains of calls are one object, so that they are quick to compare. */
    private static final class RuleCall {
        private final @Nullable Reading caller;
        private final Map<ATNState, RuleCall> calls = new HashMap<>();

        RuleCall(@Nullable Reading caller) {
            this.caller = caller;
        }

        RuleCall returningTo(ATNState state) {
            return calls.computeIfAbsent(state, follow -> new RuleCall(new Reading(follow, this)));
        }
    }

    private record Reading(ATNState state, RuleCall call) {
        /** The rule that this one is in, or that asked for the name that it is in. */
        int rule() {
            return NAME_RULES.contains(state.ruleIndex) && call.caller != null ? call.caller.rule() : state.ruleIndex;
        }
    }

    /** What can follow the first tokens of a {@link Statement}. */
    public static NextWords after(List<Token> tokens) {
        ATNState start = JceParser._ATN.ruleToStartState[JceParser.RULE_statement];
        Set<Reading> readings = reachable(List.of(new Reading(start, new RuleCall(null))));
        int steps = 0;
        for (int at = 0; at < tokens.size() && !readings.isEmpty(); at++) {
            int type = tokens.get(at).getType();
            List<Reading> next = advance(readings, type);
            if (type == JceLexer.OPEN && at == tokens.size() - 1) {
                next.addAll(advance(readings, JceParser.QUERY_OPEN));
            }
            steps += readings.size();
            readings = steps > MOST_STEPS ? Set.of() : reachable(next);
        }
        Set<String> keywords = new TreeSet<>();
        boolean column = readings.isEmpty();
        for (Reading reading : readings) {
            if (NAME_RULES.contains(reading.state.ruleIndex)) {
                column |= COLUMN_RULES.contains(reading.rule());
                continue;
            }
            for (Transition transition : reading.state.getTransitions()) {
                if (transition.label() != null && !(transition instanceof NotSetTransition)) {
                    transition.label().toList().forEach(type -> keywords.addAll(spellings(type)));
                }
            }
        }
        return new NextWords(List.copyOf(keywords), column);
    }

    private static Collection<String> spellings(int type) {
        if (type == JceParser.TYPE_NAME) {
            return Keywords.TYPE_WORDS;
        }
        String literal = JceParser.VOCABULARY.getLiteralName(type);
        return literal != null && Character.isLetter(literal.charAt(1))
                ? List.of(literal.substring(1, literal.length() - 1))
                : List.of();
    }

    private static List<Reading> advance(Set<Reading> readings, int type) {
        List<Reading> next = new ArrayList<>();
        for (Reading reading : readings) {
            for (Transition transition : reading.state.getTransitions()) {
                if (transition.matches(type, Token.MIN_USER_TOKEN_TYPE, JceParser._ATN.maxTokenType)) {
                    next.add(new Reading(transition.target, reading.call));
                }
            }
        }
        return next;
    }

    /** All that some readings lead to without another token. */
    private static Set<Reading> reachable(List<Reading> from) {
        Set<Reading> found = new HashSet<>();
        Deque<Reading> waiting = new ArrayDeque<>(from);
        while (!waiting.isEmpty()) {
            Reading reading = waiting.pop();
            if (!found.add(reading)) {
                continue;
            }
            if (reading.state instanceof RuleStopState) {
                if (reading.call.caller != null) {
                    waiting.push(reading.call.caller);
                }
                continue;
            }
            for (Transition transition : reading.state.getTransitions()) {
                if (transition instanceof RuleTransition rule) {
                    waiting.push(new Reading(rule.target, reading.call.returningTo(rule.followState)));
                } else if (transition.isEpsilon()) {
                    waiting.push(new Reading(transition.target, reading.call));
                }
            }
        }
        return found;
    }
}
