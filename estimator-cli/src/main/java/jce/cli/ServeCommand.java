package jce.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import jce.cli.serve.RequestLimits;
import jce.cli.serve.WorkbenchServer;
import jce.cli.terminal.Console;
import jce.cli.workbench.Workbench;
import jce.cli.workbench.WorkbenchStart;
import jce.core.RuleSet;
import jce.dsl.internal.source.Cancellation;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jce serve}. */
@Command(
        name = "serve",
        description = "Open a workbench in the browser: paste a plan, and try other statistics.",
        footer = {"  jce serve", "  jce serve plan.txt statistics.csv --port 0"})
final class ServeCommand implements Subcommand {
    /** A browser keeps a page's work by its port, so the same one is used each time. */
    private static final int DEFAULT_PORT = 8521;

    private static final int LAST_PORT = 65_535;

    @Parameters(paramLabel = "FILE", description = "A file or folder to start with, of any kind that explain reads.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1; " + DEFAULT_PORT + " by default, and 0 takes any free one.")
    private int port = DEFAULT_PORT;

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Mixin
    private ReleaseOption oracle = new ReleaseOption();

    @Mixin
    private JoinOrderOption joinOrder = new JoinOrderOption();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Override
    public ExitStatus run(Console console) {
        if (port < 0 || port > LAST_PORT) {
            throw new BadInput("--port takes a number from 0 to " + LAST_PORT + ", not " + port);
        } else if (ModuleLayer.boot().findModule("jdk.httpserver").isEmpty()) {
            throw new BadInput(
                    "this Java lacks the module jdk.httpserver, which jce serve needs",
                    "point JAVA_HOME at a whole JDK or JRE");
        }
        RuleSet loaded = rules.load();
        Options options = new Options(
                oracle.release(),
                loaded::reads,
                IncludeResolver.NONE,
                Cancellation.NEVER,
                joinOrder.order(),
                Limits.ERRORS);
        try (WorkbenchServer server = listen(console, new Workbench(loaded, options, encoding.charset()))) {
            // A full heap also strikes idle threads. The request that filled it reports that.
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
                if (!(failure instanceof OutOfMemoryError)) {
                    Main.reportFault(console, failure);
                }
            });
            console.out().print(server.address() + "\n");
            console.out().flush();
            if (console.out().isTerminal()) {
                console.report("Open this address in a browser. Ctrl-C stops the server.");
            }
            server.warmUp();
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ExitStatus.SUCCESS;
    }

    private WorkbenchServer listen(Console console, Workbench workbench) {
        WorkbenchStart start = workbench.start(files);
        RequestLimits limits = RequestLimits.standard(Heap::requireRoom);
        if (!limits.allows(start.files(), "")) {
            throw new BadInput(
                    "the files hold more than the " + limits.megabytes() + " MB that the workbench takes",
                    "'jce import' makes a small script of them, and 'jce explain' reads them as they are");
        }
        try {
            return WorkbenchServer.start(port, workbench, start, limits, fault -> Main.reportFault(console, fault));
        } catch (IOException e) {
            throw new BadInput(
                    "cannot listen on port " + port + ": " + e.getMessage(),
                    "name another with --port, or take any free one with --port 0");
        }
    }
}
