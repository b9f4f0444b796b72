package jce.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Times whole processes, from start to exit. Commands take turns, so that a change in the machine's load hits all. */
final class Processes {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String JAR = System.getProperty("java.class.path");

    /** The launcher's flag for a short run. */
    private static final String QUICK = "-XX:TieredStopAtLevel=1";

    private final Path work;

    Processes(Path work) {
        this.work = work;
    }

    void start() throws IOException, InterruptedException {
        String script =
                Files.writeString(work.resolve("two.jce"), Chain.script(2, 1)).toString();
        List<ProcessBuilder> commands = List.of(
                hello(),
                jce("", "run", script),
                jce("", "run", script, "--rules", "examples/rules/true-ndv.drl"),
                calcite());
        // The first round fills the caches.
        medians(commands, 1);
        double[] seconds = medians(commands, 31);
        Benchmarks.print("java Hello: %.3f s", seconds[0]);
        Benchmarks.print("jce / Hello: %.2f", seconds[1] / seconds[0]);
        Benchmarks.print("Calcite / Hello: %.2f", seconds[3] / seconds[0]);
        Benchmarks.print("jce with a cached rule / jce: %.2f", seconds[2] / seconds[1]);
    }

    /** Times {@code ./jce} on another JDK against this one. */
    void startOn(Path otherJdk) throws IOException, InterruptedException {
        String script =
                Files.writeString(work.resolve("two.jce"), Chain.script(2, 1)).toString();
        for (List<String> arguments : List.of(List.of("run", script), List.of("explain", "examples/explain"))) {
            ProcessBuilder other = jce("", arguments.toArray(String[]::new));
            other.environment().put("JAVA_HOME", otherJdk.toString());
            List<ProcessBuilder> commands = List.of(jce("", arguments.toArray(String[]::new)), other);
            medians(commands, 1);
            double[] seconds = medians(commands, 31);
            Benchmarks.print(
                    "%s, the other JDK / this one: %.3f s / %.3f s = %.2f",
                    arguments.get(0), seconds[1], seconds[0], seconds[1] / seconds[0]);
        }
    }

    void batch() throws IOException, InterruptedException {
        String large = scripts("large-batch", 2000);
        double launched = seconds(jce("", "check", large));
        Benchmarks.print("check of 240,000 estimates in 2,000 files: %.1f s", launched);
        Benchmarks.print(
                "with only the quick compiler / as launched: %.2f", seconds(jce(QUICK, "check", large)) / launched);
        String small = scripts("small-batch", 300);
        Benchmarks.print(
                "300 files, one worker / one for each core: %.2f",
                seconds(jce("-XX:ActiveProcessorCount=1", "check", small)) / seconds(jce("", "check", small)));
        String one = Files.writeString(work.resolve("long.jce"), Chain.script(5, 30_000) + "expect 500;\n")
                .toString();
        Benchmarks.print(
                "one script of 30,000 estimates, one worker / one for each core: %.2f",
                seconds(jce("-XX:ActiveProcessorCount=1", "check", one)) / seconds(jce("", "check", one)));
    }

    private String scripts(String name, int files) throws IOException {
        Path folder = Files.createDirectories(work.resolve(name));
        for (int file = 0; file < files; file++) {
            Files.writeString(folder.resolve(file + ".jce"), Chain.script(5, 120) + "expect 500;\n");
        }
        return folder.toString();
    }

    private ProcessBuilder hello() throws IOException {
        return new ProcessBuilder(JAVA, "-cp", folderWith(Hello.class).toString(), Hello.class.getName());
    }

    /** A class path of just this class, without the libraries that the benchmarks' jar names. */
    Path folderWith(Class<?> type) throws IOException {
        Path folder = work.resolve(type.getSimpleName());
        String file = type.getSimpleName() + ".class";
        try (InputStream code = Objects.requireNonNull(type.getResourceAsStream(file))) {
            Files.write(
                    Files.createDirectories(folder.resolve("jce/benchmarks")).resolve(file), code.readAllBytes());
        }
        return folder;
    }

    ProcessBuilder jce(String options, String... arguments) {
        return jce(Path.of("./jce"), options, arguments);
    }

    ProcessBuilder jce(Path launcher, String options, String... arguments) {
        ProcessBuilder process = new ProcessBuilder(launcher.toString());
        process.command().addAll(List.of(arguments));
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process.environment().put("JCE_JAVA_OPTS", options);
        process.environment().put("JCE_CACHE_DIR", work.resolve("cache").toString());
        return process;
    }

    /** Calcite gets the launcher's flags, and a class-data archive trained on the very query that is timed. */
    private ProcessBuilder calcite() throws IOException, InterruptedException {
        Path classes = work.resolve("calcite.classes");
        String archive = "-XX:SharedArchiveFile=" + work.resolve("calcite.jsa");
        seconds(tuned("-XX:DumpLoadedClassList=" + classes, Calcite.class.getName()));
        seconds(tuned("-Xshare:dump", "-XX:SharedClassListFile=" + classes, archive));
        return tuned("-Xshare:on", "-XX:+VerifySharedSpaces", archive, Calcite.class.getName());
    }

    private static ProcessBuilder tuned(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA, QUICK, "-XX:+UseSerialGC", "-cp", JAR));
        command.addAll(List.of("-XX:-UsePerfData", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    private static double[] medians(List<ProcessBuilder> commands, int rounds)
            throws IOException, InterruptedException {
        return Arrays.stream(seconds(commands, rounds))
                .mapToDouble(Benchmarks::median)
                .toArray();
    }

    /** For each command, its time in each round. */
    static double[][] seconds(List<ProcessBuilder> commands, int rounds) throws IOException, InterruptedException {
        double[][] seconds = new double[commands.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int command = 0; command < commands.size(); command++) {
                seconds[command][round] = seconds(commands.get(command));
            }
        }
        return seconds;
    }

    private static double seconds(ProcessBuilder process) throws IOException, InterruptedException {
        process.redirectOutput(Redirect.DISCARD).redirectError(Redirect.INHERIT);
        long start = System.nanoTime();
        int status = process.start().waitFor();
        if (status != 0) {
            throw new IOException(process.command() + " ended with status " + status);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
