package jce.sources.plan;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a plan as autotrace printed it before 10.2: an id, the parent's id, and the figures in brackets. */
final class OldAutotrace {
    /** The first line. The group is what stands before it. */
    static final Pattern START = Pattern.compile(
            "(?i)(\\W*)(?:Execution Plan[-\\s]*)?0\\s+[A-Z]+(?: TABLE)? STATEMENT\\s*(?:\\(REMOTE\\)\\s*)?(?:Optimizer|\\(Cost).*");

    private static final Pattern STEP = Pattern.compile("(?i)\\s*\\d+\\s+\\d+\\s+[A-Z].*");
    private static final Pattern CARD = Pattern.compile("CARD=(\\d{1,20}[KMGT]?)");
    private static final Pattern OBJECT = Pattern.compile("OF'([^']+)'");
    private static final Pattern MORE = Pattern.compile("(?i) {8}.*|\\s*(\\(|OF\\b|').*|.*\\b(Cost|Card|Bytes)=.*");
    private static final int WRAPPED_AT = 70;

    private OldAutotrace() {}

    /** Reads the plan that starts on a line, and returns the line after it. */
    static int read(Sheet sheet, int first, Plan plan) {
        plan.format = Plan.Format.OLD_AUTOTRACE;
        StringBuilder text = new StringBuilder(sheet.line(first).replaceFirst("^\\D*0", ""));
        int end = first + 1;
        for (int at = sheet.next(end); at < sheet.size(); at = sheet.next(end)) {
            String line = sheet.line(at);
            boolean step = STEP.matcher(line).matches();
            boolean open = text.lastIndexOf("(") > text.lastIndexOf(")");
            if (!step && !(at == end && (open || MORE.matcher(line).matches()))) {
                break;
            }
            boolean midWord =
                    !step && line.startsWith("    ") && sheet.line(at - 1).length() >= WRAPPED_AT;
            text.append(midWord ? "" : " ").append(line.strip());
            end = at + 1;
        }
        String rest = text.toString().toUpperCase(Locale.ROOT);
        int depth = 0;
        for (int id = 0; !rest.isEmpty(); id++) {
            Matcher next = Pattern.compile(
                            "\\s(" + (id + 1) + "|\\d+(?=\\s+\\d+\\s+[A-Z]{3}))\\s+(\\d{1,6})\\s+(?=[A-Z])")
                    .matcher(rest);
            boolean more = next.find();
            plan.lines.add(line(id, depth, more ? rest.substring(0, next.start()) : rest));
            if (more) {
                int parent = Integer.parseInt(next.group(2));
                if (parent > id || !next.group(1).equals(String.valueOf(id + 1))) {
                    throw Columns.damaged("lines of this plan are missing after id " + id, plan.position);
                }
                depth = plan.lines.get(parent).depth() + 1;
            }
            rest = more ? rest.substring(next.end()) : "";
        }
        return end;
    }

    private static Line line(int id, int depth, String text) {
        String packed = text.replaceAll("\\s", "");
        Matcher card = CARD.matcher(packed);
        Matcher object = OBJECT.matcher(packed);
        String operation = text.replaceFirst("(\\bOF\\s*'|\\(\\s*COST|OPTIMIZER|:Q\\d).*", "")
                .replaceAll("[()*]", " ");
        return new Line(
                id,
                depth,
                operation,
                object.find() ? object.group(1) : "",
                card.find() ? card.group(1) : "",
                "",
                "",
                false,
                false);
    }
}
