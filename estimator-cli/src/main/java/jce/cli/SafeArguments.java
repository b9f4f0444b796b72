package jce.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.cli.terminal.Console;
import jce.importer.jdbc.Login;
import jce.importer.jdbc.Passwords;
import org.jspecify.annotations.Nullable;

/**
 * The command line without its passwords. They are taken out before it is parsed, so that no message, report or script
 * can repeat one, wherever a connection was typed.
 *
 * @param logins each JDBC URL and user name as it was typed, by what stands for it among the arguments
 */
record SafeArguments(List<String> arguments, Map<String, String> logins) {
    /** Their values are SQL or formats, in which a slash or an equals sign means something else. */
    private static final Set<String> FREE_TEXT = Set.of("--expression", "--column-group", "--date-format");

    private static final String FILE_NAME =
            "(?is).*\\.(csv|[tdp]sv|tab|txt|lst|lis|log|out|dat|spool|gz|zip|jsonl?|parquet|xlsx?|ods"
                    + "|xml|html?|md|sql|pls|pk[bs]|jce|drl|jar|trc|prf|db|duckdb|sqlite)";

    /** user/password, user\password or user:password, and what may be the last name of a path. */
    private static final Pattern LOGIN =
            Pattern.compile("(?s)(\\p{L}[^/\\\\:=]*+(?=[/\\\\])|\\p{L}[\\w$#]++(?=:[^/:]++$))(.).+?(/[\\w.-]*+|)");

    static SafeArguments of(Console console, String... typed) {
        List<String> arguments = new ArrayList<>();
        Map<String, String> logins = new HashMap<>();
        String previous = "";
        for (String argument : typed) {
            int start = argument.startsWith("-") ? argument.indexOf('=') + 1 : 0;
            String flag = start > 0 ? argument.substring(0, start - 1) : previous;
            String value = argument.substring(start);
            String safe = FREE_TEXT.contains(flag) ? value : hidden(console, flag, value);
            if (Login.isUrl(value) || flag.equals("--user")) {
                logins.put(safe, value);
            }
            arguments.add(argument.substring(0, start) + safe);
            previous = start > 0 ? "" : argument;
        }
        return new SafeArguments(arguments, logins);
    }

    private static String hidden(Console console, String flag, String value) {
        if (flag.equals("--user")) {
            return Passwords.hiddenInUser(value);
        } else if (flag.startsWith("-") && flag.matches("(?i)--?(p|pw|pwd|pass\\w*)")) {
            return Passwords.HIDDEN;
        } else if (value.startsWith("-p") && value.length() > 2) {
            return "-p" + Passwords.HIDDEN;
        } else if (value.chars().noneMatch(character -> "/\\:=".indexOf(character) >= 0)) {
            return value;
        }
        Path path = path(console, value);
        if (path != null && Files.exists(path)) {
            return value;
        }
        Path folder = path == null ? null : path.toAbsolutePath().getParent();
        boolean inFolder = folder != null && Files.isDirectory(folder);
        if (inFolder && (flag.equals("-o") || flag.equals("--output"))) {
            return value.contains("/") ? value : Passwords.hidden(value);
        }
        String safe = Passwords.hidden(value);
        Matcher login = LOGIN.matcher(value);
        if (!safe.equals(value) || Login.isUrl(value) || value.matches(FILE_NAME) || !login.matches()) {
            return safe;
        }
        // Without an @, user/password differs from a path only in that there is no such folder and no known extension.
        Path top = path(console, login.group(1));
        return top != null && Files.isDirectory(top)
                ? value
                : login.group(1) + login.group(2) + Passwords.HIDDEN + login.group(3);
    }

    private static @Nullable Path path(Console console, String value) {
        try {
            return Arguments.path(console, value);
        } catch (BadInput e) {
            return null;
        }
    }
}
