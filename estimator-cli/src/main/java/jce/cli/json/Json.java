package jce.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import jce.cli.terminal.Output;
import org.jspecify.annotations.Nullable;

/** One JSON object, streamed. It is printable ASCII whatever its strings hold, and closing it ends all that is open. */
final class Json implements AutoCloseable {
    private final Output out;
    private final JsonGenerator generator;

    /** Starts the object. */
    Json(Output out) {
        this.out = out;
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        try {
            generator = new JsonFactory()
                    .createGenerator(new OutputStreamWriter(out.raw(), StandardCharsets.US_ASCII))
                    .setHighestNonEscapedChar('~')
                    .setPrettyPrinter(
                            new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            generator.writeStartObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void field(String name, @Nullable String value) {
        write(() -> generator.writeStringField(name, value));
    }

    void field(String name, boolean value) {
        write(() -> generator.writeBooleanField(name, value));
    }

    /** Writes a number with its fraction. */
    void field(String name, double value) {
        write(() -> generator.writeNumberField(name, value));
    }

    /** Writes a whole number in full, however large. */
    void whole(String name, double value) {
        write(() -> generator.writeNumberField(name, BigDecimal.valueOf(value).toBigInteger()));
    }

    /** Writes null, a string, a number, a boolean, or a list of those. */
    void value(String name, @Nullable Object value) {
        if (value instanceof List<?> items) {
            startArray(name);
            items.forEach(item -> write(() -> generator.writeObject(item)));
            endArray();
        } else {
            write(() -> generator.writeObjectField(name, value));
        }
    }

    void integers(String name, List<Integer> values) {
        startArray(name);
        values.forEach(value -> write(() -> generator.writeNumber(value)));
        endArray();
    }

    void strings(String name, List<String> values) {
        startArray(name);
        values.forEach(value -> write(() -> generator.writeString(value)));
        endArray();
    }

    /** Writes an array with an object for each item. */
    <T> void objects(String name, List<T> items, Consumer<T> fields) {
        startArray(name);
        items.forEach(item -> object(() -> fields.accept(item)));
        endArray();
    }

    /** Opens an array whose items are not known yet. */
    void startArray(String name) {
        write(() -> generator.writeArrayFieldStart(name));
    }

    /** Writes one object into the open array. */
    void object(Runnable fields) {
        write(generator::writeStartObject);
        fields.run();
        write(generator::writeEndObject);
    }

    /** Writes a field that holds an object. */
    void object(String name, Runnable fields) {
        write(() -> generator.writeFieldName(name));
        object(fields);
    }

    /** Ends the open array. */
    void endArray() {
        write(generator::writeEndArray);
    }

    @Override
    public void close() {
        write(generator::close);
        out.blank();
    }

    private static void write(Write write) {
        try {
            write.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Write {
        void run() throws IOException;
    }
}
