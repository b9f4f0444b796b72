package jce.importer.jdbc;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the passwords in a connection string, also in one that is mistyped or meant for another tool. */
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
    private static final List<Pattern> FORMS = Stream.of(
                    "(?:pass(?:word|wd|phrase)?|pwd|token|secret|credentials?|api_?key) *+= *+" + VALUE,
                    // user/password@host and user:password@host. An @ in a parameter, as in ?user=a@b, does not count.
                    SCHEME + "[^/:\\[(]*+[/:](?!@)(?![^@]*[?&;][\\w.]{3,}=)(.+?)@(?![^?;]*@)",
                    "^jdbc:oracle:\\w++:[^/@]++/([^@]++)$",
                    // The host is left out, so that the password stands where a port should.
                    "://[^/:@\\[]++:(?!\\d*+(?:[/?;,:]|$))([^@/?;]++)(?![^?]*@)")
            .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.DOTALL))
            .toList();

    /** In {@code app/secret} or {@code app:secret}, given as a user's name. A colon can be part of a real name too. */
    private static final Pattern AFTER_USER = Pattern.compile("(?s)(?<=[/:]).+");

    private Passwords() {}

    private static Stream<MatchResult> in(String connection) {
        return FORMS.stream().flatMap(form -> form.matcher(connection).results());
    }

    /** The connection string with {@link #HIDDEN} for each password. */
    public static String hidden(String connection) {
        BitSet secret = new BitSet();
        in(connection).forEach(found -> secret.set(found.start(1), found.end(1)));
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
        List<String> secrets = new ArrayList<>();
        Stream<String> afterUser = Stream.ofNullable(user)
                .flatMap(name -> AFTER_USER.matcher(name).results())
                .map(MatchResult::group);
        Stream.concat(in(url).map(found -> found.group(1)), afterUser).forEach(secret -> {
            for (String form : List.of(secret, decoded(secret))) {
                secrets.add(form);
                Stream.of(form.split("[@:/?&;=,#\"{}\\s]"))
                        .filter(piece -> piece.length() >= SHORTEST_PIECE)
                        .forEach(secrets::add);
            }
        });
        if (password != null && !password.isEmpty()) {
            secrets.add(password);
        }
        secrets.sort(Comparator.comparingInt(String::length).reversed());
        String safe = message;
        for (String secret : secrets) {
            safe = Pattern.compile(secret, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    .matcher(safe)
                    .replaceAll(HIDDEN);
        }
        return safe;
    }

    private static String decoded(String secret) {
        try {
            return URLDecoder.decode(secret, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return secret;
        }
    }
}
