package jce.dsl.internal.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import jce.core.internal.query.Query;
import jce.core.internal.stats.TableStats;
import jce.core.internal.text.Numbers;
import jce.core.internal.value.Name;
import jce.dsl.internal.parser.JceParser.ActualContext;
import jce.dsl.internal.parser.JceParser.BindContext;
import jce.dsl.internal.parser.JceParser.EstimateContext;
import jce.dsl.internal.parser.JceParser.ExpectContext;
import jce.dsl.internal.parser.JceParser.IncludeContext;
import jce.dsl.internal.parser.JceParser.SetContext;
import jce.dsl.internal.parser.JceParser.SkipContext;
import jce.dsl.internal.parser.JceParser.StatementContext;
import jce.dsl.internal.parser.JceParser.UseContext;
import jce.dsl.internal.parser.JceParser.ViewContext;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.DiagnosticLog;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.dsl.internal.sql.Catalog;
import jce.dsl.internal.sql.Context;
import jce.dsl.internal.sql.QueryReader;
import jce.dsl.internal.sql.WrittenPredicate;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Splitter;
import jce.dsl.internal.syntax.Statement;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads a script's statements in order. Each estimate takes the tables and settings that stand when it is read. */
public final class ScriptReader {
    private final Options options;
    private final DiagnosticLog log;
    private final Catalog catalog;
    private final Includes includes;
    private final EstimateList estimates;
    private final BrokenInputs broken = new BrokenInputs();
    private final SettingReader settings;
    private final CheckReader checks;
    private final @Nullable Consumer<WrittenPredicate> predicates;
    private boolean tooManyEstimates;

    private ScriptReader(
            Options options,
            Consumer<Task> ready,
            @Nullable Consumer<WrittenPredicate> predicates,
            UnaryOperator<TableStats> whatIf) {
        this.predicates = predicates;
        this.options = options;
        this.log = new DiagnosticLog(options.mostErrors());
        this.catalog = new Catalog(log, whatIf);
        this.estimates = new EstimateList(ready);
        this.includes = new Includes(options.includes());
        this.settings = new SettingReader(options);
        this.checks = new CheckReader(estimates);
    }

    /** Reads and checks a script. Mistakes in it come back as diagnostics, never as exceptions. */
    public static Parsed read(SourceText source, Options options) {
        return read(source, options, task -> {});
    }

    /** The same, and gives {@code ready} each estimate that can be run as soon as it has been read. */
    static Parsed read(SourceText source, Options options, Consumer<Task> ready) {
        return read(source, new ScriptReader(options, ready, null, UnaryOperator.identity()));
    }

    /**
     * The same, and tells {@code predicates} where each predicate stands.
     *
     * @param whatIf turns a table as it is declared into the one that queries read
     */
    public static Parsed readWithPredicates(
            SourceText source,
            Options options,
            Consumer<WrittenPredicate> predicates,
            UnaryOperator<TableStats> whatIf) {
        return read(source, new ScriptReader(options, task -> {}, predicates, whatIf));
    }

    private static Parsed read(SourceText source, ScriptReader reader) {
        reader.file(source);

        return new Parsed(
                reader.estimates.finish(),
                reader.estimates.isComplete() && !reader.log.isFull(),
                reader.log.all(),
                reader.catalog.tables(),
                reader.catalog.views(),
                reader.settings.environment(),
                reader.includes.files());
    }

    private void file(SourceText source) {
        includes.enter(source);
        source.warnings().forEach(log::add);
        List<Diagnostic> syntaxErrors = new ArrayList<>();
        Splitter splitter = new Splitter(source, syntaxErrors::add);
        Context context = new Context(splitter.excerpts(), catalog, log, options, predicates);
        while (!log.isFull() && !tooManyEstimates) {
            syntaxErrors.clear();
            Statement next = splitter.next();
            syntaxErrors.forEach(log::add);
            if (next == null) {
                break;
            }
            log.startStatement();
            read(context, next, syntaxErrors);
            options.cancellation().check();
        }
        includes.leave();
    }

    /** @param syntaxErrors those of this statement. One may leave a tree to check, as a missing semicolon does */
    private void read(Context context, Statement statement, List<Diagnostic> syntaxErrors) {
        StatementContext tree = statement.tree();
        if (tree == null) {
            StatementHead.allIn(statement).forEach(head -> skip(context, statement, head, syntaxErrors));
        } else if (tree instanceof IncludeContext include) {
            include(context, include);
        } else if (tree instanceof EstimateContext estimate) {
            estimate(context, estimate, statement.hints(), syntaxErrors);
        } else {
            log.attempt(() -> statement(context, tree, statement.hints()));
            StatementHead head = StatementHead.of(statement);
            if (syntaxErrors.isEmpty() && log.isSound()) {
                broken.replace(head);
            } else {
                fail(context, head, !log.isSound());
            }
        }
    }

