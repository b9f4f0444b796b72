package jce.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks that are named, or all of them, or a comparison with another build. */
public final class Benchmarks {
    private static final List<String> ALL =
            List.of("start", "batch", "scaling", "edit", "what-if", "turns", "throughput");

    private Benchmarks() {}

    /** Prints the results. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        List<String> chosen = arguments.length == 0 ? ALL : List.of(arguments);
        boolean against = arguments.length == 2 && arguments[0].equals("against");
        boolean advise = arguments.length == 3 && arguments[0].equals("advise");
        boolean jdk = arguments.length == 2 && arguments[0].equals("jdk");
        if (!(against || advise || jdk || ALL.containsAll(chosen)) || !Files.isRegularFile(Path.of("jce"))) {
            fail("run this from the root of a checkout, with any of " + ALL
                    + ", or with: jdk JAVA_HOME, or with: against LAUNCHER, or with: advise LAUNCHER FOLDER");
        }
        if ((against || advise) && !Files.isRegularFile(Path.of(arguments[1]))) {
            fail(arguments[1] + " is not a file. Name the other build's launcher: its ./jce or bin/jce");
        }
        if (advise && !Files.isRegularFile(Path.of(arguments[2], AdviseSpeed.JOINS))) {
            fail(arguments[2] + " has no " + AdviseSpeed.JOINS
                    + ". Name the folder with the real joins and their tables");
        }
        Path work = Files.createDirectories(Path.of("benchmarks/target/work").toAbsolutePath());
        print("Java %s, %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
        if (against) {
            new OtherBuild(work, Path.of(arguments[1]).toAbsolutePath()).run();
            return;
        } else if (jdk) {
            new Processes(work).startOn(Path.of(arguments[1]));
            return;
        } else if (advise) {
            new AdviseSpeed(work, Path.of(arguments[1]).toAbsolutePath()).run(Path.of(arguments[2]));
            return;
        }
        for (String name : chosen) {
            print("%n== %s", name);
            switch (name) {
                case "start" -> new Processes(work).start();
                case "batch" -> new Processes(work).batch();
                case "edit" -> new EditSpeed(work).run();
                case "what-if" -> new WhatIfSpeed(work).run();
                case "scaling" -> new Scaling(work).run();
                case "turns" -> CalciteTurns.run();
                default ->
                    new Runner(new OptionsBuilder()
                                    .include(Throughput.class.getName())
                                    .shouldFailOnError(true)
                                    .build())
                            .run();
            }
        }
    }

    private static void fail(String message) {
        System.err.println("error: " + message);
        System.exit(2);
    }

    @FormatMethod
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    /** A line with the median and the quartiles. */
    static void printRatios(String label, double[] ratios) {
        double[] sorted = Arrays.stream(ratios).sorted().toArray();
        print(
                "%-52s %6.2f  %.2f to %.2f",
                label, median(sorted), sorted[sorted.length / 4], sorted[3 * sorted.length / 4]);
    }

    static double median(double[] samples) {
        return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
    }
}
