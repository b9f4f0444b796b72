package jce.rules.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Rules that were compiled together. Reading one loads nothing of Drools.
 *
 * @param id a digest of all that the compiled code depends on
 * @param models the names of the classes that implement Drools' {@code Model}
 * @param owners for each generated class or method, the rules that run it
 * @param classes bytecode by class name; empty when the classes are on the class path
 */
public record Bundle(
        String id,
        List<RuleText> rules,
        List<String> models,
        Map<String, List<String>> owners,
        Map<String, byte[]> classes) {

    /** Returns a loader that sees this bundle's classes and jce's own. */
    public ClassLoader loader() {
        return new ClassLoader(Bundle.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] code = classes.get(name);
                if (code == null) {
                    throw new ClassNotFoundException(name);
                }
                return defineClass(name, code, 0, code.length);
            }
        };
    }

    /** The stored form. It is compressed for the sake of gzip's checksum, which exposes a damaged copy. */
    byte[] toBytes() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(new GZIPOutputStream(bytes))) {
            write(out, id);
            out.writeInt(rules.size());
            for (RuleText rule : rules) {
                write(out, rule);
            }
            write(out, models);
            out.writeInt(owners.size());
            for (var owner : owners.entrySet()) {
                write(out, owner.getKey());
                write(out, owner.getValue());
            }
            out.writeInt(classes.size());
            for (var type : classes.entrySet()) {
                write(out, type.getKey());
                write(out, type.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static Bundle fromBytes(byte[] bytes) throws IOException {
        DataInputStream in;
        try (var checked = new GZIPInputStream(new ByteArrayInputStream(bytes), 8192)) {
            in = new DataInputStream(new ByteArrayInputStream(checked.readAllBytes()));
        }
        String id = string(in);
        var rules = new ArrayList<RuleText>();
        for (int left = in.readInt(); left > 0; left--) {
            rules.add(rule(in));
        }
        List<String> models = strings(in);
        var owners = new LinkedHashMap<String, List<String>>();
        for (int left = in.readInt(); left > 0; left--) {
            owners.put(string(in), strings(in));
        }
        var classes = new LinkedHashMap<String, byte[]>();
        for (int left = in.readInt(); left > 0; left--) {
            classes.put(string(in), bytes(in));
        }
        return new Bundle(id, rules, models, owners, classes);
    }

    private static void write(DataOutputStream out, RuleText rule) throws IOException {
        out.writeInt(rule.metadata().size());
        for (var entry : rule.metadata().entrySet()) {
            write(out, entry.getKey());
            write(out, entry.getValue());
        }
        write(out, rule.name());
        out.writeInt(rule.file());
        write(out, rule.fileName());
        out.writeInt(rule.line());
        write(out, rule.comment());
        write(out, rule.body());
        write(out, rule.drl());
        write(out, rule.testedReleases());
        write(out, rule.testedParameters());
        write(out, rule.factTypes());
        out.writeBoolean(rule.decides());
    }

    private static void write(DataOutputStream out, Collection<String> strings) throws IOException {
        out.writeInt(strings.size());
        for (String string : strings) {
            write(out, string);
        }
    }

    private static void write(DataOutputStream out, String string) throws IOException {
        write(out, string.getBytes(UTF_8));
    }

    private static void write(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static RuleText rule(DataInputStream in) throws IOException {
        var metadata = new LinkedHashMap<String, String>();
        for (int left = in.readInt(); left > 0; left--) {
            metadata.put(string(in), string(in));
        }
        return new RuleText(
                string(in),
                in.readInt(),
                string(in),
                in.readInt(),
                string(in),
                metadata,
                string(in),
                string(in),
                strings(in),
                strings(in),
                strings(in),
                in.readBoolean());
    }

    private static List<String> strings(DataInputStream in) throws IOException {
        var strings = new ArrayList<String>();
        for (int left = in.readInt(); left > 0; left--) {
            strings.add(string(in));
        }
        return strings;
    }

    private static String string(DataInputStream in) throws IOException {
        return new String(bytes(in), UTF_8);
    }

    private static byte[] bytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > in.available()) {
            throw new IOException("not a bundle of rules");
        }
        return in.readNBytes(length);
    }
}
