package jce.dsl.internal.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/**
 * A statement or a column in the outline of one file.
 *
 * @param keyword the word that starts the statement, such as {@code table} or {@code estimate}; empty for a column
 * @param first the first token of the whole
 * @param name the token to put the cursor on
 * @param last the last token of the whole
 * @param children a table's columns, or the checks of an estimate
 */
public record OutlineEntry(
        String keyword,
        String label,
        String detail,
        Position first,
        Position name,
        Position last,
        List<OutlineEntry> children) {

    /** The statements of a file in order, with or without errors, and without those that it includes. */
    public static List<OutlineEntry> of(SourceText file) {
        DeclaredNames declared = new DeclaredNames(file, IncludeResolver.NONE);
        List<OutlineEntry> outline = new ArrayList<>();
        StatementWords.in(file).filter(words -> !words.keyword().isEmpty()).forEach(words -> {
            OutlineEntry entry = of(words, declared);
            int previous = outline.size() - 1;
            if (Set.of("expect", "actual").contains(entry.keyword)
                    && previous >= 0
                    && outline.get(previous).keyword.equals("estimate")) {
                outline.set(previous, outline.get(previous).with(entry));
            } else {
                outline.add(entry);
            }
        });
        return outline;
    }

    private static OutlineEntry of(StatementWords words, DeclaredNames declared) {
        boolean estimate = words.keyword().equals("estimate");
        int name = estimate && words.is(2, "as") ? 1 : DeclaredNames.subject(words);
        String label = words.text(0, words.size());
        String detail = "";
        List<OutlineEntry> columns = List.of();
        if (words.isName(name)) {
            label = words.text(words.qualifier(name) == null ? name : name - 2, name + 1);
            detail = words.text(name + (estimate ? 2 : 1), words.size());
        } else {
            name = 0;
        }
        Optional<Symbol> table = words.keyword().equals("table") ? declared.declaredBy(words) : Optional.empty();
        if (table.isPresent()) {
            detail = words.text(name + 1, words.find("(", name, words.size()));
            columns = table.get().columns().stream().map(OutlineEntry::of).toList();
        }
        return new OutlineEntry(
                words.keyword(),
                label,
                detail,
                words.position(0),
                words.position(name),
                words.position(words.size() - 1),
                columns);
    }

    private static OutlineEntry of(Symbol column) {
        Position at = column.position();
        return new OutlineEntry("", column.name().text(), column.declaration(), at, at, at, List.of());
    }

    private OutlineEntry with(OutlineEntry check) {
        List<OutlineEntry> checks =
                Stream.concat(children.stream(), Stream.of(check)).toList();
        return new OutlineEntry(keyword, label, detail, first, name, check.last, checks);
    }
}
