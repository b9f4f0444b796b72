package jce.rules.internal.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import jce.core.RuleException;

/**
 * A file of rules.
 *
 * @param name its path as the user gave it
 * @param text its content, with no byte-order mark and with {@code \n} for every line end
 */
public record DrlFile(String name, String text) {
    private static final int MAX_BYTES = 4 << 20;

    /** Reads files, and the {@code .drl} files under folders in order of name. A file reached twice is read once. */
    public static List<DrlFile> readAll(List<Path> filesAndFolders) {
        var files = new ArrayList<DrlFile>();
        var seen = new HashSet<Path>();
        for (Path given : filesAndFolders) {
            Path current = given;
            try {
                for (Path path : Files.isDirectory(given) ? filesUnder(given) : List.of(given)) {
                    current = path;
                    if (seen.add(Files.isRegularFile(path) ? path.toRealPath() : path)) {
                        files.add(read(path));
                    }
                }
            } catch (IOException e) {
                throw unreadable(current, e);
            } catch (UncheckedIOException e) {
                throw unreadable(current, new IOException(e.getMessage(), e));
            }
        }
        return files;
    }

    /** Names a line of this file, as messages do. */
    public String at(int line) {
        return name + ":" + line;
    }

    private static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = paths.filter(path -> isDrl(folder.relativize(path)) && !Files.isDirectory(path))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new RuleException(folder + ": this folder holds no .drl file");
            }
            return files;
        }
    }

    /** Hidden files and folders are left out: editors and Kubernetes keep copies in them. */
    private static boolean isDrl(Path relative) {
        for (Path part : relative) {
            if (part.toString().startsWith(".")) {
                return false;
            }
        }
        return relative.toString().toLowerCase(Locale.ROOT).endsWith(".drl");
    }

    private static DrlFile read(Path path) throws IOException {
        try (var in = Files.newInputStream(path)) {
            return decode(path.toString(), in.readNBytes(MAX_BYTES + 1));
        }
    }

    static DrlFile decode(String name, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new RuleException(name + ": a file of rules may hold at most " + (MAX_BYTES >> 20) + " MB");
        }
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        String text = new String(bytes, charset);
        if (text.indexOf('\0') >= 0) {
            throw new RuleException(name + ": this is not a text file");
        }
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return new DrlFile(name, text.replace("\r\n", "\n").replace('\r', '\n'));
    }

    private static RuleException unreadable(Path path, IOException e) {
        String cause = e.getMessage();
        if (e instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission denied";
        }
        return new RuleException("cannot read rules from " + path + ": " + cause, e);
    }
}
