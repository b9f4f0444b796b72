package jce.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code advise} proposes for a table whose filters have two errors that partly cancel. */
class SkewAndCorrelationTest {
    private static final String HISTOGRAM = "histogram frequency (0: 7360, 1: 480, 2: 80, 3: 80)";

    @TempDir
    Path folder;

    /** The model tells the make, and the town the region and the depot. The state is skewed, and independent of all. */
    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(
                folder.resolve("cars.csv"),
                IntStream.range(0, 8000)
                        .mapToObj(row -> {
                            int share = row / 80;
                            int state = share < 92 ? 0 : share < 98 ? 1 : share - 96;
                            int town = row / 20 % 4;
                            return row % 10 + "," + row % 20 + "," + state + "," + town + "," + town + "," + town;
                        })
                        .collect(Collectors.joining("\n", "make,model,state,town,region,depot\n", "\n")));
    }

    private static String cars(int rows, String state) {
        return "table cars rows " + rows + " (make ndv 10, model ndv 20, town ndv 4, region ndv 4, depot ndv 4, state "
                + state + ");";
    }

    private JsonValue advise(String table, String predicates) {
        String script = table + "estimate select * from cars where " + predicates + ";";
        Invocation call = Invocation.of(folder, script, "advise", "-", "--data=cars.csv", "--format=json");
        assertThat(call.status()).as(call.err()).isZero();
        return JsonValue.parse(call.out());
    }

    private static void assertExactWithoutDroppingTheHistogram(JsonValue advice) {
        assertThat(advice.text("estimates.*.after")).isEqualTo(advice.text("estimates.*.actual"));
        assertThat(advice.text("script"))
                .doesNotContain("plain statistics (no histogram) on cars.state", "state)", "state,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"state = 1 and make = 5 and model = 5", "make = 5 and model = 5 and state = 1"})
    void aRightHistogramStaysAndTheOtherColumnsGetAGroup(String predicates) {
        JsonValue advice = advise(cars(8000, "ndv 4 " + HISTOGRAM), predicates);

        assertThat(advice.texts("estimates.*.fixes.*.title")).containsExactly("a column group on cars (make, model)");
        assertThat(advice.text("estimates.*.after")).isEqualTo("24");
    }

    @Test
    void aStaleHistogramIsGatheredAgain() {
        assertExactWithoutDroppingTheHistogram(
                advise(cars(400, "ndv 2 histogram frequency (0: 390, 2: 10)"), "state = 1 and make = 5 and model = 5"));
    }

    @ParameterizedTest
    @CsvSource({
        "state = 1 and make = 5 and model = 5",
        "state = 1 and make = 5 and model = 5 and town = 1 and region = 1",
        "state = 2 and town = 1 and region = 1 and depot = 1",
        "state = 2 and make = 5 and model = 5 and abs(town) < 9"
    })
    void aHistogramAndGroupsAreFoundThoughEachAloneDoesHarm(String predicates) {
        assertExactWithoutDroppingTheHistogram(advise(cars(8000, "ndv 4"), predicates));
    }

    @Test
    void onlyTheHistogramsThatSwitchTheGroupOffAreDropped() {
        String gathered = Invocation.of(folder, "", "gather", "cars.csv").out();

        assertExactWithoutDroppingTheHistogram(advise(gathered, "state = 1 and make = 5 and model = 5"));
    }

    /** No group mends ranges, and dropping the histogram would offset their error. */
    @Test
    void aGroupOfIndependentColumnsIsNoReasonToDropAHistogram() {
        String gathered = Invocation.of(folder, "", "gather", "cars.csv").out();

        JsonValue advice = advise(gathered, "state = 1 and make = 5 and town < 1 and region < 1");

        assertThat(advice.texts("estimates.*.fixes.*.kind")).containsExactly("hint");
    }
}
