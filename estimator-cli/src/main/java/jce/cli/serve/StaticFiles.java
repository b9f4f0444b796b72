package jce.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.cli.html.HtmlReport;

/** The page's own files and Ace's, from the class path. */
final class StaticFiles {
    private static final String OWN = "/jce/cli/serve/";
    private static final String ACE = "/META-INF/resources/webjars/ace/1.23.4/";

    /** A folder's name has no dot and nothing is decoded, so a path cannot lead upwards. */
    private static final Pattern PATH = Pattern.compile("(?:[\\w-]++/){0,4}[\\w-]++\\.(\\w++)");

    private static final Map<String, String> TYPES = Map.of(
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "png", "image/png",
            "svg", "image/svg+xml");

    private StaticFiles() {}

    /** The page, which finds its other files under {@code base}. */
    static Reply index(String base) throws IOException {
        String page = new String(read(OWN + "index.html"), UTF_8).replace("{{base}}", base);
        return Reply.of("text/html; charset=utf-8", page.getBytes(UTF_8));
    }

    /** The file at a path relative to the page's base, as it was written in the request. */
    static Reply file(String path) throws IOException {
        Matcher matcher = PATH.matcher(path);
        String type = matcher.matches() ? TYPES.get(matcher.group(1)) : null;
        if (type == null) {
            throw notFound();
        }
        return Reply.of(
                type, path.equals("report.css") ? HtmlReport.styleSheet().getBytes(UTF_8) : read(resource(path)));
    }

    private static String resource(String path) {
        if (!path.startsWith("ace/")) {
            return OWN + path;
        }
        String inAce = path.substring("ace/".length());
        return ACE + (inAce.startsWith("css/") ? "" : "src-min-noconflict/") + inAce;
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = StaticFiles.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw notFound();
            }
            return in.readAllBytes();
        }
    }

    private static Refusal notFound() {
        return new Refusal(Refusal.NOT_FOUND, "The workbench has no such file.");
    }
}
