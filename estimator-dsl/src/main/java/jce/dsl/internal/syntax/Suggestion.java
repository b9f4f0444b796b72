package jce.dsl.internal.syntax;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jce.core.internal.text.Spelling;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.Fix;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * What to say about a name that is not known.
 *
 * @param replacements what was probably meant, as a script must spell it
 */
public record Suggestion(@Nullable String help, List<String> replacements) {
    /** Names the candidate nearest to a mistyped name, or else says {@code otherwise}. */
    public static Suggestion nearest(Name typed, Collection<Name> candidates, @Nullable String otherwise) {
        Map<String, Name> byText = new LinkedHashMap<>();
        candidates.forEach(candidate -> byText.putIfAbsent(candidate.text(), candidate));
        Name meant =
                Spelling.closest(typed.text(), byText.keySet()).map(byText::get).orElse(null);
        // Any one letter is near every other.
        if (meant == null || (typed.text().length() == 1 && !meant.text().equalsIgnoreCase(typed.text()))) {
            return new Suggestion(otherwise, List.of());
        }
        return new Suggestion(
                "did you mean " + meant + "?"
                        + (meant.text().equalsIgnoreCase(typed.text()) ? " A quoted name keeps its case" : ""),
                List.of(Literals.spelling(meant)));
    }

    /** Names one keyword. */
    static Suggestion keyword(String meant) {
        return new Suggestion("did you mean " + meant + "?", List.of(meant));
    }

    /** An error at the text that is to be replaced. */
    public Diagnostic error(String message, Position position) {
        return error(message, position, position);
    }

    /** An error at a place, of which only {@code replaced} is to be replaced. */
    public Diagnostic error(String message, Position position, Position replaced) {
        return new Diagnostic(
                Diagnostic.Severity.ERROR,
                message,
                position,
                help,
                replacements.stream().map(text -> Fix.replace(replaced, text)).toList());
    }
}
