package jce.benchmarks;

/** The least that a Java program can do, as the unit of start-up time. */
public final class Hello {
    private Hello() {}

    /** Prints a word. */
    public static void main(String[] arguments) {
        System.out.println("Hello");
    }
}
