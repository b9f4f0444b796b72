package jce.dsl.internal.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.runtime.tree.TerminalNodeImpl;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * A node of the parse tree. Most have one child, for which ANTLR would allocate a list of ten. So it holds its children
 * itself, and leaves ANTLR's field {@code children} null: use {@link #getChild(int)}.
 */
@NullMarked
public class Node extends ParserRuleContext {
    private static final Object[] NONE = {};

    // Each is a node or a token. They are objects, since the JVM is slow to test a child against an interface.
    private Object first = NONE;
    private Object[] others = NONE;
    private int count;

    /** For the generated parser. */
    public Node() {}

    /** For the generated parser. */
    public Node(@Nullable ParserRuleContext parent, int invokingState) {
        super(parent, invokingState);
    }

    @Override
    public <T extends ParseTree> T addAnyChild(T child) {
        add(child);
        return child;
    }

    /** Adds a token, which becomes a {@link TerminalNode} only when it is asked for. */
    public void addToken(Token token) {
        add(token);
    }

    private void add(Object child) {
        if (count == 0) {
            first = child;
        } else {
            if (count > others.length) {
                others = count == 1 ? new Object[2] : Arrays.copyOf(others, 3 * others.length);
            }
            others[count - 1] = child;
        }
        count++;
    }

    @Override
    public void removeLastChild() {
        count--;
    }

    @Override
    public int getChildCount() {
        return count;
    }

    private Object child(int index) {
        return index == 0 ? first : others[index - 1];
    }

    @Override
    public @Nullable ParseTree getChild(int index) {
        if (index < 0 || index >= count) {
            return null;
        }
        return child(index) instanceof CommonToken token ? leaf(token) : (ParseTree) child(index);
    }

    private TerminalNode leaf(Token token) {
        TerminalNodeImpl leaf = new TerminalNodeImpl(token);
        leaf.setParent(this);
        return leaf;
    }

    /** The child at an index if it is a token, or else its first token. */
    public Token tokenAt(int index) {
        return child(index) instanceof CommonToken token ? token : ((Node) child(index)).start;
    }

    @Override
    public <T extends ParseTree> @Nullable T getChild(Class<? extends T> type, int index) {
        int seen = 0;
        for (int i = 0; i < count; i++) {
            if (type.isInstance(child(i)) && seen++ == index) {
                return type.cast(child(i));
            }
        }
        return null;
    }

    @Override
    public @Nullable TerminalNode getToken(int type, int index) {
        int seen = 0;
        for (int i = 0; i < count; i++) {
            if (child(i) instanceof CommonToken token && token.getType() == type && seen++ == index) {
                return leaf(token);
            }
        }
        return null;
    }

    @Override
    public List<TerminalNode> getTokens(int type) {
        List<TerminalNode> found = new ArrayList<>(0);
        for (int i = 0; i < count; i++) {
            if (child(i) instanceof CommonToken token && token.getType() == type) {
                found.add(leaf(token));
            }
        }
        return found;
    }

    @Override
    public <T extends ParserRuleContext> List<T> getRuleContexts(Class<? extends T> type) {
        List<T> found = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            if (type.isInstance(child(i))) {
                found.add(type.cast(child(i)));
            }
        }
        return found;
    }
}
