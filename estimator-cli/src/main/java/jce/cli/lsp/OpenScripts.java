package jce.cli.lsp;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import jce.cli.live.CheckedScript;
import jce.cli.live.LiveScript;
import jce.core.RuleException;
import jce.dsl.internal.script.ScriptRunner;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** Keeps a run of each open script up to date. One thread uses it, while another changes the documents. */
final class OpenScripts {
    /** The latest run of one script, and what it read. */
    private static final class Latest {
        private LiveScript script;
        /** The included files by name, those that could not be read too. Each has its document, if it was open. */
        private final Map<String, Optional<OpenDocument>> includes = new HashMap<>();

        private @Nullable OpenDocument document;
        private @Nullable CheckedScript checked;
        private long disk;

        Latest(LiveScript script) {
            this.script = script;
        }
    }

    private final OpenDocuments documents;
    private final ScriptRunner runner;
    private final Map<String, Latest> byUri = new TreeMap<>();
    private final AtomicLong diskChanges = new AtomicLong();

    OpenScripts(OpenDocuments documents, ScriptRunner runner) {
        this.documents = documents;
        this.runner = runner;
    }

    /** Notes, on any thread, that an included file may have changed on disk. */
    void diskChanged() {
        diskChanges.incrementAndGet();
    }

    /**
     * Runs each script that has changed, or whose includes have.
     *
     * @return false if a newer edit made a run pointless, which was then cancelled
     */
    boolean refresh() {
        try {
            runChanged();
            return true;
        } catch (CancellationException e) {
            return false;
        }
    }

    /** The versions that were run, by their names. */
    Map<String, OpenDocument> documents() {
        Map<String, OpenDocument> byName = new LinkedHashMap<>();
        byUri.values().stream()
                .flatMap(latest -> Stream.ofNullable(latest.document))
                .forEach(document -> byName.put(document.name(), document));
        return byName;
    }

    private void runChanged() {
        byUri.keySet().removeIf(uri -> documents.get(uri) == null);
        for (OpenDocument document : documents.all()) {
            Latest latest = byUri.computeIfAbsent(document.uri(), uri -> new Latest(new LiveScript(runner)));
            if (latest.checked == null || !isCurrent(latest)) {
                run(latest, document);
            }
        }
        byUri.values().forEach(this::requireCurrent);
    }

    /**
     * The runs whose results are shown. A file that an open script includes is shown as part of that script, since alone
     * it may lack its tables.
     */
    List<CheckedScript> shown() {
        return byUri.values().stream()
                .filter(latest ->
                        byUri.values().stream().noneMatch(other -> includes(other, latest) && !includes(latest, other)))
                .flatMap(latest -> Stream.ofNullable(latest.checked))
                .toList();
    }

    /** The run that shows this version of a document; null if the document has changed since. */
    @Nullable
    CheckedScript showing(OpenDocument document) {
        return shown().stream()
                .filter(script -> script.texts().containsKey(document.name())
                        && script.text(document.name())
                                .text()
                                .equals(document.source().text()))
                .findFirst()
                .orElse(null);
    }

    /** The outermost open script that included a document when it was last run; null if none did. */
    @Nullable
    SourceText including(OpenDocument document) {
        return byUri.values().stream()
                .filter(latest -> latest.includes.containsKey(document.name()))
                .max(Comparator.comparingInt(latest -> latest.includes.size()))
                .map(latest -> latest.document)
                .map(OpenDocument::source)
                .orElse(null);
    }

    private static boolean includes(Latest outer, Latest inner) {
        return inner.document != null
                && outer.checked != null
                && outer.checked.texts().containsKey(inner.document.name());
    }

    private void run(Latest latest, OpenDocument document) {
        latest.checked = null;
        latest.document = document;
        latest.disk = diskChanges.get();
        latest.includes.clear();
        IncludeResolver noting = path -> {
            String name = OpenDocument.name(path);
            latest.includes.putIfAbsent(name, Optional.ofNullable(documents.named(name)));
            return documents.read(path);
        };
        try {
            latest.checked = latest.script.check(document.source(), noting, () -> requireCurrent(latest));
        } catch (CancellationException e) {
            throw e;
        } catch (RuleException e) {
            latest.checked = CheckedScript.failed(document.source(), String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            latest.script = new LiveScript(runner);
            latest.checked =
                    CheckedScript.failed(document.source(), "this script needs more memory than Java was given");
        } catch (RuntimeException | Error e) {
            latest.checked = CheckedScript.failed(document.source(), "a fault in jce itself: " + e);
        }
    }

    private void requireCurrent(Latest latest) {
        if (!isCurrent(latest)) {
            throw new CancellationException("the script has changed");
        }
    }

    private boolean isCurrent(Latest latest) {
        return latest.document != null
                && latest.document.equals(documents.get(latest.document.uri()))
                && (latest.includes.isEmpty() || latest.disk == diskChanges.get())
                && latest.includes.entrySet().stream()
                        .allMatch(read -> read.getValue().equals(Optional.ofNullable(documents.named(read.getKey()))));
    }
}
