package jce.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jce.cli.terminal.Console;
import jce.cli.terminal.PasswordPrompt;
import jce.importer.jdbc.Login;
import jce.importer.jdbc.Passwords;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for reaching a database. There is none for the password, which would show in the list of processes. */
final class LoginOptions {
    private static final String PASSWORD = "JCE_PASSWORD";

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The database user; else JCE_USER. The password comes from " + PASSWORD + " or a prompt.")
    private @Nullable String user;

    @Option(names = "--driver", paramLabel = "JAR", description = "Load a JDBC driver from this jar. May be repeated.")
    private List<Path> drivers = new ArrayList<>();

    Login login(Console console, String argument) {
        String url = console.logins().getOrDefault(argument, argument);
        String name = user == null
                ? console.environment().get("JCE_USER")
                : console.logins().getOrDefault(user, user);
        if (name != null && name.contains("/")) {
            throw new BadInput(
                    "the user's name has a / in it",
                    "give the name alone; the password comes from " + PASSWORD + " or a prompt");
        }
        String password = console.environment().get(PASSWORD);
        if (password == null && name != null && !Login.holdsPassword(url)) {
            password = PasswordPrompt.ask(console, "Password for " + Passwords.hiddenInUser(name) + ": ")
                    .orElse(null);
        }
        return new Login(url, name, password, drivers);
    }
}
