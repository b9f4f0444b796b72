package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Pairs the brackets and CASE expressions among some tokens, however damaged. Tokens are named by their index. */
public final class BracketPairs {
    private final int[] closings;
    private final boolean openBracket;

    /** What a token opens or closes. */
    public enum Role {
        OPEN,
        CLOSE,
        CASE,
        END,
        NONE
    }

    public BracketPairs(int size, IntFunction<Role> roles) {
        closings = new int[size];
        Deque<Integer> open = new ArrayDeque<>();
        for (int at = 0; at < size; at++) {
            Role role = roles.apply(at);
            closings[at] = role == Role.OPEN ? size : at;
            if (role == Role.OPEN || role == Role.CASE) {
                open.push(at);
            } else if (role == Role.END && !open.isEmpty() && !isOpenBracket(open.element())) {
                closings[open.pop()] = at;
            } else if (role == Role.CLOSE) {
                // A CASE without an END is a column's name.
                while (!open.isEmpty() && !isOpenBracket(open.element())) {
                    open.pop();
                }
                if (!open.isEmpty()) {
                    closings[open.pop()] = at;
                }
            }
        }
        openBracket = !open.isEmpty() && open.stream().anyMatch(this::isOpenBracket);
    }

    private boolean isOpenBracket(int index) {
        return closings[index] == closings.length;
    }

    /** The token that closes a bracket or a CASE; the number of tokens if a bracket stays open. Any other closes itself. */
    public int closing(int index) {
        return index < closings.length ? closings[index] : index;
    }

    /** The tokens from {@code from} to before {@code to} that are in no pair that opens among them. */
    public IntStream outermost(int from, int to) {
        return IntStream.iterate(from, at -> at < to, at -> closing(at) + 1);
    }

    /** Whether a bracket is never closed. */
    public boolean hasOpenBracket() {
        return openBracket;
    }
}
