package jce.importer.jdbc;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.LogManager;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;
import org.jspecify.annotations.Nullable;

/** How to reach a database. Every message that leaves this class has had the password taken out. */
public final class Login {
    private static final String OLDER_DRIVER =
            "the included driver is supported from Oracle 19 on; name an older one with --driver JAR";

    /** What to do, by words in a driver's message. */
    private static final Map<String, String> HELP = Map.of(
            "ORA-17056",
            "the database's character set needs orai18n.jar; with --driver, name the one that goes with that driver too",
            "ORA-28040",
            OLDER_DRIVER,
            "ORA-17401",
            OLDER_DRIVER,
            "X-Trino-User",
            "Trino needs a user's name; give it with --user",
            "property 'explicitPrepare'",
            "name Trino's driver 434 or later with --driver JAR");

    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;
    private final List<Path> drivers;

    /**
     * Describes a login.
     *
     * @param drivers jars that hold JDBC drivers besides those that jce ships
     */
    public Login(String url, @Nullable String user, @Nullable String password, List<Path> drivers) {
        this.url = url;
        this.user = user;
        this.password = password;
        this.drivers = List.copyOf(drivers);
    }

    /** Whether an argument is a JDBC URL and not a file. */
    public static boolean isUrl(String argument) {
        return argument.regionMatches(true, 0, "jdbc:", 0, "jdbc:".length());
    }

    /** Whether a URL holds a password of its own. */
    public static boolean holdsPassword(String url) {
        return Passwords.areIn(url);
    }

    /** The word after {@code jdbc:}, such as {@code oracle}. */
    public String scheme() {
        return (url + ":").split(":", -1)[1].toLowerCase(Locale.ROOT);
    }

    /**
     * Connects.
     *
     * @param settings properties for the driver
     * @throws InputException if there is no driver for the URL, or the database refuses
     */
    public Connection connect(Map<String, String> settings) {
        // PostgreSQL's driver logs a URL that it cannot parse to standard error, password and all.
        LogManager.getLogManager().reset();
        Properties properties = new Properties();
        properties.putAll(settings);
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        try {
            // Of each loader's drivers, the one that the URL names goes first, so that no other has to be loaded.
            Comparator<ServiceLoader.Provider<Driver>> named = Comparator.comparing(provider ->
                    !provider.type().getName().toLowerCase(Locale.ROOT).contains(scheme()));
            List<ServiceLoader.Provider<Driver>> providers = loaders().stream()
                    .flatMap(loader ->
                            ServiceLoader.load(Driver.class, loader).stream().sorted(named))
                    .toList();
            for (ServiceLoader.Provider<Driver> provider : providers) {
                Driver driver = provider.get();
                Connection connection = driver.acceptsURL(url) ? driver.connect(url, properties) : null;
                if (connection != null) {
                    return connection;
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (SQLException | ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw failure("cannot connect", e);
        }
        throw new InputException(
                "no JDBC driver takes " + this,
                Position.of(toString()),
                "check the URL, or name its driver with --driver JAR");
    }

    /** The user's jars come first and do not see jce's own, so that they can replace a driver that jce ships. */
    private List<ClassLoader> loaders() {
        List<URL> jars = new ArrayList<>();
        for (Path jar : drivers) {
            try {
                SourceText.open(jar).close();
                jars.add(jar.toUri().toURL());
            } catch (IOException e) {
                throw SourceText.unreadable(jar.toString(), e);
            }
        }
        // The loader stays open, as a driver loads classes for as long as it has connections.
        ClassLoader own = Login.class.getClassLoader();
        return jars.isEmpty()
                ? List.of(own)
                : List.of(new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()), own);
    }

    /** The error for something that the database or its driver refused. */
    public InputException failure(String what, Throwable cause) {
        String reason = reason(cause);
        String help = HELP.entrySet().stream()
                .filter(known -> reason.contains(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        return new InputException(what + ": " + reason, Position.of(toString()), help);
    }

    /** The first line of what the database or its driver said. */
    public String reason(Throwable cause) {
        String message = Passwords.hiddenIn(String.valueOf(cause.getMessage()), url, user, password);
        return message.lines().findFirst().orElse("").strip();
    }

    /** The URL without any password in it. */
    @Override
    public String toString() {
        return Passwords.hidden(url);
    }
}
