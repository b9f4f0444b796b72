package jce.importer.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.core.Release;
import jce.dsl.internal.sqltext.HintCall;
import jce.importer.input.OracleFormats;
import jce.importer.plan.PlanLine;
import jce.importer.trace.TraceLimits.Limit;
import org.jspecify.annotations.Nullable;

/** Reads the optimizer's lines for one statement. */
final class StatementReader {
    private static final Pattern PARAMETER = Pattern.compile("(fix\\s+\\d+|\\w+)\\s*=\\s*+(|.*?\\S)\\s*+(\\*)?");
    private static final Pattern BLOCK = Pattern.compile("(?<!\\S)(\\S++) \\(#\\d+\\)");

    final Set<String> blocks = new HashSet<>();
    final List<PlanLine> statLines = new ArrayList<>();

    @Nullable
    String sqlId;

    @Nullable
    String sql;

    final int start;
    private final TraceHeader header;
    private final boolean releaseInHeader;
    private final TraceListener listener;
    private final TraceLimits limits;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, String> predicates = new LinkedHashMap<>();
    private final BindListReader binds = new BindListReader();
    private Part part = Part.BODY;
    private @Nullable TracedStatement statement;
    private @Nullable Release release;
    private @Nullable PassReader pass;
    private @Nullable PlanDumpReader dump;
    private @Nullable String unparsed;
    private @Nullable String finalQuery;
    private String block = "";
    private String rewritten = "";
    private boolean costed;
    private boolean branch;
    private boolean afterFinal;

    private enum Part {
        BODY,
        ALTERED,
        DEFAULTS,
        HINTED,
        BINDS,
        UNPARSED,
        FINAL
    }

    StatementReader(int start, TraceHeader header, TraceListener listener, TraceLimits limits) {
        this.start = start;
        this.header = header;
        this.listener = listener;
        this.limits = limits;
        this.release = header.release();
        this.releaseInHeader = release != null;
    }

    /** How many tables the pass at hand has so far. */
    int tables() {
        return pass == null ? 0 : pass.tables();
    }

    boolean hasPlan() {
        return dump != null;
    }

    boolean hasBegun() {
        return sql != null || costed;
    }

    private TracedStatement statement() {
        if (statement == null) {
            statement = new TracedStatement(
                    start, release, sqlId, sql, new LinkedHashMap<>(settings), binds.binds(), header.time());
        }
        return statement;
    }

    /** Reads a line without its outer blanks. Of a partial one, no number or text can be trusted. */
    void read(String line, int number, boolean partial) {
        if (part == Part.UNPARSED || part == Part.FINAL) {
            unparsed = partial ? null : line;
            finalQuery = part == Part.FINAL ? unparsed : finalQuery;
            part = Part.BODY;
        } else if (line.startsWith("finally:")) {
            predicates(partial ? null : line.substring("finally:".length()).strip());
        } else if (partial) {
            return;
        } else if (dump != null) {
            dump.read(line);
        } else if (!heading(line, number)) {
            switch (part) {
                case ALTERED, HINTED, DEFAULTS -> parameter(line);
                case BINDS -> binds.read(line);
                default -> {
                    if (pass != null) {
                        pass.read(line, number);
                    }
                }
            }
        }
    }

