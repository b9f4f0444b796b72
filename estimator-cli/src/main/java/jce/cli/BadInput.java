package jce.cli;

/** A mistake in a command's arguments. Its message is all that the user sees. */
final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadInput(String message) {
        super(message);
    }

    BadInput(String message, String help) {
        super(message + "\nhelp: " + help);
    }
}
