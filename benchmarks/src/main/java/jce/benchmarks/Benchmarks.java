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

/** Runs the benchmarks that are named, or all of them, from the root of a checkout. */
public final class Benchmarks {
    private static final List<String> ALL = List.of("start", "batch", "scaling", "throughput");

    private Benchmarks() {}

    /** Prints the figures. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        List<String> chosen = arguments.length == 0 ? ALL : List.of(arguments);
        if (!ALL.containsAll(chosen) || !Files.isRegularFile(Path.of("jce"))) {
            System.err.println("error: run this from the root of a checkout, with any of " + ALL);
            System.exit(2);
        }
        Path work = Files.createDirectories(Path.of("benchmarks/target/work").toAbsolutePath());
        print("Java %s, %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (String name : chosen) {
            print("%n== %s", name);
            switch (name) {
                case "start" -> new Processes(work).start();
                case "batch" -> new Processes(work).batch();
                case "scaling" -> new Scaling(work).run();
                default ->
                    new Runner(new OptionsBuilder()
                                    .include(Throughput.class.getName())
                                    .shouldFailOnError(true)
                                    .build())
                            .run();
            }
        }
    }

    @FormatMethod
    static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }

    static double median(double[] figures) {
        return Arrays.stream(figures).sorted().toArray()[figures.length / 2];
    }
}
