package jce.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jce.cli.Main;
import jce.cli.terminal.Console;
import jce.cli.terminal.Output;

/** The pages that the browser opens: each command's, on plain input and on input that is full of markup. */
enum Sample {
    EXPLAIN("explain explain"),
    EXPLAIN_MARKUP("explain markup.txt explain/statistics.csv"),
    RUN("run tour.jce"),
    RUN_LARGE("run large.jce"),
    RUN_MARKUP("run markup.jce"),
    COMPARE("compare tour.jce --oracle 10g,11g,19"),
    COMPARE_MARKUP("compare markup.jce --oracle 9.2,10g,19"),
    RUN_SUMMARY("run tour.jce --summary"),
    COMPARE_SUMMARY("compare tour.jce --oracle 10g,19 --summary"),
    SUMMARY_MARKUP("compare markup.jce --oracle 9.2,19 --summary"),
    REPLAY("replay loans.trc"),
    REPLAY_MARKUP("replay markup.trc"),
    ADVISE("advise lyon.jce --data data"),
    ADVISE_MARKUP("advise markup.jce");

    static final String IMAGE = "<img src=x onerror=alert(1)>";

    private static final String MARKUP = "</pre></svg><script>alert(2)</script>" + IMAGE + "\033[31m\007\u202e";
    private static final Path PROJECT = Path.of("").toAbsolutePath().getParent();

    private final String command;

    Sample(String command) {
        this.command = command;
    }

    /** Writes the inputs of every page. */
    static void prepare(Path folder) throws IOException {
        Files.createDirectory(folder.resolve("data"));
        Files.createDirectory(folder.resolve("explain"));
        for (String name : List.of(
                "tour.jce", "data/customers.csv", "data/orders.csv", "explain/plan.txt", "explain/statistics.csv")) {
            Files.copy(PROJECT.resolve("examples").resolve(name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("lyon.jce"), """
                table customers rows 1000 (id ndv 1000, country varchar2 ndv 5, city varchar2 ndv 25);
                table orders rows 6000 (customer_id ndv 1000, status varchar2 ndv 6);
                estimate lyon as select * from customers c join orders o on o.customer_id = c.id
                  where c.country = 'FR' and c.city = 'Lyon' and o.status = 'SHIPPED';
                """);
        String plan = Files.readString(folder.resolve("explain/plan.txt"));
        Files.writeString(
                folder.resolve("markup.txt"),
                plan.replace("filter = 1", "filter = '" + MARKUP + "'").replace("\"=1)", "\"='" + MARKUP + "')"));
        String trace = Files.readString(PROJECT.resolve("examples/import/loans.trc"));
        Files.writeString(folder.resolve("loans.trc"), trace);
        Files.writeString(folder.resolve("markup.trc"), trace.replace("LATE", MARKUP));
        Files.writeString(
                folder.resolve("markup.jce"), """
                table "NAME" rows 1000 (
                  "NAME" ndv 100,
                  n ndv 30 low 11 high 40,
                  k ndv 2 low 'VALUE' high 'z' histogram frequency ('VALUE': 900, 'z': 100));
                table u rows 50 (k ndv 2 low 'VALUE' high 'z' histogram frequency ('VALUE': 40, 'z': 10));
                estimate as_text as select * from "NAME" t join u on u.k = t.k where t."NAME" = 'VALUE';
                actual t 10;
                actual u 50;
                actual 9;
                skip "NAME" 'VALUE';
                estimate "NAME2" as select * from "NAME" join "NAME" t on t.n > "NAME".n;
                """.replace("NAME", IMAGE).replace("VALUE", MARKUP));
        String buckets = IntStream.rangeClosed(1, 2048)
                .mapToObj(value -> value + ": " + (value == 700 ? 97953 : 1))
                .collect(Collectors.joining(", "));
        Files.writeString(folder.resolve("large.jce"), """
                table a rows 100000 (k ndv 2048 low 1 high 2048 histogram frequency (BUCKETS));
                table b rows 100000 (k ndv 2048 low 1 high 2048 histogram frequency (BUCKETS));
                estimate buckets as select * from a join b on b.k = a.k;
                table c rows 8000000000 (k ndv 1000000000 low 1 high 1000000000, f ndv 1000);
                table d rows 2000000000 (k ndv 1000000000 low 400000001 high 1400000000);
                estimate filtered as select * from c join d on d.k = c.k where c.f = 1;
                estimate ranges as select * from c join d on d.k > c.k;
                """.replace("BUCKETS", buckets));
    }

    boolean isSummary() {
        return command.contains("--summary");
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The page, which jce writes when it is first asked for. */
    Path page(Path folder) throws IOException {
        Path page = folder.resolve(label() + ".html");
        if (!Files.exists(page)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Console console = new Console(
                    InputStream.nullInputStream(),
                    new Output(out, false, true, 100),
                    new Output(err, false, true, 100),
                    folder,
                    Map.of());
            int status = Main.run(console, (command + " --format html").split(" "));
            assertThat(status).as(err.toString(UTF_8)).isLessThan(2);
            Files.write(page, out.toByteArray());
        }
        return page;
    }
}
