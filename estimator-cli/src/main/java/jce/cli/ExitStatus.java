package jce.cli;

/** How a command ended, from best to worst. */
enum ExitStatus {
    SUCCESS(0),
    EXPECT_FAILED(1),
    /** The editor left the language server without asking it to shut down. */
    NOT_SHUT_DOWN(1),
    BAD_INPUT(2),
    FAULT(70);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    /** This status, or if it is a success, that of the {@code expect} statements. */
    ExitStatus orExpects(boolean allHold) {
        return this == SUCCESS && !allHold ? EXPECT_FAILED : this;
    }
}
