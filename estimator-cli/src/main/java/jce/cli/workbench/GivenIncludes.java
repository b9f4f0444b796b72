package jce.cli.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/**
 * Answers an {@code include} from the files of a request, and never from disk. A browser tells only a file's name, so the
 * file is the one whose name ends most like the path.
 */
record GivenIncludes(List<WorkbenchFile> files) implements IncludeResolver {

    @Override
    public SourceText read(Path path) {
        List<String> wanted = partsFromEnd(path.normalize().toString());
        int best = files.stream().mapToInt(file -> likeness(wanted, file)).max().orElse(0);
        List<WorkbenchFile> found = files.stream()
                .filter(file -> best > 0 && likeness(wanted, file) == best)
                .distinct()
                .toList();
        if (found.isEmpty()) {
            throw new InputException(
                    "cannot include " + path + ": it is not among the files given",
                    Position.of(path.toString()),
                    "the workbench reads nothing from disk, so add the file to the others");
        } else if (found.size() > 1) {
            throw new InputException(
                    "cannot include " + path + ": it could be "
                            + found.stream().map(WorkbenchFile::name).collect(Collectors.joining(" or ")),
                    Position.of(path.toString()),
                    "give the files different names");
        }
        return found.get(0).text();
    }

    /** Two for each part that both end with, and one more if that is all of the file's name. */
    private static int likeness(List<String> wanted, WorkbenchFile file) {
        List<String> name = partsFromEnd(file.name());
        int same = 0;
        while (same < Math.min(wanted.size(), name.size()) && wanted.get(same).equals(name.get(same))) {
            same++;
        }
        return 2 * same + (same == name.size() ? 1 : 0);
    }

    private static List<String> partsFromEnd(String path) {
        List<String> parts = new ArrayList<>(List.of(path.split("[/\\\\]", -1)));
        Collections.reverse(parts);
        return parts;
    }
}
