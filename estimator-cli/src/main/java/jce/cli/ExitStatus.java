package jce.cli;

/** How a command ended, from best to worst. */
enum ExitStatus {
    SUCCESS(0),
    EXPECT_FAILED(1),
    BAD_INPUT(2),
    FAULT(70);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    /** The worse of the two. */
    ExitStatus and(ExitStatus other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
