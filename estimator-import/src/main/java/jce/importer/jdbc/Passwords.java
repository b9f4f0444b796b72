package jce.importer.jdbc;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the passwords in a connection string, also in one that is mistyped or meant for another tool. Since a property's
 * name can be mistyped too, only the values of a few known properties are shown.
 */
public final class Passwords {
    /** What is shown in place of a password. */
    public static final String HIDDEN = "***";

    private static final int SHORTEST_PIECE = 3;

    /** Up to the next parameter, since a password may hold the mark that separates them. */
    private static final String VALUE = "(\\{.*\\}|.+?(?=[&;][\\w.]{3,}+=|$))";

    private static final String SCHEME =
            "^(?!jdbc:(?:duckdb|sqlite):)(?:[\\w:+]+://++|(?:jdbc:)?+(?:oracle:)?+(?:thin:|oci8?:)?+"
                    + "(?=@?[^/.:])(?![a-z]:\\\\)(?![\\w:+]+://))";

    /** In each, the first group is the password. */
    private static final List<Pattern> FORMS = patterns(
            "(?:pass(?:word|wd|phrase)?|pwd|token|secret|credentials?|api_?key) *+= *+" + VALUE,
            // user/password@host and user:password@host. An @ in a parameter, as in ?user=a@b, does not count.
            SCHEME + "[^/\\\\:\\[(]*+[/\\\\:](?!@)(?![^@]*[?&;][\\w.]{3,}=)(.+?)@(?![^?;]*@)",
            // user/password with any driver, with or without the @. A database in a file has its path there.
            "^(?!jdbc:(?:duckdb|sqlite|h2|hsqldb|derby):)(?:\\w{2,}+:){2,}+[\\w$#.\"]++[/\\\\](.+(?=@)|.+(?=//)|.+)",
            // The host is left out, so that the password stands where a port should.
            "://[^/:@\\[]++:(?!\\d*+(?:[/?;,:]|$))([^@/?;]++)(?![^?]*@)");

    /** A URL, or several properties of which one names a user or a server. A file's name can hold ? ; & and = too. */
    private static final Pattern WITH_PROPERTIES = Pattern.compile(
            "(?i)^\\w{2,}+:\\w++:|://|^(?=.*=.*[; ]).*\\b(?:user|uid|user id|host|server|data source) *=");

    private static final String HARMLESS = "(?:(?:user(?:name)?|uid|host|port|protocol|server|sid|service_name|database"
            + "(?:name)?|dbname|catalog|(?:current)?schema|mode|sslmode) *+= *+[\\w.@$#-]*+|[\\w.]++ *+= *+(?:true|false))"
            + "(?:[&;)]|$|[, ]++[\\w.]++ *+=)";

    /** In each, the first group could be a password: a property's value, or a property without an equals sign. */
    private static final List<Pattern> PROPERTIES = patterns(
            "(?<![\\w.])(?!" + HARMLESS + ")[\\w.]++ *+= *+(?!\\( *+\\w++ *+=)" + VALUE,
            "[?;&](?! *+(?:user id|data source|[\\w.]++) *+=)([^;&]++)",
            // After a comma and a colon, only a second host's port is harmless.
            "[, ][\\w.]++:(?!\\d++(?:[/,?;]|$))([^;&]++)");

    /** In {@code app/secret} or {@code app:secret}, given as a user's name. A colon can be part of a real name too. */
    private static final Pattern AFTER_USER = Pattern.compile("(?s)(?<=[/:]).+");

    private Passwords() {}

    private static List<Pattern> patterns(String... forms) {
        return Stream.of(forms)
                .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.DOTALL))
                .toList();
    }

    private static Stream<MatchResult> in(String connection) {
        return FORMS.stream().flatMap(form -> form.matcher(connection).results());
    }

    private static Stream<MatchResult> possiblyIn(String connection) {
        return WITH_PROPERTIES.matcher(connection).find()
                ? PROPERTIES.stream().flatMap(form -> form.matcher(connection).results())
                : Stream.empty();
    }

    /** Whether a connection string has a password where a driver looks for one. */
    static boolean areIn(String connection) {
        return in(connection).findAny().isPresent();
    }

    /** The connection string with {@link #HIDDEN} for whatever could be a password. */
    public static String hidden(String connection) {
        BitSet secret = new BitSet();
        Stream.concat(in(connection), possiblyIn(connection))
                .forEach(found -> secret.set(found.start(1), found.end(1)));
        StringBuilder shown = new StringBuilder();
        int from = 0;
        for (int at = secret.nextSetBit(0); at >= 0; at = secret.nextSetBit(from)) {
            shown.append(connection, from, at).append(HIDDEN);
            from = secret.nextClearBit(at);
        }
        return shown.append(connection, from, connection.length()).toString();
    }

    /** A user's name with {@link #HIDDEN} for what follows a slash or a colon. */
    public static String hiddenInUser(String user) {
        return AFTER_USER.matcher(user).replaceFirst(HIDDEN);
    }

    /**
     * A driver's message without the passwords of a login. A driver may decode a password, change its case, or take
     * a part of it for a host or a port.
     */
    static String hiddenIn(String message, String url, @Nullable String user, @Nullable String password) {
        Stream<String> afterUser = Stream.ofNullable(user)
                .flatMap(name -> AFTER_USER.matcher(name).results())
                .map(MatchResult::group);
        List<String> certain = Stream.concat(
                        Stream.concat(in(url).map(found -> found.group(1)), afterUser)
                                .flatMap(Passwords::formsOf),
                        Stream.ofNullable(password).filter(given -> !given.isEmpty()))
                .toList();
        List<String> secrets = Stream.concat(
                        certain.stream(), possiblyIn(url).flatMap(found -> formsOf(found.group(1))))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        String safe = message;
        for (String secret : secrets) {
            // A property's value, such as 1, is hidden only as a whole word, which spares ORA-12541.
            String form = certain.contains(secret)
                    ? Pattern.quote(secret)
                    : "(?<!\\p{Alnum})" + Pattern.quote(secret) + "(?!\\p{Alnum})";
            safe = Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    .matcher(safe)
                    .replaceAll(HIDDEN);
        }
        return safe;
    }

    private static Stream<String> formsOf(String secret) {
        return Stream.of(secret, decoded(secret))
                .flatMap(form -> Stream.concat(
                        Stream.of(form),
                        Stream.of(form.split("[@:/\\\\?&;=,#\"{}\\s\\h]"))
                                .filter(piece -> piece.length() >= SHORTEST_PIECE)));
    }

    private static String decoded(String secret) {
        try {
            return URLDecoder.decode(secret, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return secret;
        }
    }
}
