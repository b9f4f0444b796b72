package jce.dsl.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.source.Position;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.Trees;

/** Finds the place and the text of tokens in one file. */
public final class Excerpts {
    private static final int LONGEST_FRAGMENT = 8_000;

    private final String file;
    private final ScriptLexer text;
    private int lineStart = -1;
    private String line = "";

    Excerpts(String file, ScriptLexer text) {
        this.file = file;
        this.text = text;
    }

    /** Where a token is. */
    public Position at(Token token) {
        return at(token, token);
    }

    /** Where a part of a statement is. */
    public Position at(ParserRuleContext part) {
        return at(part.getStart(), part.getStop());
    }

    /** The stretch between two tokens, as far as it lies on the first one's line. */
    public Position at(Token first, Token last) {
        int column = first.getCharPositionInLine();
        return new Position(
                file, first.getLine(), column + 1, last.getStopIndex() - first.getStartIndex() + 1, lineOf(first));
    }

    /** The place just after a token, where something is missing. */
    Position after(Token token) {
        Position whole = at(token);
        return new Position(file, whole.line(), whole.column() + whole.length(), 1, whole.sourceLine());
    }

    /** One of a part's tokens by its index; the last if there are not so many. */
    public static Token token(ParserRuleContext part, int index) {
        return Trees.getDescendants(part).stream()
                .filter(TerminalNode.class::isInstance)
                .skip(index)
                .map(leaf -> ((TerminalNode) leaf).getSymbol())
                .findFirst()
                .orElse(part.getStop());
    }

    /** A part of a statement exactly as it was written. */
    public String text(ParserRuleContext part) {
        return text.between(part.getStart().getStartIndex(), part.getStop().getStopIndex() + 1);
    }

    /** A part of a statement on one line and without comments, cut short if it is very long. */
    public static String fragment(ParserRuleContext part) {
        StringBuilder fragment = new StringBuilder();
        append(part, fragment, part.getStart().getStartIndex());
        return fragment.length() > LONGEST_FRAGMENT
                ? fragment.substring(0, LONGEST_FRAGMENT) + "..."
                : fragment.toString();
    }

    /**
     * The text before, between and after some parts of a whole, which are given in order. Words outside quotes are in
     * lower case, and whatever separates two tokens is one space.
     */
    public static List<String> around(ParserRuleContext whole, List<? extends ParserRuleContext> parts) {
        List<String> words = new ArrayList<>();
        StringBuilder current = new StringBuilder();
        int next = whole.getStart().getStartIndex();
        Deque<ParseTree> waiting = new ArrayDeque<>(List.of(whole));
        while (!waiting.isEmpty()) {
            ParseTree tree = waiting.pop();
            if (words.size() < parts.size() && tree.equals(parts.get(words.size()))) {
                ParserRuleContext part = parts.get(words.size());
                words.add(current + (part.getStart().getStartIndex() > next ? " " : ""));
                current.setLength(0);
                next = part.getStop().getStopIndex() + 1;
            } else if (tree instanceof TerminalNode leaf) {
                Token token = leaf.getSymbol();
                boolean quoted = token.getType() == JceLexer.STRING || token.getType() == JceLexer.QUOTED;
                current.append(token.getStartIndex() > next ? " " : "")
                        .append(quoted ? token.getText() : Keywords.of(token));
                next = token.getStopIndex() + 1;
            } else {
                for (int i = tree.getChildCount() - 1; i >= 0; i--) {
                    waiting.push(tree.getChild(i));
                }
            }
        }
        words.add(current.toString());
        return List.copyOf(words);
    }

    /** Returns the index that follows the last token appended. */
    private static int append(ParseTree tree, StringBuilder fragment, int next) {
        if (tree instanceof TerminalNode leaf) {
            fragment.append(leaf.getSymbol().getStartIndex() > next ? " " : "").append(leaf.getText());
            return leaf.getSymbol().getStopIndex() + 1;
        }
        int reached = next;
        for (int i = 0; i < tree.getChildCount() && fragment.length() <= LONGEST_FRAGMENT; i++) {
            reached = append(tree.getChild(i), fragment, reached);
        }
        return reached;
    }

    /** The last line is remembered, so that many statements on one long line share it. */
    private String lineOf(Token token) {
        int start = token.getStartIndex() - token.getCharPositionInLine();
        if (start != lineStart) {
            line = text.restOfLine(start);
            lineStart = start;
        }
        return line;
    }
}
