package jce.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Compares this checkout with another build of jce. The two take turns, and each turn gives one ratio. */
final class OtherBuild {
    private static final int START_ROUNDS = 61;
    private static final int[] TABLES = {2, 5};

    /** Two JVMs compile the same code differently, so one pair of them is not enough. */
    private static final int JVM_PAIRS = 3;

    private static final int WARM_UP_ROUNDS = 40;
    private static final int WARM_ROUNDS = 11;

    private final Path work;
    private final Processes processes;
    private final Path launcher;

    OtherBuild(Path work, Path launcher) {
        this.work = work;
        this.processes = new Processes(work);
        this.launcher = launcher;
    }

    void run() throws IOException, InterruptedException {
        String script = script(2, 1).toString();
        Benchmarks.print("%-52s %6s  %s", "this build / the other", "median", "quartiles");
        start("start, time: run", "run", script);
        start("start, time: run --oracle 19", "run", script, "--oracle", "19");
        start("start, time: run with a cached rule", "run", script, "--rules", "examples/rules/true-ndv.drl");
        warm();
    }

    private Path script(int tables, int estimates) throws IOException {
        Path file = work.resolve("chain-" + tables + "-" + estimates + ".jce");
        return Files.writeString(file, Chain.script(tables, estimates));
    }

    private void start(String label, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder ours = processes.jce("", arguments);
        ProcessBuilder other = processes.jce(launcher, "", arguments);
        // The first round builds, and fills the caches.
        Processes.seconds(List.of(ours, other), 1);
        double[][] seconds = Processes.seconds(List.of(ours, other), START_ROUNDS);
        double[] ratios = new double[START_ROUNDS];
        Arrays.setAll(ratios, round -> seconds[0][round] / seconds[1][round]);
        Benchmarks.printRatios(label, ratios);
    }

    private void warm() throws IOException {
        Path[] scripts = new Path[TABLES.length];
        for (int size = 0; size < TABLES.length; size++) {
            scripts[size] = script(TABLES[size], Throughput.ESTIMATES);
        }
        double[][] ratios = new double[TABLES.length][JVM_PAIRS * WARM_ROUNDS];
        for (int pair = 0; pair < JVM_PAIRS; pair++) {
            try (WarmJvm ours = jvm(Path.of("jce"));
                    WarmJvm other = jvm(launcher)) {
                for (int round = -WARM_UP_ROUNDS; round < WARM_ROUNDS; round++) {
                    for (int size = 0; size < TABLES.length; size++) {
                        String script = scripts[size].toString();
                        double ratio = ours.estimatesPerSecond(script) / other.estimatesPerSecond(script);
                        if (round >= 0) {
                            ratios[size][pair * WARM_ROUNDS + round] = ratio;
                        }
                    }
                }
            }
        }
        for (int size = 0; size < TABLES.length; size++) {
            Benchmarks.printRatios("warm, estimates a second: " + TABLES[size] + " tables", ratios[size]);
        }
    }

    private WarmJvm jvm(Path startedBy) throws IOException {
        String classPath = processes.folderWith(WarmWorker.class) + File.pathSeparator + jar(startedBy);
        return new WarmJvm(classPath, WarmWorker.class);
    }

    /** The jar that a launcher starts: a checkout's last build, or the one in an unpacked zip. */
    private static Path jar(Path launcher) throws IOException {
        Path folder = Objects.requireNonNull(launcher.toRealPath().getParent());
        Path current = folder.resolve("target/launcher/current");
        return Files.exists(current)
                ? Path.of(Files.readString(current).strip(), "jce.jar")
                : folder.resolveSibling("jce.jar");
    }
}
