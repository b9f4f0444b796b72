package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import jce.cli.workbench.WorkbenchFile;
import jce.cli.workbench.WorkbenchRequest;
import jce.cli.workbench.WorkbenchRequest.Change;
import jce.cli.workbench.WorkbenchRequest.Mode;

/**
 * The JSON of a call, read within the limit on size. A field that is absent is empty.
 *
 * @param client names the browser's tab
 */
record RequestBody(String client, WorkbenchRequest request) {
    static RequestBody read(InputStream in, RequestLimits limits) throws IOException {
        byte[] bytes = in.readNBytes(limits.bodyBytes() + 1);
        if (bytes.length > limits.bodyBytes()) {
            throw limits.tooLarge();
        }
        JsonObject json = object(parse(bytes), "the request");
        var request = new WorkbenchRequest(
                mode(text(json, "mode")),
                list(json, "files", RequestBody::file),
                text(json, "script"),
                list(json, "changes", RequestBody::change));
        if (!limits.allows(request.files(), request.script())) {
            throw limits.tooLarge();
        }
        return new RequestBody(text(json, "client"), request);
    }

    private static JsonElement parse(byte[] bytes) {
        var reader = new JsonReader(new InputStreamReader(new ByteArrayInputStream(bytes), UTF_8));
        reader.setStrictness(Strictness.STRICT);
        try {
            JsonElement json = JsonParser.parseReader(reader);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw malformed("more follows its JSON");
            }
            return json;
        } catch (JsonParseException | IOException e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw malformed("it is not valid JSON");
        }
    }

    private static Mode mode(String name) {
        return switch (name) {
            case "plan" -> Mode.PLAN;
            case "script" -> Mode.SCRIPT;
            default -> throw malformed("mode must be plan or script");
        };
    }

    private static WorkbenchFile file(JsonElement json) {
        JsonObject file = object(json, "a file");
        String name = text(file, "name");
        try {
            return new WorkbenchFile(name, Base64.getDecoder().decode(text(file, "base64")));
        } catch (IllegalArgumentException e) {
            throw malformed("the content of " + name + " is not Base64");
        }
    }

    private static Change change(JsonElement json) {
        JsonObject change = object(json, "a change");
        return new Change(
                text(change, "kind"),
                text(change, "table"),
                text(change, "column"),
                list(change, "columns", column -> string(column, "a column")),
                text(change, "value"));
    }

    private static JsonObject object(JsonElement json, String what) {
        if (!(json instanceof JsonObject object)) {
            throw malformed(what + " must be a JSON object");
        }
        return object;
    }

    private static String text(JsonObject parent, String field) {
        return parent.has(field) ? string(parent.get(field), field) : "";
    }

    private static String string(JsonElement json, String what) {
        if (!(json instanceof JsonPrimitive primitive && primitive.isString())) {
            throw malformed(what + " must be a string");
        }
        return primitive.getAsString();
    }

    private static <T> List<T> list(JsonObject parent, String field, Function<JsonElement, T> item) {
        if (!parent.has(field)) {
            return List.of();
        } else if (!parent.get(field).isJsonArray()) {
            throw malformed(field + " must be an array");
        }
        return parent.getAsJsonArray(field).asList().stream().map(item).toList();
    }

    private static Refusal malformed(String reason) {
        return new Refusal(Refusal.BAD_REQUEST, "The request cannot be read: " + reason + ".");
    }
}
