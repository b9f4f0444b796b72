package jce.dsl.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jce.core.Release;
import org.jspecify.annotations.Nullable;

/** Tells a release that Oracle has shipped from one that only has the form of a release, such as 11.2.0.9. */
public final class KnownReleases {
    /** The first and last patch set of each line before 18. */
    private static final Map<String, List<Integer>> PATCH_SETS = Map.of(
            "9.2",
            List.of(1, 8),
            "10.1",
            List.of(2, 5),
            "10.2",
            List.of(1, 5),
            "11.1",
            List.of(6, 7),
            "11.2",
            List.of(1, 4),
            "12.1",
            List.of(1, 2),
            "12.2",
            List.of(1, 1));

    private static final Set<Integer> YEARLY = Set.of(18, 19, 21, 23, 26);
    private static final int LAST_UPDATE_OF_18 = 14;

    /** Updates come once a quarter, so this allows for 15 years of them without reading the clock. */
    private static final int MOST_UPDATES = 60;

    /** After 23.9, the second number is the year of the update. */
    private static final int LAST_NUMBERED_UPDATE_OF_23 = 9;

    private static final int FIRST_YEAR_OF_23 = 26;

    private KnownReleases() {}

    /** The last patch set of each line before 18, and each yearly release, in order. */
    public static List<Release> lastOfEachLine() {
        return Stream.concat(PATCH_SETS.keySet().stream(), YEARLY.stream().map(String::valueOf))
                .map(Release::parse)
                .sorted()
                .toList();
    }

    /** A warning if no such release is known. It is estimated all the same, by its place among the others. */
    public static Optional<String> warning(Release release) {
        return Optional.ofNullable(reason(release.toString()))
                .map(reason -> "Oracle " + release + " is not a known release: " + reason);
    }

    private static @Nullable String reason(String dotted) {
        int[] numbers = Arrays.copyOf(
                Arrays.stream(dotted.split("\\.", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray(),
                4);
        int major = numbers[0];
        int update = numbers[1];
        String line = major + "." + update;
        List<Integer> patchSets = PATCH_SETS.get(line);
        if (patchSets != null) {
            int first = patchSets.get(0);
            int last = patchSets.get(1);
            if (numbers[2] == 0 && numbers[3] >= first && numbers[3] <= last) {
                return null;
            }
            return first == last
                    ? "the only release of " + line + " is " + line + ".0." + first
                    : line + " runs from " + line + ".0." + first + " to " + line + ".0." + last;
        } else if (!YEARLY.contains(major)) {
            return "after 12.2 come 18, 19, 21, 23 and 26";
        } else if (major == 18 && update > LAST_UPDATE_OF_18) {
            return "the last update of 18 is 18." + LAST_UPDATE_OF_18;
        } else if (major == 23 && update > LAST_NUMBERED_UPDATE_OF_23 && update < FIRST_YEAR_OF_23) {
            return "23.9 is followed by 23.26";
        }
        return update > MOST_UPDATES ? major + " has not had so many updates" : null;
    }
}
