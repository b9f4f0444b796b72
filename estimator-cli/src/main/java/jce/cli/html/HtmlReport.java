package jce.cli.html;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jce.cli.terminal.Output;
import jce.cli.view.AdviceView;
import jce.cli.view.EstimateView;
import jce.cli.view.PlanView;
import jce.cli.view.Problems;
import jce.cli.view.Report;

/** A page that is written part by part, so that a long one never has to be held whole. */
public class HtmlReport<V> implements Report<V> {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(
            null, ContentType.Html, HtmlReport.class.getClassLoader(), "jce.cli.html.generated");

    /** A template must close what it opens, so one that surrounds others is cut in two where this stands. */
    private static final String BODY = "<hr id=\"body\">";

    private final Output out;
    private final String template;
    private final String end;

    HtmlReport(Output out, String title, String template) {
        this(out, new Frame(title, false), template);
    }

    HtmlReport(Output out, Frame frame, String template) {
        this.out = out;
        this.template = template;
        this.end = start(out, "page", frame);
    }

    public static Report<EstimateView> ofEstimates(Output out, String title) {
        return new HtmlReport<>(out, title, "estimate");
    }

    public static Report<PlanView> ofPlans(Output out, String title) {
        return new HtmlReport<>(out, title, "plan");
    }

    public static Report<AdviceView> ofAdvice(Output out, String title) {
        return new HtmlReport<>(out, title, "advice");
    }

    @Override
    public void add(V view) {
        write(template, Objects.requireNonNull(view));
    }

    @Override
    public final void addProblems(Problems problems) {
        List<String> messages = problems.messagesOutsideEstimates();
        if (!messages.isEmpty()) {
            write("messages", messages);
        }
    }

    @Override
    public final void endWith(String script) {
        if (!script.isEmpty()) {
            write("oracleScript", script);
        }
    }

    final void write(String name, Object model) {
        out.document(text(name, model));
    }

    /** Writes a template, and inside it whatever {@code content} writes. */
    final void around(String name, Object model, Runnable content) {
        String rest = start(out, name, model);
        content.run();
        out.document(rest);
    }

    /** Writes a template up to the place of its content, and returns the rest. */
    private static String start(Output out, String name, Object model) {
        String text = text(name, model);
        int body = text.indexOf(BODY);
        out.document(text.substring(0, body));
        return text.substring(body + BODY.length());
    }

    /** A whole page around parts that {@link #text} has made. */
    public static String page(String title, String parts) {
        return text("page", new Frame(title, false)).replace(BODY, parts);
    }

    /** The style of every page, as a file of its own. */
    public static String styleSheet() {
        StringOutput style = new StringOutput();
        ENGINE.render("style.jte", Map.of(), style);
        return style.toString().replace("<style>", "").replace("</style>", "");
    }

    /** One template's part of a page. */
    public static String text(String name, Object model) {
        StringOutput text = new StringOutput();
        ENGINE.render(name + ".jte", model, text);
        return withoutUnshown(text.toString());
    }

    /** A question mark takes the place of each control character but line feed and tab, and of each invisible mark. */
    private static String withoutUnshown(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        int copied = 0;
        int at = 0;
        while (at < text.length()) {
            int character = text.codePointAt(at);
            int next = at + Character.charCount(character);
            if ((character < ' ' || character > '~') && isUnshown(character)) {
                shown.append(text, copied, at).append('?');
                copied = next;
            }
            at = next;
        }
        return copied == 0 ? text : shown.append(text, copied, at).toString();
    }

    private static boolean isUnshown(int character) {
        int type = Character.getType(character);
        return (type == Character.CONTROL && character != '\n' && character != '\t')
                || type == Character.FORMAT
                || type == Character.SURROGATE;
    }

    @Override
    public final void close() {
        out.document(end);
    }
}
