package jce.cli.live;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jce.cli.terminal.Output;
import jce.cli.terminal.Words;
import jce.cli.text.EstimateText;
import jce.cli.view.EstimateView;
import jce.core.internal.query.Condition;
import jce.dsl.internal.edit.Symbol;
import jce.dsl.internal.script.EstimateResult;
import jce.dsl.internal.script.LeftOut;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.sql.WrittenPredicate;

/** What there is to say about the places of one file of a script. The texts are for a font of fixed width. */
public record Explanations(CheckedScript script, String file) {
    private static final int WIDTH = 80;
    private static final int MOST_LINES = 200;

    /** A text about the characters from {@code start} to before {@code end}. */
    public record Explanation(int start, int end, String text) {}

    /** Each estimate's rows, such as {@code 1,200 rows}, about its first word. */
    public List<Explanation> rows() {
        return script.resultsIn(file).stream()
                .map(result -> about(
                        result.statement().position(),
                        result instanceof Outcome outcome
                                ? Words.rows(outcome.estimate().rows())
                                : "not estimated"))
                .distinct()
                .toList();
    }

    /** The steps of the estimate whose first word is at an offset, or the selectivity of the predicate there. */
    public Optional<Explanation> at(int offset) {
        for (EstimateResult result : script.resultsIn(file)) {
            Position word = result.statement().position();
            if (holds(word, offset)) {
                return Optional.of(about(
                        word,
                        result instanceof Outcome outcome
                                ? steps(outcome)
                                : "This is not estimated: " + ((LeftOut) result).cause() + "."));
            } else if (result instanceof Outcome outcome
                    && offset > lines().start(word)
                    && offset < end(outcome.task())) {
                return predicate(outcome, offset);
            }
        }
        return Optional.empty();
    }

    /** A name's declaration, which holds its statistics, under that of its table. */
    public static String declaration(Symbol symbol) {
        return symbol.owner().isEmpty() ? symbol.declaration() : symbol.owner() + "\n  " + symbol.declaration();
    }

    private Optional<Explanation> predicate(Outcome outcome, int offset) {
        int start = lines().start(outcome.task().position());
        int end = end(outcome.task());
        List<WrittenPredicate> written = script.predicates().stream()
                .filter(each -> each.position().file().equals(file))
                .filter(each -> lines().start(each.position()) > start && lines().start(each.position()) < end)
                .toList();
        List<Condition> all = written.stream().map(WrittenPredicate::condition).toList();
        return written.stream()
                .filter(each -> holds(each.position(), offset))
                .min(Comparator.comparingInt(each -> each.position().length()))
                .map(each -> about(
                        each.position(),
                        PredicateText.of(each.condition(), all, EstimateView.of(outcome))
                                .orElseGet(() -> "No step has a selectivity for this predicate as it is written.\n\n"
                                        + steps(outcome))));
    }

    private static String steps(Outcome outcome) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Output out = new Output(text, false, true, WIDTH);
        new EstimateText(out).add(EstimateView.of(outcome));
        out.flush();
        return text.toString(StandardCharsets.UTF_8).stripTrailing();
    }

    private int end(Task task) {
        return lines().text().indexOf(task.sql(), lines().end(task.position()))
                + task.sql().length();
    }

    private boolean holds(Position position, int offset) {
        return lines().start(position) <= offset && offset < lines().end(position);
    }

    private Explanation about(Position position, String text) {
        return new Explanation(
                lines().start(position),
                lines().end(position),
                String.join("\n", Words.abridge(text.lines().toList(), MOST_LINES)));
    }

    private LineIndex lines() {
        return script.text(file);
    }
}
