package jce.sources.truth;

import java.util.List;
import java.util.stream.Stream;
import jce.sources.data.Fragment;

/** Puts SQL together from text and fragments, keeping the bound values in order. */
final class Pieces {
    private Pieces() {}

    /** Each part is a {@link Fragment}, or else SQL without values. */
    static Fragment sql(Object... parts) {
        return joined(
                "",
                Stream.of(parts)
                        .map(part -> part instanceof Fragment fragment ? fragment : Fragment.of((String) part))
                        .toList());
    }

    static Fragment joined(String separator, List<Fragment> parts) {
        return Fragment.join(separator, parts);
    }
}