    private void statement(Context context, StatementContext tree, Map<Token, Token> hints) {
        if (tree instanceof UseContext use) {
            settings.use(context, use);
        } else if (tree instanceof SetContext set) {
            settings.set(context, set);
        } else if (tree instanceof BindContext bind) {
            settings.bind(context, bind);
        } else if (tree instanceof ExpectContext expect) {
            checks.expect(context, expect);
        } else if (tree instanceof ActualContext actual) {
            checks.actual(context, actual);
        } else if (tree instanceof SkipContext skip) {
            String reason = Literals.text(skip.getStop());
            estimates.add(new LeftOut(
                    Literals.name(skip.name()).text(), context.excerpts().at(skip.getStart()), reason, reason, 0));
        } else if (tree instanceof ViewContext view) {
            new Declarations(context).view(view, hints, settings.optimizer());
        } else {
            new Declarations(context).read(tree);
        }
    }

    /** Keeps a statement with a syntax error from causing errors in those that depend on it. */
    private void skip(Context context, Statement statement, StatementHead head, List<Diagnostic> syntaxErrors) {
        Name subject = head.subject();
        if (head.kind() == StatementHead.Kind.TABLE && subject != null) {
            catalog.markBroken(subject);
        } else if (head.kind() == StatementHead.Kind.TABLE) {
            catalog.markIncomplete();
        } else if (head.kind() == StatementHead.Kind.INCLUDE || head.kind() == StatementHead.Kind.UNKNOWN) {
            catalog.markIncomplete();
            estimates.addGap();
        } else if (head.kind() == StatementHead.Kind.ESTIMATE) {
            if (!head.isIdentified(statement.tokens())) {
                estimates.addGap();
            }
            estimates.add(new LeftOut(
                    subject == null ? null : subject.text(),
                    context.excerpts().at(head.start()),
                    LeftOut.OWN_ERROR,
                    firstError(syntaxErrors, LeftOut.OWN_ERROR),
                    0));
        }
        if (!head.saysNothing(statement.tokens())) {
            fail(context, head, true);
        }
    }

    /** Leaves out the estimates that depend on a statement with an error. */
    private void fail(Context context, StatementHead head, boolean unread) {
        broken.add(head, context.excerpts().at(head.start()));
        if (head.kind() == StatementHead.Kind.EXPECT || head.kind() == StatementHead.Kind.ACTUAL) {
            estimates.addBrokenCheck(unread && head.kind() == StatementHead.Kind.EXPECT);
        }
    }

    private void include(Context context, IncludeContext include) {
        try {
            file(includes.read(
                    Literals.text(include.getStop()), context.excerpts().at(include.getStop())));
        } catch (InputException e) {
            log.add(e.diagnostic());
            catalog.markIncomplete();
            estimates.addGap();
            broken.addUnknown(context.at(include));
        }
    }

    private void estimate(
            Context context, EstimateContext estimate, Map<Token, Token> hints, List<Diagnostic> syntaxErrors) {
        Position position = context.excerpts().at(estimate.getStart());
        if (estimates.size() >= Limits.ESTIMATES) {
            tooManyEstimates = true;
            estimates.clear();
            log.error(
                    "the script has more estimates than the limit of " + Numbers.grouped(Limits.ESTIMATES),
                    position,
                    "split it, and include the statistics in each part");
            return;
        }
        String name = null;
        String reason = LeftOut.OWN_ERROR;
        try {
            name = estimate.name() == null
                    ? null
                    : Literals.name(estimate.name()).text();
            QueryReader reader = new QueryReader(context, hints, settings.optimizer());
            Query query = reader.read(estimate, settings.declaredBinds());
            Position cause = broken.affecting(log.tablesUsed(), reader.binds());
            if (cause != null) {
                reason = "it depends on the statement at " + cause.file() + ":" + cause.line()
                        + ", which cannot be used";
            } else if (syntaxErrors.isEmpty() && log.isSound()) {
                estimates.add(new Task(
                        name,
                        position,
                        context.excerpts().text(estimate.dml() == null ? estimate.query() : estimate.dml()),
                        query,
                        reader.statistics(),
                        reader.storedViews(),
                        settings.environment(reader.optimizer(), reader.binds()),
                        List.of(),
                        List.of(),
                        log.ofStatement()));
                return;
            }
        } catch (InputException e) {
            log.add(e.diagnostic());
        }
        estimates.add(new LeftOut(name, position, reason, firstError(syntaxErrors, reason), 0));
    }

    /** The message of the first error in the statement that is being read. */
    private String firstError(List<Diagnostic> syntaxErrors, String otherwise) {
        return Stream.concat(syntaxErrors.stream(), log.ofStatement().stream())
                .filter(Diagnostic::isError)
                .map(Diagnostic::message)
                .findFirst()
                .orElse(otherwise);
    }
}
