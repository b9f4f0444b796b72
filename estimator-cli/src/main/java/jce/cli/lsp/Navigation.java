package jce.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jce.cli.live.LineIndex;
import jce.core.Rule;
import jce.dsl.internal.edit.Completions;
import jce.dsl.internal.edit.NameAt;
import jce.dsl.internal.edit.OutlineEntry;
import jce.dsl.internal.edit.Symbol;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Completion, go to definition and the outline, in the protocol's terms. None of them needs an estimate. */
final class Navigation {
    private final OpenDocuments documents;
    private final OpenScripts scripts;
    private final List<Rule> rules;

    Navigation(OpenDocuments documents, OpenScripts scripts, List<Rule> rules) {
        this.documents = documents;
        this.scripts = scripts;
        this.rules = rules;
    }

    /** The token at a place, with the declarations in force there. */
    Optional<NameAt> nameAt(OpenDocument document, Position place) {
        int offset = document.offset(place);
        LineIndex lines = document.lines();
        return NameAt.of(
                scripts.including(document),
                document.source(),
                documents,
                lines.line(offset) + 1,
                column(lines, offset));
    }

    List<Location> definition(OpenDocument document, Position place) {
        return nameAt(document, place).flatMap(NameAt::symbol).map(Symbol::position).stream()
                .map(name -> new Location(documents.uri(name.file()), range(name)))
                .toList();
    }

    List<CompletionItem> completion(OpenDocument document, Position place) {
        int offset = document.offset(place);
        LineIndex lines = document.lines();
        int line = lines.line(offset);
        Completions completions = Completions.at(
                scripts.including(document), document.source(), documents, rules, line + 1, column(lines, offset));
        Range replaced = Ranges.of(
                lines,
                new jce.dsl.internal.source.Position(
                        document.name(), line + 1, completions.from(), completions.to() - completions.from(), ""));
        List<CompletionItem> items = new ArrayList<>();
        for (Completions.Choice choice : completions.choices()) {
            CompletionItem item = new CompletionItem(choice.text());
            item.setKind(kind(choice));
            item.setDetail(choice.detail().isEmpty() ? null : choice.detail());
            item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
            item.setTextEdit(Either.forLeft(new TextEdit(replaced, choice.text())));
            items.add(item);
        }
        return items;
    }

    static List<DocumentSymbol> outline(OpenDocument document) {
        return symbols(document.lines(), OutlineEntry.of(document.source()));
    }

    private static List<DocumentSymbol> symbols(LineIndex lines, List<OutlineEntry> entries) {
        return entries.stream()
                .map(entry -> new DocumentSymbol(
                        entry.label(),
                        kind(entry),
                        Ranges.between(lines, lines.start(entry.first()), lines.end(entry.last())),
                        Ranges.of(lines, entry.name()),
                        entry.detail(),
                        symbols(lines, entry.children())))
                .toList();
    }

    /** The column of an offset as scripts count it: from 1, in Unicode characters. */
    private static int column(LineIndex lines, int offset) {
        return lines.text().codePointCount(offset - lines.column(offset), offset) + 1;
    }

    /** A name in a file that may not be open, and of which only its own line is at hand. */
    private static Range range(jce.dsl.internal.source.Position name) {
        String text = name.sourceLine();
        int start = text.offsetByCodePoints(0, name.column() - 1);
        int end = text.offsetByCodePoints(start, name.length());
        return new Range(new Position(name.line() - 1, start), new Position(name.line() - 1, end));
    }

    private static CompletionItemKind kind(Completions.Choice choice) {
        Symbol symbol = choice.symbol();
        if (symbol == null) {
            return choice.detail().isEmpty() ? CompletionItemKind.Keyword : CompletionItemKind.Value;
        }
        return switch (symbol.kind()) {
            case TABLE -> CompletionItemKind.Struct;
            case VIEW -> CompletionItemKind.Interface;
            case COLUMN -> CompletionItemKind.Field;
            case ALIAS, INDEX -> CompletionItemKind.Reference;
            case BIND -> CompletionItemKind.Variable;
            case INCLUDE -> CompletionItemKind.File;
        };
    }

    private static SymbolKind kind(OutlineEntry entry) {
        return switch (entry.keyword()) {
            case "" -> SymbolKind.Field;
            case "table", "partition" -> SymbolKind.Struct;
            case "view" -> SymbolKind.Interface;
            case "estimate", "skip" -> SymbolKind.Function;
            case "expect", "actual" -> SymbolKind.Number;
            case "bind" -> SymbolKind.Variable;
            case "include" -> SymbolKind.File;
            case "use", "set" -> SymbolKind.Property;
            default -> SymbolKind.Key;
        };
    }
}
