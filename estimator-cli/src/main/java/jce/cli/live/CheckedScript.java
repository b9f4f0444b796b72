package jce.cli.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.cli.view.CheckView;
import jce.cli.view.Problems;
import jce.dsl.internal.script.EstimateResult;
import jce.dsl.internal.script.Outcome;
import jce.dsl.internal.script.ScriptResult;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Fix;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.sql.WrittenPredicate;

/**
 * One run of a script that is being edited.
 *
 * @param texts the script and all that it includes, as they were read, by the names that positions have
 */
public record CheckedScript(ScriptResult result, Map<String, LineIndex> texts, List<WrittenPredicate> predicates) {
    /** A script that could not be run at all. */
    public static CheckedScript failed(SourceText source, String message) {
        return new CheckedScript(
                ScriptResult.unreadable(Diagnostic.error(message, Position.of(source.name()), null)),
                Map.of(source.name(), new LineIndex(source.text())),
                List.of());
    }

    /** The errors and warnings, with an error for a rule that failed and for each {@code expect} that does not hold. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>();
        Problems.of(result).all().forEach(problem -> all.add(problem.diagnostic()));
        all.addAll(failedChecks());
        return all;
    }

    /** An error for each {@code expect} that does not hold. */
    public List<Diagnostic> failedChecks() {
        return result.outcomes().stream()
                .flatMap(outcome -> outcome.checks().stream())
                .filter(check -> !check.holds())
                .map(CheckedScript::failure)
                .toList();
    }

    /** The results of the {@code estimate} statements in one file. One that is included twice has two for each. */
    public List<EstimateResult> resultsIn(String file) {
        return result.results().stream()
                .filter(each -> each.statement().position().file().equals(file))
                .toList();
    }

    /** The text of the script, or of a file that it includes. */
    public LineIndex text(String file) {
        return Objects.requireNonNull(texts.get(file), file);
    }

    private static Diagnostic failure(Outcome.Check check) {
        String step = check.aliases().isEmpty() ? "" : " for " + new CheckView(check).aliases();
        return Diagnostic.error("expected " + check.expected() + ", got " + check.got() + step, check.position(), null)
                .with(Fix.replace(check.amountPosition(), check.got()));
    }
}
