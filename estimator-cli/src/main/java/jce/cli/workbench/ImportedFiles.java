package jce.cli.workbench;

import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jce.analysis.explain.ExplainedPlan;
import jce.analysis.explain.Explainer;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.internal.consult.WrappedRules;
import jce.core.internal.query.Environment;
import jce.dsl.internal.script.ScriptReader;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.SourceText;
import jce.importer.ImportedPlan;
import jce.importer.Importer;
import org.jspecify.annotations.Nullable;

/** The files of a request, with what has been made of them. It is kept for the next request, and threads may share it. */
final class ImportedFiles {
    /** What an imported script is called in messages. */
    private static final String IMPORTED = "imported.jce";

    private final List<WorkbenchFile> files;
    private final RuleSet rules;
    private final @Nullable Charset encoding;
    private final GivenIncludes includes;

    /** The files that no script among them includes. */
    private final List<WorkbenchFile> inputs;

    private final Plans plans;
    private final SourceText script;
    private final List<Diagnostic> diagnostics;
    private volatile @Nullable Plans onOtherRelease;
    private volatile @Nullable Explained explained;

    private record Plans(@Nullable Release release, List<ImportedPlan> all) {}

    /** @param minute the clock, which a predicate on {@code sysdate} reads */
    private record Explained(LocalDateTime minute, List<ExplainedPlan> all) {}

    /** @param release replaces any that the files name */
    ImportedFiles(
            List<WorkbenchFile> files,
            RuleSet rules,
            @Nullable Release release,
            @Nullable Charset encoding,
            Cancellation cancellation) {
        this.files = files;
        this.rules = rules;
        this.encoding = encoding;
        this.includes = new GivenIncludes(files);
        this.inputs = notIncluded(cancellation);
        Optional<SourceText> sole = inputs.size() == 1 ? inputs.get(0).asScript(encoding) : Optional.empty();
        if (sole.isPresent()) {
            this.plans = new Plans(release, List.of());
            this.script = sole.get();
            this.diagnostics = List.of();
            return;
        }
        Importer importer = read(cancellation);
        Importer.Imported imported = importer.finish(release, WrappedRules.checking(rules, cancellation::check));
        this.script = SourceText.of(IMPORTED, imported.script());
        if (importer.imported().plans().isEmpty()) {
            this.plans = new Plans(release, List.of());
            this.diagnostics = List.copyOf(imported.diagnostics());
        } else {
            // An importer gives a script or plans, but not both.
            Importer again = read(cancellation);
            this.plans = new Plans(release, again.plans(release, rules));
            this.diagnostics = withWhyNoScript(again.imported().diagnostics(), imported);
        }
    }

    private static List<Diagnostic> withWhyNoScript(List<Diagnostic> ofPlans, Importer.Imported imported) {
        Stream<Diagnostic> reasons = imported.diagnostics().stream()
                .filter(each -> each.isError() && !ofPlans.contains(each))
                .map(each -> Diagnostic.warning(
                        "the files give no script: " + each.message(), each.position(), each.help()));
        return Stream.concat(ofPlans.stream(), reasons).toList();
    }

    private List<WorkbenchFile> notIncluded(Cancellation cancellation) {
        Set<String> included = new HashSet<>();
        IncludeResolver noting = path -> {
            SourceText text = includes.read(path);
            included.add(text.name());
            return text;
        };
        for (WorkbenchFile file : files) {
            cancellation.check();
            if (files.size() > 1 && !included.contains(file.name())) {
                file.asScript(encoding).ifPresent(text -> {
                    ScriptReader.read(text, new Options(null, parameter -> true, noting, cancellation));
                    // Of scripts that include one another, the first is kept, so that the cycle is reported.
                    included.remove(file.name());
                });
            }
        }
        return files.stream().filter(file -> !included.contains(file.name())).toList();
    }

    private Importer read(Cancellation cancellation) {
        Importer importer = new Importer();
        importer.encoding(encoding);
        inputs.forEach(file -> importer.read(file.name(), () -> file.open(cancellation), includes));
        cancellation.check();
        return importer;
    }

    boolean isOf(List<WorkbenchFile> others) {
        return files.equals(others);
    }

    boolean hasPlans() {
        return !plans.all.isEmpty();
    }

    /** The plans, as {@code --oracle} would give them if a release is named. */
    List<ImportedPlan> plans(@Nullable Release other, Cancellation cancellation) {
        if (other == null || other.equals(plans.release)) {
            return plans.all;
        }
        Plans known = onOtherRelease;
        if (known == null || !other.equals(known.release)) {
            known = new Plans(other, read(cancellation).plans(other, rules));
            onOtherRelease = known;
        }
        return known.all;
    }

    /** The plans explained without any change. */
    List<ExplainedPlan> explained(Cancellation cancellation) {
        LocalDateTime minute = Environment.clock().truncatedTo(ChronoUnit.MINUTES);
        Explained known = explained;
        if (known == null || !known.minute.equals(minute)) {
            RuleSet cancellable = WrappedRules.checking(rules, cancellation::check);
            known = new Explained(
                    minute,
                    plans.all.stream()
                            .map(plan -> Explainer.explain(plan, cancellable))
                            .toList());
            explained = known;
        }
        return known.all;
    }

    /** The one script that was given, or else what {@code jce import} makes of the files; empty after an error. */
    SourceText script() {
        return script;
    }

    List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
