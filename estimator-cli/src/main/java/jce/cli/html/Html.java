package jce.cli.html;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.regex.Pattern;
import jce.cli.terminal.Output;

/** A page that is written piece by piece, so that a long one never has to be held whole. Closing it ends the page. */
public final class Html implements AutoCloseable {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(
            null, ContentType.Html, Html.class.getClassLoader(), "jce.cli.html.generated");
    private static final Pattern UNSHOWN = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}&&[^\\n\\t]]");

    /** A template must close what it opens, so the frame is cut in two where this stands. */
    private static final String BODY = "<hr id=\"body\">";

    private final Output out;
    private final String end;

    /** Starts a page. */
    public Html(Output out, String title) {
        this.out = out;
        String frame = text("page", title);
        int body = frame.indexOf(BODY);
        this.end = frame.substring(body + BODY.length());
        out.document(frame.substring(0, body));
    }

    /** Adds what a template makes of a model. */
    void add(String template, Object model) {
        out.document(text(template, model));
    }

    /** Adds errors and warnings, since whoever is sent the page does not see the terminal. */
    public void messages(List<String> messages) {
        if (!messages.isEmpty()) {
            add("messages", messages);
        }
    }

    private static String text(String template, Object model) {
        StringOutput text = new StringOutput();
        ENGINE.render(template + ".jte", model, text);
        return UNSHOWN.matcher(text.toString()).replaceAll("?");
    }

    @Override
    public void close() {
        out.document(end);
    }
}
