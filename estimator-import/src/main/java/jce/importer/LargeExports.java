package jce.importer;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import jce.importer.collect.CollectedSpool;
import jce.importer.dictionary.WantedTables;
import jce.importer.input.ImportedInput;
import jce.importer.input.Input;
import jce.importer.input.Page;
import jce.importer.report.HtmlReportReader;
import jce.importer.spool.SchemaExport;
import org.jspecify.annotations.Nullable;

/**
 * Dictionary exports that may be of a whole schema. They wait until all other files are read, as those say which tables
 * are wanted.
 */
final class LargeExports {
    /** Smaller files are read at once. */
    private static final int LEAST_CHARACTERS = 1 << 20;

    private final ImportedInput imported;
    private final List<Export> waiting = new ArrayList<>();
    private ObjDoubleConsumer<String> progress = (activity, done) -> {};

    /**
     * An export that can be read twice.
     *
     * @param copy for a stream, the temporary file that holds it
     */
    private record Export(
            String name,
            Supplier<Input> opener,
            @Nullable Path copy,
            @Nullable Charset encoding) {
        Input open() {
            return opener.get().in(encoding);
        }
    }

    private interface Pass {
        void over(Reader text) throws IOException;
    }

    LargeExports(ImportedInput imported) {
        this.imported = imported;
    }

    static boolean recognises(String file, String head) {
        return head.length() >= LEAST_CHARACTERS
                && !CollectedSpool.recognises(head)
                && !HtmlReportReader.recognises(head)
                && SchemaExport.recognises(file, head);
    }

    void add(Input input, Origin origin, @Nullable Charset encoding) {
        if (origin.reopens()) {
            waiting.add(new Export(origin.name(), origin.opener(), null, encoding));
        } else {
            Path copy = input.temporaryCopy();
            waiting.add(new Export(origin.name(), () -> Input.open(origin.name(), copy), copy, encoding));
        }
    }

    void reportTo(ObjDoubleConsumer<String> listener) {
        progress = listener;
    }

    int count() {
        return waiting.size();
    }

    /**
     * Reads them: whole if they fit and no tables were named, else only for the wanted tables.
     *
     * @return the files of which only a part was read
     */
    List<String> read(WantedTables wanted, boolean tablesNamed, Consumer<Input> whole) {
        List<Export> exports = List.copyOf(waiting);
        waiting.clear();
        try {
            if (!tablesNamed && fit(exports)) {
                for (Export export : exports) {
                    try (Input input = export.open()) {
                        whole.accept(input);
                    }
                }
                return List.of();
            }
            excerpts(exports, wanted);
        } catch (InputException e) {
            imported.add(e.diagnostic());
        } finally {
            progress.accept("", 1);
            exports.stream().map(Export::copy).filter(Objects::nonNull).forEach(Input::delete);
        }
        return exports.stream().map(Export::name).toList();
    }

    private boolean fit(List<Export> exports) {
        long bytes = 0;
        for (Export export : exports) {
            try (Input input = export.open()) {
                long needed = Page.bytesFor(input.reader());
                if (needed < 0) {
                    return false;
                }
                bytes += needed;
            } catch (IOException e) {
                throw SourceText.unreadable(export.name, e);
            }
        }
        return imported.budget().allows(bytes);
    }

    private void excerpts(List<Export> exports, WantedTables wanted) {
        if (wanted.isEmpty() && !exports.isEmpty()) {
            String name = exports.get(exports.size() - 1).name;
            throw new InputException(
                    name + " is too large to import whole, and nothing says which of its tables are wanted",
                    Position.of(name),
                    "name them with --tables, or add the queries or plans; under 32 MB, more memory helps too, as in JCE_JAVA_OPTS=-Xmx2g");
        }
        for (Export export : exports) {
            read(export, 0, text -> SchemaExport.learn(export.name, text, wanted));
        }
        for (Export export : exports) {
            read(
                    export,
                    1,
                    text -> TextReaders.read(
                            SchemaExport.excerpt(export.name, text, wanted, imported.budget()), imported));
            imported.reportLeftOut(true);
        }
    }

    /** Makes the first or the second pass over a file, counted from 0. */
    private void read(Export export, int passesDone, Pass pass) {
        try (Input input = export.open()) {
            pass.over(new FilterReader(input.checkedReader(imported::add)) {
                @Override
                public int read(char[] buffer, int from, int length) throws IOException {
                    progress.accept("reading " + export.name, (passesDone + input.progress()) / 2);
                    return super.read(buffer, from, length);
                }
            });
        } catch (IOException e) {
            throw SourceText.unreadable(export.name, e);
        }
    }
}
