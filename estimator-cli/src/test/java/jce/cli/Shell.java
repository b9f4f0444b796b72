package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * As much of a shell as the manual uses: {@code ./jce}, {@code cat FILE}, {@code echo $?}, quotes, {@code |} and
 * {@code > FILE}. It works in a scratch folder, into which it copies those of the project's files that are named.
 */
final class Shell {
    static final Path PROJECT = Path.of("").toAbsolutePath().getParent();

    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");

    private final Path directory;
    private int status;

    Shell(Path directory) throws IOException {
        this.directory = directory;
        borrow("examples");
    }

    int status() {
        return status;
    }

    void save(String name, String text) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    /** Runs a command line, and returns what a terminal would show. */
    String run(String line) throws IOException {
        List<String> words =
                WORD.matcher(line).results().map(word -> word.group()).toList();
        StringBuilder screen = new StringBuilder();
        List<String> command = new ArrayList<>();
        String piped = "";
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            if (word.equals("|") || word.equals(">")) {
                Invocation call = call(command, piped);
                screen.append(call.err());
                piped = call.out();
                command.clear();
                if (word.equals(">")) {
                    assertThat(words).as("a file name ends " + line).hasSize(at + 2);
                    save(words.get(at + 1), piped);
                    return screen.toString();
                }
            } else {
                command.add(QUOTED.matcher(word).replaceAll("$1$2"));
            }
        }
        return screen + call(command, piped).screen();
    }

    private Invocation call(List<String> command, String input) throws IOException {
        List<String> arguments = command.subList(1, command.size());
        for (String argument : arguments) {
            borrow(argument);
        }
        Invocation call =
                switch (command.get(0)) {
                    case "./jce", "jce" -> Invocation.of(directory, input, arguments.toArray(String[]::new));
                    case "cat" -> printed(Files.readString(directory.resolve(arguments.get(0))));
                    case "echo" -> printed(String.join(" ", arguments).replace("$?", "" + status) + "\n");
                    default -> throw new AssertionError("a console block cannot run " + command + "; use an sh block");
                };
        status = call.status();
        return call;
    }

    private static Invocation printed(String text) {
        return new Invocation(0, text, "", text);
    }

    private void borrow(String name) throws IOException {
        if (!name.matches("\\w[\\w./-]*") || !Files.exists(PROJECT.resolve(name))) {
            return;
        }
        try (Stream<Path> files = Files.walk(PROJECT.resolve(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = directory.resolve(PROJECT.relativize(file));
                if (!Files.exists(copy)) {
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
    }
}
