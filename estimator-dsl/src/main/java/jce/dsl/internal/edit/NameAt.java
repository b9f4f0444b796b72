package jce.dsl.internal.edit;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.internal.value.Name;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.syntax.NextWords;
import org.jspecify.annotations.Nullable;

/** The token at a place in a script, with the declarations in force there. Lines and columns are as in {@link Position}. */
public final class NameAt {
    private static final Set<String> BEFORE_TABLE = Set.of("on", "of", "references");

    private final StatementWords words;
    private final int at;
    private final DeclaredNames declared;
    private final QueryNames query;

    private NameAt(StatementWords words, int at, DeclaredNames declared) {
        this.words = words;
        this.at = at;
        this.declared = declared;
        this.query = new QueryNames(words, declared);
    }

    /**
     * Reads a script up to a place. Empty if the place is in a comment or between tokens.
     *
     * @param including a script that includes this one, and whose declarations up to there hold too
     */
    public static Optional<NameAt> of(
            @Nullable SourceText including, SourceText script, IncludeResolver includes, int line, int column) {
        DeclaredNames declared = new DeclaredNames(including == null ? script : including, includes);
        if (including != null && !declared.readUntil(including, script.name())) {
            declared = new DeclaredNames(script, includes);
        }
        Iterator<StatementWords> statements = StatementWords.in(script).iterator();
        while (statements.hasNext()) {
            StatementWords words = statements.next();
            int at = words.indexAt(line, column);
            if (at >= 0) {
                return Optional.of(new NameAt(words, at, declared));
            } else if (words.tokens().get(0).getLine() > line) {
                break;
            }
            declared.read(words);
        }
        return Optional.empty();
    }

    /** Where the token is. */
    public Position position() {
        return words.position(at);
    }

    /** What the token names; empty for a keyword, a value, or a name that is not declared. */
    public Optional<Symbol> symbol() {
        if (words.keyword().equals("include")) {
            return declared.included(words)
                    .map(file -> new Symbol(
                            Symbol.Kind.INCLUDE,
                            Name.quoted(file.name()),
                            new Position(file.name(), 1, 1, 0, ""),
                            words.text(0, words.size()),
                            "",
                            List.of()));
        } else if (!words.isName(at) && !isBind() && at != DeclaredNames.subject(words)) {
            return Optional.empty();
        }
        return declaredHere().or(this::referredTo);
    }

    private Optional<Symbol> declaredHere() {
        return declared.declaredBy(words).stream()
                .flatMap(symbol -> Stream.concat(Stream.of(symbol), symbol.columns().stream()))
                .filter(symbol -> symbol.position().equals(position()))
                .findFirst();
    }

    private Optional<Symbol> referredTo() {
        List<Symbol> candidates = candidates();
        if (isTable()) {
            return words.endOfName(at) == at ? query.table(at) : Optional.empty();
        } else if (words.word(at + 1).equals("(") && !words.word(at + 2).equals("+") && !query.isLabel(at)) {
            return Optional.empty();
        }
        // A PL/SQL variable is a bind without a colon.
        return Symbol.named(words.name(at), candidates)
                .or(() -> isQuery() && words.qualifier(at) == null
                        ? Symbol.named(words.name(at), declared.binds())
                        : Optional.empty());
    }

    /** The declared names that could stand in the token's place. */
    private List<Symbol> candidates() {
        if (isBind()) {
            return declared.binds();
        } else if (isQuery()) {
            return query.candidates(at);
        } else if (isCheck()) {
            return words.is(1, "index") && at > 1 ? declared.indexes() : declared.estimated();
        } else if (words.keyword().equals("table")) {
            return words.is(at - 3, "by")
                    ? declared.declaredBy(words).map(Symbol::columns).orElse(List.of())
                    : List.of();
        } else if (isTable()) {
            return declared.tables(words.qualifier(at));
        }
        return words.outermost(0, at)
                .filter(before -> BEFORE_TABLE.contains(words.word(before)) && words.isName(before + 1))
                .map(before -> words.endOfName(before + 1))
                .boxed()
                .max(Integer::compare)
                .flatMap(query::table)
                .map(Symbol::columns)
                .orElse(List.of());
    }

    /** The declared names that are worth offering in the token's place. */
    List<Symbol> offered(NextWords next) {
        List<Symbol> candidates = candidates();
        boolean listsAliases = isCheck() && (at == 1 || words.is(at - 1, ",") || words.is(at - 1, "index"));
        return !query.isLabel(at) && (next.column() || isTable() || isBind() || listsAliases) ? candidates : List.of();
    }

    StatementWords words() {
        return words;
    }

    int index() {
        return at;
    }

    private boolean isQuery() {
        return words.keyword().equals("estimate") || words.keyword().equals("view");
    }

    private boolean isCheck() {
        return words.keyword().equals("expect") || words.keyword().equals("actual");
    }

    private boolean isBind() {
        return words.is(at - 1, ":") && (isQuery() || words.keyword().equals("bind"));
    }

    private boolean isTable() {
        return isQuery()
                ? query.isTable(at)
                : BEFORE_TABLE.contains(words.word(words.qualifier(at) == null ? at - 1 : at - 3));
    }
}
