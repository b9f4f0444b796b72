package jce.cli.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import jce.cli.workbench.Workbench;
import jce.cli.workbench.WorkbenchRequest;
import jce.cli.workbench.WorkbenchStart;
import jce.core.RuleException;
import jce.core.internal.consult.TooLargeException;
import jce.dsl.internal.source.Cancellation;
import org.jspecify.annotations.Nullable;

/** Checks a request, passes it to what its path names, and turns every way in which that can end into a reply. */
final class Routes implements HttpHandler {
    private static final String TOKEN_QUERY = "token=";

    private final AccessCheck access;
    private final Workbench workbench;
    private final WorkbenchStart start;
    private final RequestLimits limits;
    private final RunningCalls calls;
    private final Consumer<Throwable> faults;
    private final AtomicLong arrivals = new AtomicLong();

    Routes(
            AccessCheck access,
            Workbench workbench,
            WorkbenchStart start,
            RequestLimits limits,
            RunningCalls calls,
            Consumer<Throwable> faults) {
        this.access = access;
        this.workbench = workbench;
        this.start = start;
        this.limits = limits;
        this.calls = calls;
        this.faults = faults;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply;
            try {
                reply = route(exchange);
            } catch (ExecutionException e) {
                reply = Reply.error(refusal(Objects.requireNonNullElse(e.getCause(), e)));
            } catch (RuntimeException | Error e) {
                reply = Reply.error(refusal(e));
            }
            reply.send(exchange);
            if (!exchange.getRequestMethod().equals("HEAD")) {
                // A browser reads the reply only when it has sent all, so a request that is too large is read to its
                // end.
                exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private Reply route(HttpExchange exchange) throws IOException, ExecutionException {
        access.requireOwnSite(exchange.getRequestHeaders());
        String path = exchange.getRequestURI().getRawPath();
        if (path.startsWith("/api/")) {
            access.requireToken(exchange.getRequestHeaders().getFirst("X-Jce-Token"));
            return api(exchange, path);
        } else if (path.equals("/")) {
            access.requireToken(tokenIn(exchange.getRequestURI().getRawQuery()));
            requireMethod(exchange, "GET");
            return StaticFiles.index("/" + access.token() + "/");
        }
        int base = path.indexOf('/', 1);
        access.requireToken(base < 0 ? null : path.substring(1, base));
        requireMethod(exchange, "GET");
        return StaticFiles.file(path.substring(base + 1));
    }

    private static @Nullable String tokenIn(@Nullable String query) {
        return Arrays.stream(Objects.requireNonNullElse(query, "").split("&"))
                .filter(parameter -> parameter.startsWith(TOKEN_QUERY))
                .map(parameter -> parameter.substring(TOKEN_QUERY.length()))
                .findFirst()
                .orElse(null);
    }

    private Reply api(HttpExchange exchange, String path) throws IOException, ExecutionException {
        return switch (path) {
            case "/api/start" -> {
                requireMethod(exchange, "GET");
                yield Reply.json(start);
            }
            case "/api/answer" -> call(exchange, path, workbench::answer);
            case "/api/page" ->
                call(exchange, path, (request, cancellation) -> Map.of("html", workbench.page(request, cancellation)));
            default -> throw new Refusal(Refusal.NOT_FOUND, "The workbench has no such call.");
        };
    }

    /** The path is part of the key, so that an edit does not cancel a download. */
    private Reply call(HttpExchange exchange, String path, BiFunction<WorkbenchRequest, Cancellation, Object> work)
            throws IOException, ExecutionException {
        requireMethod(exchange, "POST");
        long arrival = arrivals.incrementAndGet();
        RequestBody body = RequestBody.read(exchange.getRequestBody(), limits);
        return calls.run(
                path + " " + body.client(),
                arrival,
                cancellation -> Reply.json(work.apply(body.request(), cancellation)));
    }

    private static void requireMethod(HttpExchange exchange, String method) {
        if (!exchange.getRequestMethod().equals(method)) {
            exchange.getResponseHeaders().set("Allow", method);
            throw new Refusal(Refusal.WRONG_METHOD, "This address takes only " + method + ".");
        }
    }

    private Refusal refusal(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (failure instanceof RuleException || failure instanceof TooLargeException) {
            return new Refusal(Refusal.UNPROCESSABLE, String.valueOf(failure.getMessage()));
        } else if (failure instanceof StackOverflowError) {
            return new Refusal(Refusal.UNPROCESSABLE, "This input is nested too deeply to be worked out.");
        } else if (failure instanceof OutOfMemoryError) {
            return new Refusal(
                    Refusal.UNAVAILABLE,
                    "This input needs more memory than Java was given. "
                            + "Split it, or start jce serve with more, as in JCE_JAVA_OPTS=-Xmx2g.");
        }
        faults.accept(failure);
        return new Refusal(Refusal.FAULT, "This is a fault in jce itself: " + failure);
    }
}
