package jce.sources.trace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps, of one statement's passes, those that its plan was built from: the last costing of each query block. */
public final class ChosenPasses {
    private static final int MOST = 500;

    private final Map<String, Costed> blocks = new LinkedHashMap<>();

    /** A pass and its best join order. */
    public record Costed(Pass pass, Choice choice) {}

    /** Considers the statement's next pass. */
    public void add(Pass pass, Choice choice) {
        if (!pass.branch()) {
            blocks.remove(pass.block());
            blocks.put(pass.block(), new Costed(pass, choice));
            Fields.trim(blocks, MOST);
        }
    }

    /** The passes in the order costed, which puts a view or subquery before the block that holds it. */
    public List<Costed> of(Outcome outcome) {
        List<Costed> all = List.copyOf(blocks.values());
        List<Costed> leaves = all.stream()
                .filter(costed -> outcome.outline().stream()
                        .anyMatch(hint ->
                                hint.equals("OUTLINE_LEAF(@\"" + costed.pass().block() + "\")")))
                .toList();
        if (!leaves.isEmpty()) {
            return leaves;
        }
        List<Costed> last =
                all.stream().filter(costed -> costed.pass().afterFinal()).toList();
        return last.isEmpty() ? all : last;
    }
}
