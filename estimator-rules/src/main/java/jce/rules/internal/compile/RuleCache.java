package jce.rules.internal.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiled user rules, kept by content. The cache holds code, so it is used only in a folder that is the user's alone.
 * Nothing that goes wrong with it is an error: the rules are compiled again.
 */
public final class RuleCache {
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");

    private final @Nullable Path folder;

    private RuleCache(@Nullable Path folder) {
        this.folder = folder;
    }

    /** The cache that these environment variables point to. */
    public static RuleCache of(Map<String, String> environment) {
        try {
            String own = environment.getOrDefault("JCE_CACHE_DIR", "");
            if (!own.isEmpty()) {
                return new RuleCache(Path.of(own, "rules"));
            }
            Path base = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
            if (!base.isAbsolute()) {
                base = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home", "")), ".cache");
            }
            // A relative path would load code from the current folder.
            return new RuleCache(base.isAbsolute() ? base.resolve("jce").resolve("rules") : null);
        } catch (InvalidPathException e) {
            return new RuleCache(null);
        }
    }

    /** Returns these files' rules, and compiles them unless this build of jce has done so before. */
    public Bundle compiled(List<DrlFile> files) {
        var digest = new Digest();
        digest.add(BuiltInRules.bundle().id());
        digest.add(Integer.toString(Runtime.version().feature()));
        for (DrlFile file : files) {
            digest.add(file.text());
        }
        String id = digest.hex();
        Optional<Bundle> cached = read(id);
        if (cached.isPresent()) {
            return cached.get();
        }
        Bundle bundle = RuleCompiler.compileUsers(id, files);
        write(bundle);
        return bundle;
    }

    private Optional<Bundle> read(String id) {
        try {
            if (folder == null || !isPrivate(folder)) {
                return Optional.empty();
            }
            Bundle bundle = Bundle.fromBytes(Files.readAllBytes(folder.resolve(id)));
            return bundle.id().equals(id) ? Optional.of(bundle) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private void write(Bundle bundle) {
        if (folder == null) {
            return;
        }
        try {
            if (isPosix(folder)) {
                Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(PRIVATE));
            } else {
                Files.createDirectories(folder);
            }
            if (isPrivate(folder)) {
                Path part = Files.createTempFile(folder, "writing-", ".part");
                try {
                    Files.write(part, bundle.toBytes());
                    Files.move(part, folder.resolve(bundle.id()), StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(part);
                }
            }
        } catch (IOException ignored) {
            // The next run compiles again.
        }
    }

    private static boolean isPrivate(Path folder) throws IOException {
        if (!isPosix(folder)) {
            return true;
        }
        var attributes = Files.readAttributes(folder, PosixFileAttributes.class);
        String user = System.getProperty("user.name", "?");
        // A user without a name is not root, so can read a folder of this mode only by owning it.
        return PRIVATE.containsAll(attributes.permissions())
                && (user.equals("?") || attributes.owner().getName().equals(user));
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