    private boolean heading(String line, int number) {
        if (line.endsWith("UNPARSED QUERY IS *******")) {
            part = line.startsWith("Final query after") ? Part.FINAL : Part.UNPARSED;
            afterFinal |= part == Part.FINAL;
        } else if (line.startsWith("PARAMETERS ")) {
            part = line.contains("ALTERED") ? Part.ALTERED : line.contains("OPT_PARAM") ? Part.HINTED : Part.DEFAULTS;
        } else if (line.startsWith("Peeked values of the binds")) {
            part = Part.BINDS;
        } else if (line.startsWith("Column Usage Monitoring")) {
            part = Part.BODY;
        } else if (line.startsWith("kkoqbc: optimizing") || line.startsWith("signature (optimizer)")) {
            finishPass(0);
            branch &= !line.startsWith("kkoqbc");
            block = LabelledNumbers.word(line, line.startsWith("kkoqbc") ? "query block" : "qb_name=");
        } else if (line.startsWith("kkoqbc: finish") || line.startsWith("kkoqbc-end")) {
            finishPass(0);
            branch = false;
        } else if (line.startsWith("try to generate") || line.startsWith("kkogcp: try to generate")) {
            Matcher found = BLOCK.matcher(line);
            rewritten = found.find() ? found.group(1) : "";
        } else if (line.equals("BASE STATISTICAL INFORMATION")) {
            finishPass(0);
            part = Part.BODY;
            String text = predicates.containsKey(block) ? predicates.remove(block) : predicates.remove("");
            pass = new PassReader(
                    new Pass(number, block, List.of(), text, unparsed, afterFinal, branch),
                    this::statement,
                    sql,
                    listener,
                    limits);
            costed = true;
            branch = true;
        } else if (line.startsWith("Best join order:") || (line.startsWith("Final") && line.contains("join order:"))) {
            finishPass(LabelledNumbers.whole(line, "join order:"));
        } else if (line.equals("Plan Table")) {
            finishPass(0);
            dump = new PlanDumpReader(limits);
        } else {
            return false;
        }
        return true;
    }

    private void predicates(@Nullable String text) {
        predicates.remove(rewritten);
        if ((pass == null || !pass.predicates(rewritten, text)) && text != null && !text.isEmpty()) {
            predicates.put(rewritten, text);
            BoundedMaps.trim(predicates, text.length() > TraceLimits.Limit.LINE.most / 16 ? 8 : 256);
        }
    }

    private void parameter(String line) {
        if (release == null && line.startsWith("optimizer_features_enable")) {
            release = TraceHeader.parse(LabelledNumbers.word(line, "=").replace("'", ""));
        }
        if (part == Part.DEFAULTS) {
            return;
        }
        Matcher found = PARAMETER.matcher(line);
        if (!found.matches()) {
            return;
        }
        String value = found.group(2).replaceAll("^'|'$", "");
        if (!found.group(1).matches("fix\\s.*")) {
            set(found.group(1).toLowerCase(Locale.ROOT), value);
        } else if (found.group(3) != null || part == Part.HINTED) {
            set(
                    found.group(1).replaceAll("\\s+", " "),
                    value.equals("enabled") ? "on" : value.equals("disabled") ? "off" : value);
        }
    }

    private void set(String name, String value) {
        if (settings.containsKey(name) || limits.allows(Limit.SETTINGS, settings.size())) {
            settings.put(name, value);
        }
    }

    /** From release 11 on, only the outline says which fix controls were changed. */
    private void fixControls(String hints) {
        for (HintCall hint : HintCall.named("opt_param", hints)) {
            List<String> values = hint.values();
            if (values.size() == 2 && values.get(0).equals("_fix_control")) {
                OracleFormats.fixControls(values.get(1))
                        .forEach((fix, value) -> settings.putIfAbsent(
                                fix, value.equals("0") ? "off" : value.equals("1") ? "on" : value));
            }
        }
    }

    /** Without a banner, the version under the plan is nearer the truth than {@code optimizer_features_enable}. */
    private @Nullable Release named(@Nullable Release early, StatementEnd outcome) {
        Release dumped =
                releaseInHeader ? null : TraceHeader.parse(outcome.other().getOrDefault("db_version", ""));
        return dumped == null ? early : dumped;
    }

    private void finishPass(int winner) {
        PassReader last = pass;
        pass = null;
        if (last != null) {
            last.finish(winner);
        }
    }

    /** Tells the listener that the statement has ended, if it ever began. */
    void finish() {
        finishPass(0);
        if (hasBegun() || hasPlan()) {
            StatementEnd outcome = (dump == null ? new PlanDumpReader(limits) : dump)
                    .outcome(afterFinal ? finalQuery : unparsed, statLines);
            TracedStatement early = statement();
            outcome.outline().forEach(this::fixControls);
            // The dump repeats the text and the binds, which a trace that was cut off above them lacks.
            listener.end(
                    new TracedStatement(
                            start,
                            named(early.release(), outcome),
                            sqlId,
                            sql,
                            settings,
                            early.binds().isEmpty() ? outcome.binds() : early.binds(),
                            early.time()),
                    outcome);
        }
    }
}
