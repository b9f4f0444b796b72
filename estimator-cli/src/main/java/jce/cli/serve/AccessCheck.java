package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Admits only the page that the user opened. Host keeps out a site whose name was pointed at this machine, Origin any
 * other site in the same browser, and the token the machine's other users.
 */
final class AccessCheck {
    private static final int TOKEN_BYTES = 16;

    /** A browser leaves this port out of Host and Origin. */
    private static final int HTTP_PORT = 80;

    private final List<String> hosts;
    private final String token;

    AccessCheck(int port) {
        String suffix = port == HTTP_PORT ? "" : ":" + port;
        hosts = Stream.of("127.0.0.1", "localhost").map(name -> name + suffix).toList();
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        token = HexFormat.of().formatHex(random);
    }

    String token() {
        return token;
    }

    /** The address for the user to open. */
    String address() {
        return "http://" + hosts.get(0) + "/?token=" + token;
    }

    void requireOwnSite(Headers headers) {
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0).toLowerCase(Locale.ROOT))) {
            throw new Refusal(Refusal.FORBIDDEN, "The Host of a request must be " + String.join(" or ", hosts) + ".");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host.get(0))::equalsIgnoreCase)) {
            throw new Refusal(Refusal.FORBIDDEN, "A request from another Origin is refused.");
        }
    }

    /** Takes the same time however much of the token is right. */
    void requireToken(@Nullable String given) {
        if (given == null || !MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8))) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "The token is missing or wrong. Open the address that jce serve printed; it changes at each start.");
        }
    }
}
