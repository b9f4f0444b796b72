package jce.cli.serve;

import java.util.List;
import jce.cli.workbench.Workbench;
import jce.cli.workbench.WorkbenchAnswer;
import jce.cli.workbench.WorkbenchRequest;
import jce.cli.workbench.WorkbenchRequest.Change;
import jce.cli.workbench.WorkbenchRequest.Mode;
import jce.cli.workbench.WorkbenchStart;
import jce.dsl.internal.source.Cancellation;

/** Answers the examples while the user opens the page, so that the first paste finds the code loaded and compiled. */
final class WarmUp {
    private static final int ROUNDS = 5;

    private WarmUp() {}

    static void run(Workbench workbench, List<WorkbenchStart.Example> examples, Cancellation cancellation) {
        for (int round = 1; round <= ROUNDS; round++) {
            for (WorkbenchStart.Example example : examples) {
                WorkbenchAnswer answer =
                        workbench.answer(new WorkbenchRequest(Mode.PLAN, example.files(), "", List.of()), cancellation);
                String rows = Integer.toString(1000 * round);
                List<Change> changes = answer.tables().stream()
                        .limit(1)
                        .map(table -> new Change("rows", table.name(), "", List.of(), rows))
                        .toList();
                for (Mode mode : Mode.values()) {
                    var whatIf = new WorkbenchRequest(mode, example.files(), answer.script(), changes);
                    Reply.json(workbench.answer(whatIf, cancellation));
                }
            }
        }
    }
}
