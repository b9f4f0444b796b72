package jce.rules.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.management.JMException;
import javax.management.ObjectName;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.rules.Questions;
import jce.rules.Rules;
import jce.rules.internal.compile.Bundle;
import jce.rules.internal.compile.DrlFile;
import jce.rules.internal.compile.RuleCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** jce inside a program that runs for long, and uses Drools for ends of its own. */
class HostProgramTest {
    private static final List<String> HOST_OPTIONS = List.of(
            "drools.sequential=true",
            "drools.equalityBehavior=equality",
            "drools.parallelExecution=fully_parallel",
            "drools.eventProcessingMode=stream",
            "drools.declarativeAgendaEnabled=true",
            "drools.removeIdentities=true",
            "drools.directFiring=true",
            "drools.sessionPool=3",
            "drools.clockType=pseudo",
            "drools.consequenceExceptionHandler=com.example.Handler",
            "drools.dialect.default=mvel",
            "drools.dialect.java.compiler=NATIVE",
            "drools.dialect.java.compiler.lnglevel=1.8",
            "drools.propertySpecific=DISABLED",
            "drools.lang.level=DRL6_STRICT",
            "drools.parser.processStringEscapes=false",
            "drools.externaliseCanonicalModelLambda=false",
            "drools.accumulate.function.sum=org.drools.core.base.accumulators.CountAccumulateFunction",
            "kie.mbeans=enabled");

    /** Needs chaining, equal facts kept apart, property reactivity, Java's arithmetic and Drools' own sum. */
    private static final String CHAINED = """
            declare Share value : double  seen : boolean end
            rule "shares" when Ndv() then insert(new Share(2, false)); insert(new Share(2, false)); end
            rule "seen" when $s : Share(value > 0) then modify($s) { setSeen(true) } end
            rule "total" salience -1
            when $n : Ndv() accumulate(Share(seen, $v : value); $sum : sum($v))
            then insert(Decision.count($n, $sum + 7 / 2)); end
            """;

    @TempDir
    Path folder;

    /** The host program. Drools reads some options once for each JVM, so it gets one of its own. */
    static final class Host {
        private Host() {}

        public static void main(String[] files) throws JMException {
            RuleSet rules = Rules.builder().add(Path.of(files[0])).build();
            System.out.println(Questions.answers(rules, Questions.ndv("A", 1)));
            try {
                System.out.println(Rules.builder().add(Path.of(files[1])).build());
            } catch (RuleException e) {
                System.out.println(e.getMessage());
            }
            System.out.println(
                    ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("org.kie:*"), null));
        }
    }

    @Test
    void itsOptionsChangeNeitherCompilingNorRunning() throws IOException, InterruptedException {
        Questions.write(folder.resolve("chained.drl"), CHAINED);
        Questions.write(folder.resolve("wrong.drl"), "rule \"wrong\"\nwhen Ndv(nosuch > 1)\nthen end");
        Files.createDirectory(folder.resolve("META-INF"));
        Files.write(folder.resolve("META-INF/kie.properties.conf"), HOST_OPTIONS);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        HOST_OPTIONS.forEach(option -> command.add("-D" + option));
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, Host.class.getName()));
        command.addAll(List.of(
                folder.resolve("chained.drl").toString(),
                folder.resolve("wrong.drl").toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JCE_CACHE_DIR", folder.resolve("cache").toString());
        builder.environment().remove("JAVA_TOOL_OPTIONS");

        Process host = builder.start();
        String printed = new String(host.getInputStream().readAllBytes(), UTF_8);

        assertThat(host.waitFor()).as(printed).isZero();
        assertThat(printed.lines())
                .containsExactly(
                        "[total=7.0]",
                        folder.resolve("wrong.drl") + ":2: Ndv has no field or method nosuch in rule \"wrong\"",
                        "[]");
    }

    @Test
    void failedSessionsDoNotPileUp() {
        List<DrlFile> files = List.of(new DrlFile("failing.drl", """
                rule "failing" when $n : Ndv() then insert(Decision.count($n, $n.column().ndv() - 2)); end
                """));
        Bundle bundle = RuleCache.of(Map.of("JCE_CACHE_DIR", folder.toString())).compiled(files);
        RuleSet rules = DroolsRuleSet.extended(files, bundle, Set.of());
        Engine engine = Engines.await(Engines.extended(bundle, Set.of()));

        for (int failures = 0; failures < 20; failures++) {
            assertThatThrownBy(() -> Questions.answers(rules, Questions.ndv("A", 1)))
                    .isInstanceOf(RuleException.class);
        }

        assertThat(Questions.answers(rules, Questions.ndv("A", 5))).containsExactly("failing=3.0");
        assertThat(engine.sessionCount()).isOne();
    }
}
